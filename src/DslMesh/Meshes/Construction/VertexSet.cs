namespace DslMesh;

/// <summary>Two to four vertex numbers, compared without regard to their order.</summary>
internal readonly record struct VertexSet(int A, int B, int C, int D)
{
    /// <param name="vertices">The vertices.</param>
    /// <param name="without">The place of one to leave out, which gives that side of a cell.</param>
    public static VertexSet Of(ReadOnlySpan<int> vertices, int without = -1)
    {
        int a = At(vertices, 0), b = At(vertices, 1), c = At(vertices, 2), d = At(vertices, 3);
        (a, b, c, d) = (Math.Min(a, b), Math.Max(a, b), Math.Min(c, d), Math.Max(c, d));
        (a, c, b, d) = (Math.Min(a, c), Math.Max(a, c), Math.Min(b, d), Math.Max(b, d));
        return new VertexSet(a, Math.Min(b, c), Math.Max(b, c), d);

        int At(ReadOnlySpan<int> list, int i) => i < list.Length && i != without ? list[i] : int.MaxValue;
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(A, B, C, D);
}
