using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Checks a user's vertices and cells, and makes a coarse mesh of them.</summary>
internal static class CoarseMeshBuilder
{
    /// <summary>Volumes must not overflow.</summary>
    private const double LargestCoordinate = 1e100;

    /// <summary>Sixteen digits, as Gmsh writes them, move a point by about two spacings.</summary>
    private const double FlatSpacings = 4;

    private const int CellsInChunk = 1 << 15;

    public static CoarseMesh Build(int dimension, ReadOnlySpan<double> coordinates, ReadOnlySpan<int> cells)
    {
        if (dimension is not (2 or 3))
        {
            throw new ArgumentOutOfRangeException(nameof(dimension), dimension, "The dimension must be 2 or 3.");
        }

        if (coordinates.Length % dimension != 0 || cells.IsEmpty || cells.Length % (dimension + 1) != 0)
        {
            throw new ArgumentException(
                Invariant($"Give {dimension} coordinates for each vertex and {dimension + 1} vertices for each of at least one ")
                + Invariant($"cell; there are {coordinates.Length} coordinates and {cells.Length} vertex numbers."));
        }

        var points = new Point[coordinates.Length / dimension];
        for (int vertex = 0; vertex < points.Length; vertex++)
        {
            ReadOnlySpan<double> at = coordinates[(vertex * dimension)..];
            points[vertex] = new Point(at[0], at[1], dimension == 3 ? at[2] : 0);
        }

        int stray = cells.IndexOfAnyExceptInRange(0, Math.Max(0, points.Length - 1));
        if (stray >= 0 || points.Length == 0)
        {
            stray = Math.Max(stray, 0);
            throw new ArgumentException(
                Invariant($"Cell {stray / (dimension + 1)} uses vertex {cells[stray]}, but there are {points.Length} vertices, ")
                + "counted from 0.",
                nameof(cells));
        }

        return Build(new MeshInput(dimension, points, LargeArray.CopyOf(cells)));
    }

    public static CoarseMesh Build(MeshInput input, CancellationToken cancellationToken = default)
    {
        CheckSizes(input);
        input.DropUnusedVertices();
        bool isFresh = input.Types is null;
        input.Types ??= RefinementEdges.Choose(input.Dimension, input.Points, input.Cells);
        bool[] isNegative = Orientations(input, cancellationToken);
        int[] neighbours = FacetMatching.Neighbours(input, isNegative, cancellationToken);
        var surface = new BoundarySurface(input, neighbours);
        CoarseMesh? mesh = null;
        Action[] steps =
        [
            () => HangingNodes.Check(surface),
            () => TouchingParts.Check(surface),
            () => mesh =
                new CoarseMesh(input.Dimension, input.Points, input.Cells, neighbours, input.Types) { HasFirstEdges = isFresh },
        ];
        if (input.CellCount > CellsInChunk)
        {
            Parallelism.For(steps.Length, step => steps[step](), cancellationToken);
        }
        else
        {
            Array.ForEach(steps, step => step());
        }

        return mesh!;
    }

    private static void CheckSizes(MeshInput input)
    {
        if (input.CellCount > MeshLimits.MaxCells)
        {
            throw input.Error(
                Invariant($"{input.CellCount} cells are more than the limit on this machine, {MeshLimits.MaxCells}."));
        }

        int vertex = Array.FindIndex(input.Points, point => !point.IsFinite || point.MaxNorm > LargestCoordinate);
        if (vertex >= 0)
        {
            throw input.Error($"{input.NameVertex(vertex)} has a coordinate that is not finite, or beyond the limit of 1e100.");
        }
    }

    private static bool[] Orientations(MeshInput input, CancellationToken cancellationToken)
    {
        bool[] isNegative = new bool[input.CellCount];
        Parallelism.For(Parallelism.ChunkCount(isNegative.Length, CellsInChunk), CheckChunk, cancellationToken);
        return isNegative;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void CheckChunk(int chunk)
        {
            for (int cell = chunk * CellsInChunk, end = Math.Min(cell + CellsInChunk, isNegative.Length); cell < end; cell++)
            {
                int orientation = CellShape.Orientation(input.Points, input.Cell(cell), FlatSpacings);
                isNegative[cell] = orientation != 0 ? orientation < 0 : throw Flat(input, cell);
            }
        }
    }

    private static Exception Flat(MeshInput input, int cell) => input.Error(
        $"{input.NameCell(cell)} is flat: {string.Join(", ", input.Cell(cell).ToArray().Order().Select(input.NameVertex))} "
        + $"lie {(input.Dimension == 2 ? "on one line" : "in one plane")}, to within rounding. Remove the cell, or mesh again.");
}
