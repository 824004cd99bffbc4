namespace DslMesh;

/// <summary>Checks a user's arrays and makes a coarse mesh of them.</summary>
internal static class CoarseMeshBuilder
{
    private const double FlatVolume = 1e-13;

    public static CoarseMesh Build(int dimension, ReadOnlySpan<double> coordinates, ReadOnlySpan<int> cells)
    {
        if (dimension is not (2 or 3))
        {
            throw new ArgumentOutOfRangeException(nameof(dimension), dimension, "The dimension must be 2 or 3.");
        }

        if (coordinates.Length % dimension != 0 || cells.IsEmpty || cells.Length % (dimension + 1) != 0)
        {
            throw new ArgumentException(Invariant(
                $"Give {dimension} coordinates for each vertex and {dimension + 1} vertices for each of at least one cell."));
        }

        var points = new Point[coordinates.Length / dimension];
        for (int vertex = 0; vertex < points.Length; vertex++)
        {
            ReadOnlySpan<double> at = coordinates[(vertex * dimension)..];
            points[vertex] = new Point(at[0], at[1], dimension == 3 ? at[2] : 0);
            if (!points[vertex].IsFinite)
            {
                throw new ArgumentException(Invariant($"Vertex {vertex} is not finite: {points[vertex]}."), nameof(coordinates));
            }
        }

        for (int cell = 0; cell < cells.Length / (dimension + 1); cell++)
        {
            Simplex corners = default;
            for (int i = 0; i <= dimension; i++)
            {
                int vertex = cells[cell * (dimension + 1) + i];
                corners[i] = (uint)vertex < (uint)points.Length
                    ? points[vertex]
                    : throw new ArgumentException(Invariant($"Cell {cell} names vertex {vertex}, which does not exist."), nameof(cells));
            }

            if (!(Math.Abs(corners.Normalised(dimension).SignedVolume(dimension)) > FlatVolume))
            {
                throw new ArgumentException(Invariant($"Cell {cell} at {corners[0]} is flat."), nameof(cells));
            }
        }

        int[] ordered = LargeArray.CopyOf(cells);
        RefinementEdges.Choose(dimension, points, ordered);
        return new CoarseMesh(dimension, points, ordered, FacetMatching.Neighbours(dimension, points.Length, ordered));
    }
}
