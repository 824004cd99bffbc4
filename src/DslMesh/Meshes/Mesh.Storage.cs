using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

// The flat arrays. Cells are the leaves of the bisection trees in depth-first order, so the levels alone describe the trees.
// A triangle (v0, v1, v2) has the children (v0, v2, m) and (v1, v2, m), with m the midpoint of v0 v1. Those of a tetrahedron
// depend on its BisectionType.
// The cells in these arrays are straight; on a curved mesh, the map of its coarse cell takes each to the true one.
public sealed partial class Mesh
{
    // Of a curved mesh, filled on demand. Threads that race write the same numbers.
    private Point[]? vertexSteps;
    private double[]? volumeRatios;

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

    /// <summary>
    /// For each side, the <see cref="Link"/> to the side that faces it; on the boundary, ~ the link of its coarse side.
    /// </summary>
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

    /// <summary>
    /// The coarse cell that holds a cell. This is a search: a loop over all cells should follow <see cref="FirstCells"/>.
    /// </summary>
    internal int CoarseCell(int cell)
    {
        int found = IsCoarse ? cell : Array.BinarySearch(FirstCells, cell);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>An origin from which a cell's corners keep all their digits.</summary>
    internal Point OriginOf(int cell) => Coarse.Points[Anchors[Cells[cell * (Dimension + 1)]]];

    /// <summary>The corners of a straight cell.</summary>
    internal Simplex CornersFrom(int cell, Point origin)
    {
        Simplex corners = default;
        ReadOnlySpan<int> vertices = Cells.AsSpan(cell * (Dimension + 1), Dimension + 1);
        if (Dimension == 2)
        {
            CornersFrom<Dim2>(vertices, origin, out corners);
        }
        else
        {
            CornersFrom<Dim3>(vertices, origin, out corners);
        }

        return corners;
    }

    /// <summary>The same for a kernel, measured from a coarse vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CornersFrom<TDim>(ReadOnlySpan<int> vertices, int anchor, out Simplex corners)
        where TDim : struct, IDimension => CornersFrom<TDim>(vertices, Coarse.Points[anchor], out corners);

    /// <summary>The same for a kernel, from the cell's vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CornersFrom<TDim>(ReadOnlySpan<int> vertices, in Point origin, out Simplex corners)
        where TDim : struct, IDimension => Places<TDim>().Corners(vertices, origin, out corners);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal VertexPlaces<TDim> Places<TDim>()
        where TDim : struct, IDimension
    {
        Debug.Assert(TDim.Value == Dimension && Offsets.Length == Dimension * VertexCount);
        return new(
            Coarse.Points, ref MemoryMarshal.GetArrayDataReference(Anchors), ref MemoryMarshal.GetArrayDataReference(Offsets),
            VertexCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Point Offset(int vertex) => Dimension == 2
        ? new Point(Offsets[2 * vertex], Offsets[2 * vertex + 1])
        : new Point(Offsets[3 * vertex], Offsets[3 * vertex + 1], Offsets[3 * vertex + 2]);

    /// <summary>Where a vertex is on the curved mesh, measured from its anchor.</summary>
    internal Point TrueOffset(int vertex) => Coarse.Shape is { } shape && vertex >= Coarse.Points.Length
        ? Offset(vertex) + (vertexSteps ??= shape.VertexSteps(this))[vertex]
        : Offset(vertex);

    internal double StraightSize(int cell) => Coarse.Sizes[CoarseCell(cell)] * MeshLimits.SizeFactors(Dimension)[Levels[cell]];

    /// <summary>A cell's true volume over its straight one.</summary>
    internal double VolumeRatio(int cell)
    {
        if (Coarse.Shape is not { } shape)
        {
            return 1;
        }

        ref double ratio = ref (volumeRatios ??= new double[CellCount])[cell];
        return ratio != 0 ? ratio : ratio = shape.VolumeRatio(this, cell);
    }

    /// <summary>The same bisections of coarse cells whose vertices have moved.</summary>
    internal unsafe Mesh On(CoarseMesh moved)
    {
        Debug.Assert(moved.Points.Length == Coarse.Points.Length && Parents.Length == 2 * (VertexCount - moved.Points.Length));
        (int[] allAnchors, double[] allOffsets) = ([.. Anchors], [.. Offsets]);
        fixed (int* anchors = allAnchors)
        fixed (double* offsets = allOffsets)
        {
            for (int vertex = moved.Points.Length, at = 0; vertex < VertexCount; vertex++, at += 2)
            {
                if (Dimension == 2)
                {
                    Midpoints<Dim2>.Place(vertex, Parents[at], Parents[at + 1], anchors, offsets, moved.Points);
                }
                else
                {
                    Midpoints<Dim3>.Place(vertex, Parents[at], Parents[at + 1], anchors, offsets, moved.Points);
                }
            }
        }

        return new Mesh(moved, Cells, Neighbours, Levels, FirstCells, allAnchors, allOffsets, Parents);
    }

    /// <summary>0, 1, 2 and so on. The framework's range costs the JIT more than a small mesh takes.</summary>
    internal static int[] Counting(int count)
    {
        int[] numbers = LargeArray.Uninitialized<int>(count);
        for (int i = 0; i < count; i++)
        {
            numbers[i] = i;
        }

        return numbers;
    }
}
