namespace DslMesh;

/// <summary>The dimension as a type parameter, so that the JIT compiles one source into a kernel for each.</summary>
internal interface IDimension
{
    static abstract int Value { get; }
}

internal readonly struct Dim2 : IDimension
{
    public static int Value => 2;
}

internal readonly struct Dim3 : IDimension
{
    public static int Value => 3;
}
