namespace DslMesh;

/// <summary>What a kernel computes. The first three are also the order of the derivatives.</summary>
internal enum Quantity
{
    Value,
    Gradient,
    Laplacian,
}

/// <summary>The points Origin + (X, Y, Z). In 2D, Z is empty.</summary>
internal readonly ref struct Batch(Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
{
    public readonly Point Origin = origin;
    public readonly ReadOnlySpan<double> X = x;
    public readonly ReadOnlySpan<double> Y = y;
    public readonly ReadOnlySpan<double> Z = z;
}

/// <summary>Where the results for a <see cref="Batch"/> go. Derivatives that are not wanted are empty.</summary>
internal readonly ref struct Results(
    Span<double> value, Span<double> dx = default, Span<double> dy = default, Span<double> dz = default)
{
    public readonly Span<double> Value = value;
    public readonly Span<double> Dx = dx;
    public readonly Span<double> Dy = dy;
    public readonly Span<double> Dz = dz;
}
