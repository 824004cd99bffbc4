namespace DslMesh;

/// <summary>What a kernel computes. The first three are also the order of the derivatives.</summary>
internal enum Quantity
{
    Value,
    Gradient,
    Laplacian,
    Hessian,
}

/// <summary>The points Origin + (X, Y, Z). In 2D, Z is empty.</summary>
internal readonly ref struct Batch(Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
{
    public readonly Point Origin = origin;
    public readonly ReadOnlySpan<double> X = x;
    public readonly ReadOnlySpan<double> Y = y;
    public readonly ReadOnlySpan<double> Z = z;
}

/// <summary>
/// Where the results for a <see cref="Batch"/> go. Derivatives that are not wanted are empty. A span may have several parts of
/// the batch's length, one after the other: the components of a vector field, or the entries of a Hessian.
/// </summary>
internal readonly ref struct Results(
    Span<double> value, Span<double> dx = default, Span<double> dy = default, Span<double> dz = default)
{
    public readonly Span<double> Value = value;
    public readonly Span<double> Dx = dx;
    public readonly Span<double> Dy = dy;
    public readonly Span<double> Dz = dz;

    /// <summary>The values for 0, and then the derivatives along each axis.</summary>
    public Span<double> this[int index] => index == 0 ? Value : index == 1 ? Dx : index == 2 ? Dy : Dz;

    public Results Slice(int start, int length) => new(
        Value.Slice(start, length), Dx.IsEmpty ? default : Dx.Slice(start, length),
        Dy.IsEmpty ? default : Dy.Slice(start, length), Dz.IsEmpty ? default : Dz.Slice(start, length));
}
