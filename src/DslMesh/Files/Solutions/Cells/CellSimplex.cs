using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>One of the simplices that fill a <see cref="CellKind"/>: takes the cell's nodal values to its own.</summary>
internal sealed class CellSimplex
{
    private readonly (int Node, double Weight)[][] rows;

    /// <param name="corners">The nodes of the cell that are its corners.</param>
    /// <param name="orientation">The sign of its volume in the reference cell.</param>
    /// <param name="basis">For each of its nodes, the cell's basis there.</param>
    public CellSimplex(int[] corners, int orientation, IEnumerable<double[]> basis)
    {
        (Corners, Orientation) = (corners, orientation);
        rows = [.. basis.Select(row => row.Index().Where(entry => Math.Abs(entry.Item) > 1e-14).ToArray())];
    }

    public int[] Corners { get; }

    public int Orientation { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restrict(ReadOnlySpan<double> ofCell, Span<double> own)
    {
        for (int node = 0; node < own.Length; node++)
        {
            // The weights add up to 1 only to rounding, so they act on differences.
            (int Node, double Weight)[] row = rows[node];
            double first = ofCell[row[0].Node], sum = 0;
            for (int i = 1; i < row.Length; i++)
            {
                sum += row[i].Weight * (ofCell[row[i].Node] - first);
            }

            own[node] = first + sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restrict(ReadOnlySpan<Point> ofCell, Span<Point> own)
    {
        for (int node = 0; node < own.Length; node++)
        {
            (int Node, double Weight)[] row = rows[node];
            Point first = ofCell[row[0].Node], sum = default;
            for (int i = 1; i < row.Length; i++)
            {
                sum += row[i].Weight * (ofCell[row[i].Node] - first);
            }

            own[node] = first + sum;
        }
    }
}
