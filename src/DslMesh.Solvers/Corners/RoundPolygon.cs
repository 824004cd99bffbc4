namespace DslMesh;

/// <summary>
/// Straight facets whose vertices lie on a circle, or in 3D on a sphere or a cylinder. They probably stand for it, and then
/// their corners and edges are none.
/// </summary>
public sealed partial class RoundPolygon
{
    /// <summary>Gmsh gives a circle at least seven sides. A hexagon is meant as it is.</summary>
    internal const double LargestTurn = Math.Tau / 6.9;

    /// <summary>Any three vertices lie on a circle, and so do the four of a chamfer.</summary>
    private const int FewestBends = 3;

    private readonly HashSet<Point> kinks;
    private string shape = "circle";

    private RoundPolygon(MeshGroup? group, Point center, double radius, int sides, HashSet<Point> kinks) =>
        (Group, Center, Radius, Sides, this.kinks) = (group, center, radius, sides, kinks);

    /// <summary>
    /// The smallest facet group that holds all sides, for <see cref="Mesh.WithRound"/>; null if none does.
    /// </summary>
    public MeshGroup? Group { get; }

    /// <summary>The centre of the circle or sphere, or a point on the cylinder's axis.</summary>
    public Point Center { get; }

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>The number of facets.</summary>
    public int Sides { get; }

    /// <summary>
    /// The runs of four or more straight sides on one circle that turn by at most a seventh of it at each vertex: on the
    /// boundary, between cell groups, or in a facet group. In 3D, the facet groups that are round with such turns.
    /// </summary>
    /// <param name="mesh">The mesh. Its coarse cells count.</param>
    public static IReadOnlyList<RoundPolygon> Find(Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        if (mesh.Dimension != 2)
        {
            return [.. mesh.FacetGroups.SelectMany(group => In(mesh.Coarse, group))];
        }

        var outline = new Outline(mesh);
        return [.. outline.Chains().SelectMany(chain => In(outline, chain))];
    }

    /// <summary>Whether a corner is only one of this polygon's kinks, which the circle would not have.</summary>
    /// <param name="corner">A corner that was found on the same mesh.</param>
    public bool Explains(Corner corner)
    {
        ArgumentNullException.ThrowIfNull(corner);
        return corner.IsPlain && kinks.Contains(corner.Position);
    }

    /// <summary>Whether an edge in 3D is only a kink between these facets.</summary>
    /// <param name="edge">An edge that was found on the same mesh.</param>
    public bool Explains(SingularEdge edge)
    {
        ArgumentNullException.ThrowIfNull(edge);
        return edge.IsShallow && edge.Vertices.All(kinks.Contains);
    }

    /// <summary>The number of sides, and the shape.</summary>
    public override string ToString() =>
        Invariant($"{Sides} sides on the {shape} of radius {Radius:G6} around {Center.Rounded(Radius)}");

    private static IEnumerable<RoundPolygon> In(Outline outline, List<int> chain)
    {
        bool isClosed = chain[0] == chain[^1];
        int count = isClosed ? chain.Count - 1 : chain.Count;
        Bend?[] bends = [.. Enumerable.Range(0, count).Select(i =>
            isClosed || (i > 0 && i < count - 1) ? Bend.Of(At(i - 1), At(i), At(i + 1)) : null)];

        // A closed chain is cut open where two circles meet, if they do.
        int start = Math.Max(0, Enumerable.Range(0, count).FirstOrDefault(i => BendAt(i)?.Matches(BendAt(i - 1)) != true, -1));
        for (int first = start, end; first < start + count; first = end)
        {
            end = first + 1;
            while (end < start + count && BendAt(end)?.Matches(BendAt(end - 1)) == true)
            {
                end++;
            }

            if (end - first >= FewestBends)
            {
                yield return Polygon(first, end);
            }
        }

        RoundPolygon Polygon(int first, int end)
        {
            int sides = Math.Min(count, end - first + 1);
            HashSet<Point> kinks = [.. Enumerable.Range(first, end - first).Select(At)];

            // Where the arc runs into its tangent, the polygon has half a kink.
            kinks.UnionWith(new[] { (first - 1, first), (end, end - 1) }
                .Where(pair => BendAt(pair.Item1)?.Turn < 0.75 * BendAt(pair.Item2)!.Turn).Select(pair => At(pair.Item1)));
            Point center = Bend.CenterOf(At(first - 1), At(first - 1 + (sides + 1) / 3), At(first - 1 + 2 * (sides + 1) / 3));
            double radius = (At(first) - center).Length;
            MeshGroup? group = outline.GroupOf(Enumerable.Range(first - 1, sides).Select(i => (VertexAt(i), VertexAt(i + 1))));
            return new RoundPolygon(group, center.Rounded(radius), radius, sides, kinks);
        }

        int VertexAt(int i) => chain[(i + count) % count];

        Point At(int i) => outline.Points[VertexAt(i)];

        Bend? BendAt(int i) => bends[(i + count) % count];
    }

    /// <summary>A vertex with its two neighbours.</summary>
    /// <param name="Turn">The angle between the sides.</param>
    /// <param name="Curvature">That of the circle through all three, with a sign.</param>
    /// <param name="Noise">How far rounded coordinates can move the curvature.</param>
    private sealed record Bend(double Turn, double Curvature, double Noise)
    {
        public static Bend? Of(Point before, Point at, Point after)
        {
            (Point a, Point b) = (at - before, after - at);
            double turn = Math.Atan2(Point.Cross(a.Unit, b.Unit).Z, Point.Dot(a.Unit, b.Unit)), span = (after - before).Length;
            double curvature = 2 * Math.Sin(turn) / span, noise = 1e-14 * at.MaxNorm / a.Length / b.Length;
            return Math.Abs(turn) is > 1e-7 and <= LargestTurn && Math.Abs(curvature) > 10 * noise
                ? new Bend(Math.Abs(turn), curvature, noise)
                : null;
        }

        public static Point CenterOf(Point first, Point second, Point third)
        {
            (Point a, Point b) = (second - first, third - first);
            return first + Matrix2.OfRows(a.Unit, b.Unit).Inverse * new Point(a.Length / 2, b.Length / 2);
        }

        /// <summary>An ellipse of many sides changes its curvature slowly too, but by a part that is about its turn.</summary>
        public bool Matches(Bend? other) =>
            other is not null && Math.Abs(Curvature - other.Curvature) <= Noise + 1e-3 * Turn * Math.Abs(Curvature);
    }
}
