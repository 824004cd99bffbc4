namespace DslMesh;

/// <summary>Finds the edges of a mesh that make up singular lines and curves.</summary>
internal sealed class EdgePieces
{
    /// <summary>A vertex may miss a straight line by this part of its length, since files round their coordinates.</summary>
    private const double Tolerance = 1e-8;

    private readonly Mesh mesh;

    // Along a crack, several vertices share a place.
    private readonly ILookup<Point, int> places;
    private readonly HashSet<(int, int)> joined;

    public EdgePieces(Mesh mesh, IEnumerable<Point> points)
    {
        HashSet<Point> wanted = [.. points];
        int[] found = [.. Enumerable.Range(0, mesh.VertexCount).Where(vertex => wanted.Contains(mesh.Vertex(vertex)))];
        (this.mesh, places) = (mesh, found.ToLookup(mesh.Vertex));
        joined = Joined(found);
    }

    public static (int, int) Pair(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    public IEnumerable<int> VerticesAt(Point point) => places[point];

    /// <summary>The ends of each piece. One that has been bisected may be listed whole.</summary>
    /// <exception cref="ArgumentException">The edge does not follow edges of the mesh.</exception>
    public IEnumerable<(int, int)> Of(SingularEdge edge) => edge.Vertices.Zip(edge.Vertices.Skip(1)).SelectMany(piece =>
        Between(places[piece.First], places[piece.Second], joined) is { Length: > 0 } pairs
            ? pairs
            : Along(piece.First, piece.Second));

    private static (int, int)[] Between(IEnumerable<int> these, IEnumerable<int> those, HashSet<(int, int)> joined) =>
        [.. these.SelectMany(_ => those, Pair).Where(joined.Contains)];

    /// <summary>The pairs of some vertices that are or were the ends of an edge.</summary>
    private HashSet<(int, int)> Joined(IEnumerable<int> vertices)
    {
        bool[] isAmong = new bool[mesh.VertexCount];
        foreach (int vertex in vertices)
        {
            isAmong[vertex] = true;
        }

        HashSet<(int, int)> pairs = [];
        foreach ((int[] simplices, int corners) in new[] { (mesh.Cells, 4), (mesh.Parents, 2) })
        {
            for (int at = 0; at < simplices.Length; at++)
            {
                for (int other = at + 1; isAmong[simplices[at]] && other % corners != 0; other++)
                {
                    if (isAmong[simplices[other]])
                    {
                        pairs.Add(Pair(simplices[at], simplices[other]));
                    }
                }
            }
        }

        return pairs;
    }

    private (int, int)[] Along(Point start, Point end)
    {
        (Point along, double length) = ((end - start).Unit, (end - start).Length);
        double slack = Tolerance * length + 1e-15 * start.MaxNorm;
        IGrouping<double, int>[] stops =
            [.. from vertex in Enumerable.Range(0, mesh.VertexCount)
                let offset = mesh.VertexFrom(vertex, start)
                let distance = Point.Dot(offset, along)
                where (offset - Math.Clamp(distance, 0, length) * along).Length <= slack
                orderby distance
                group vertex by distance];
        HashSet<(int, int)> edges = Joined(stops.SelectMany(stop => stop));
        List<(int, int)> pieces = [];
        double reached = 0;
        for (int i = 1; i < stops.Length && stops[0].Key <= slack && Between(stops[i - 1], stops[i], edges) is [_, ..] pairs; i++)
        {
            pieces.AddRange(pairs);
            reached = stops[i].Key;
        }

        return reached >= length - slack ? [.. pieces] : throw new ArgumentException(
            $"The singular edge from {start} to {end} does not follow edges of the mesh beyond {start + reached * along}. "
            + "Find the edges on this mesh, or embed the line in the geometry and mesh it again.");
    }
}
