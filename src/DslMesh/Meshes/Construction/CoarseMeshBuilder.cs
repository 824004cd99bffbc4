namespace DslMesh;

/// <summary>Checks a user's vertices and cells, and makes a coarse mesh of them.</summary>
internal static class CoarseMeshBuilder
{
    /// <summary>Volumes must not overflow.</summary>
    private const double LargestCoordinate = 1e100;

    public static CoarseMesh Build(
        int dimension, ReadOnlySpan<double> coordinates, ReadOnlySpan<int> cells, CancellationToken cancellationToken)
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

        return Build(new MeshInput(dimension, points, LargeArray.CopyOf(cells)), cancellationToken);
    }

    public static CoarseMesh Build(MeshInput input, CancellationToken cancellationToken = default)
    {
        CheckSizes(input);
        input.DropUnusedVertices();
        var survey = new CellSurvey(input, cancellationToken);
        int[] neighbours = FacetMatching.Neighbours(input, survey.IsNegative, cancellationToken);
        var surface = new BoundarySurface(input, neighbours, cancellationToken);
        Action[] steps =
            [() => HangingNodes.Check(surface, cancellationToken), () => TouchingParts.Check(surface, cancellationToken)];
        if (input.CellCount > CellSurvey.CellsInChunk)
        {
            Parallelism.For(steps.Length, step => steps[step](), cancellationToken);
        }
        else
        {
            Array.ForEach(steps, step => step());
        }

        cancellationToken.ThrowIfCancellationRequested();
        return new CoarseMesh(input.Dimension, input.Points, input.Cells, neighbours, survey.Types, survey.Volumes)
        {
            HasFirstEdges = input.Types is null,
        };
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
}
