namespace DslMesh.Tool;

/// <summary>The list of points to grade toward.</summary>
internal static class SingularPoints
{
    /// <summary>
    /// A typed point may miss its vertex by this part of the smallest cell there: nobody types seventeen digits.
    /// </summary>
    private const double Tolerance = 1e-4;

    /// <summary>The found and the given points, the strongest first. A given exponent takes the place of a found one.</summary>
    public static SingularPoint[] Merge(Mesh coarse, IReadOnlyList<Corner> found, GivenPoint[] given, Action<string> notice)
    {
        Dictionary<Point, double> sizes = SmallestCells(coarse, given.Length > 0 ? coarse.VertexCount : 0);
        Dictionary<Point, Corner> own = given
            .GroupBy(point => VertexAt(point.Place, coarse, sizes), point => point.Gamma)
            .ToDictionary(same => same.Key, same => new Corner(same.Key, same.Min()));
        foreach (Corner corner in found.Where(corner => own.ContainsKey(corner.Position)))
        {
            notice($"At {Words.Of(corner.Position, coarse)}, the exponent {Words.Of(own[corner.Position].Gamma)} from --point "
                + $"takes the place of the {Words.Of(corner.Gamma)} that was found.");
        }

        // Exponents that differ only by rounding count as equal.
        return [.. own.Values.Select(corner => new SingularPoint(corner, IsGiven: true))
            .Concat(found.Where(corner => !own.ContainsKey(corner.Position))
                .Select(corner => new SingularPoint(corner, IsGiven: false)))
            .OrderBy(point => ((float)point.Corner.Gamma, point.Corner.Position.X, point.Corner.Position.Y))];
    }

    /// <summary>The points of a function's terms, at the vertices that they stand for.</summary>
    public static SingularPoint[] Of(Mesh coarse, IEnumerable<IDecomposition> components)
    {
        Dictionary<Point, double> sizes = SmallestCells(coarse, coarse.VertexCount);
        return [.. from terms in components.SelectMany(u => u.Terms.AtPoints()).GroupBy(term => term.Center, term => term.Gamma)
            let nearest = sizes.MinBy(vertex => (vertex.Key - terms.Key).Length)
            where (nearest.Key - terms.Key).Length <= Tolerance * nearest.Value
            orderby terms.Min()
            select new SingularPoint(new Corner(nearest.Key, terms.Distinct().Order(), 1), IsGiven: true)];
    }

    /// <summary>Adds how far a mesh is refined at each point.</summary>
    public static SingularPoint[] Measure(Mesh mesh, SingularPoint[] points, Func<Point, double>? limit)
    {
        Dictionary<Point, double> sizes = SmallestCells(mesh, mesh.Coarse.Points.Length);
        return Array.ConvertAll(points, point => point with
        {
            SmallestCell = sizes[point.Corner.Position],
            IsStopped = sizes[point.Corner.Position] <= limit?.Invoke(point.Corner.Position),
        });
    }

    /// <summary>The size of the smallest cell at each of the first vertices, by position.</summary>
    private static Dictionary<Point, double> SmallestCells(Mesh mesh, int vertices)
    {
        Dictionary<Point, double> sizes = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            foreach (int vertex in mesh.Cell(cell))
            {
                if (vertex < vertices)
                {
                    Point position = mesh.Vertex(vertex);
                    sizes[position] = Math.Min(mesh.CellSize(cell), sizes.GetValueOrDefault(position, double.PositiveInfinity));
                }
            }
        }

        return sizes;
    }

    private static Point VertexAt(GivenPlace point, Mesh mesh, Dictionary<Point, double> sizes)
    {
        Point position = point.In(mesh);
        (Point nearest, double size) = sizes.MinBy(vertex => (vertex.Key - position).Length);
        return (nearest - position).Length <= Tolerance * size ? nearest : throw new ArgumentException(
            $"{point.Text} is no vertex of the mesh. The nearest is "
            + $"{string.Join(',', Words.Coordinates(nearest, mesh.Dimension))}. "
            + "Name that one, or embed the point in the geometry and mesh it again.");
    }
}
