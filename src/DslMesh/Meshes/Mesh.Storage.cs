using System.Runtime.CompilerServices;

namespace DslMesh;

// The flat arrays. Cells are the leaves of the bisection trees in depth-first order, so the levels alone describe the trees.
// A triangle (v0, v1, v2) has the children (v0, v2, m) and (v1, v2, m), with m the midpoint of v0 v1. A tetrahedron has
// (v0, v2, v3, m) and (v1, v2, v3, m); if its type, (coarse type + level) mod 3, is 0, the second is (v1, v3, v2, m).
public sealed partial class Mesh
{
    internal Mesh(CoarseMesh coarse)
        : this(
            coarse, coarse.Cells, coarse.Neighbours, new ushort[coarse.CellCount], Counting(coarse.CellCount + 1),
            Counting(coarse.Points.Length), new double[coarse.Points.Length * coarse.Dimension], [])
    {
    }

    internal Mesh(
        CoarseMesh coarse, int[] cells, int[] neighbours, ushort[] levels, int[] firstCells,
        int[] anchors, double[] offsets, int[] parents)
    {
        (Coarse, Cells, Neighbours, Levels, FirstCells) = (coarse, cells, neighbours, levels, firstCells);
        (Anchors, Offsets, Parents) = (anchors, offsets, parents);
    }

    internal CoarseMesh Coarse { get; }

    internal bool IsCoarse => CellCount == Coarse.CellCount;

    /// <summary>d + 1 vertices for each cell.</summary>
    internal int[] Cells { get; }

    /// <summary>For each side, the <see cref="Link"/> to the side that faces it; on the boundary, ~ the link of its coarse side.</summary>
    internal int[] Neighbours { get; }

    internal ushort[] Levels { get; }

    /// <summary>The cells of coarse cell c are FirstCells[c] to FirstCells[c + 1] − 1.</summary>
    internal int[] FirstCells { get; }

    /// <summary>For each vertex, a coarse vertex near it. A coarse vertex is its own anchor.</summary>
    internal int[] Anchors { get; }

    /// <summary>d coordinates for each vertex, measured from its anchor.</summary>
    internal double[] Offsets { get; }

    /// <summary>For each vertex after the coarse ones, the two ends of the edge that it halves. Both come before it.</summary>
    internal int[] Parents { get; }

    /// <summary>The coarse cell that holds a cell. This is a search: a loop over all cells should follow <see cref="FirstCells"/>.</summary>
    internal int CoarseCell(int cell)
    {
        int found = IsCoarse ? cell : Array.BinarySearch(FirstCells, cell);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>An origin from which a cell's corners keep all their digits.</summary>
    internal Point OriginOf(int cell) => Coarse.Points[Anchors[Cells[cell * (Dimension + 1)]]];

    internal Simplex CornersFrom(int cell, Point origin)
    {
        Simplex corners = default;
        for (int i = 0, first = cell * (Dimension + 1); i <= Dimension; i++)
        {
            int vertex = Cells[first + i];
            corners[i] = Coarse.Points[Anchors[vertex]] - origin + Offset(vertex);
        }

        return corners;
    }

    /// <summary>The same for a kernel: the corners with the given vertices, measured from a coarse vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CornersFrom<TDim>(ReadOnlySpan<int> vertices, int anchor, out Simplex corners)
        where TDim : struct, IDimension
    {
        Unsafe.SkipInit(out corners);
        Point[] points = Coarse.Points;
        Point origin = points[anchor];
        for (int i = 0; i <= TDim.Value; i++)
        {
            corners[i] = points[Anchors[vertices[i]]] - origin + Offset(vertices[i], TDim.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Point Offset(int vertex) => Offset(vertex, Dimension);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Point Offset(int vertex, int dimension) => dimension == 2
        ? new Point(Offsets[2 * vertex], Offsets[2 * vertex + 1])
        : new Point(Offsets[3 * vertex], Offsets[3 * vertex + 1], Offsets[3 * vertex + 2]);

    private static int[] Counting(int count)
    {
        int[] numbers = LargeArray.Uninitialized<int>(count);
        for (int i = 0; i < count; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }
}
