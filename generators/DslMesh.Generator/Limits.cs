namespace DslMesh.Generator;

/// <summary>The size limits of one marked method, as docs/language.md states them.</summary>
internal static class Limits
{
    /// <summary>Distinct operations, with helpers written out.</summary>
    public const int Operations = 2000;

    /// <summary>Expressions and statements read, counting a helper's at each call.</summary>
    public const int Steps = 100_000;

    /// <summary>Terms, with products of sums multiplied out.</summary>
    public const int Terms = 256;

    /// <summary>The power k of the logarithm.</summary>
    public const int LogPower = 16;

    public const int MaxDegree = 8;

    /// <summary>The limit that the compiler's stack sets, in words.</summary>
    public const string Nesting = "the levels of nesting that the compiler's stack holds";
}
