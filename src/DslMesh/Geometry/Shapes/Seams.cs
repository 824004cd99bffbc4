namespace DslMesh;

/// <summary>
/// The paths of a group's edges in 3D. Where the group meets another shape, or a flat piece of the boundary or of an interface,
/// an edge must stay on both.
/// </summary>
internal sealed class Seams
{
    private readonly CoarseMesh coarse;
    private readonly MeshShape? earlier;
    private readonly Dictionary<MeshPart, List<MeshPart>> others = [];
    private readonly ILookup<int, int> alongSeam;

    public Seams(CoarseMesh coarse, MeshShape? earlier, Dictionary<MeshPart, Surface> group)
    {
        (this.coarse, this.earlier) = (coarse, earlier);
        HashSet<MeshPart> edges = [.. group.Keys.SelectMany(facet => facet.Edges())];
        foreach (MeshPart facet in coarse.Dimension == 3 ? Walls(coarse).Distinct().Except(group.Keys) : [])
        {
            foreach (MeshPart edge in facet.Edges().Where(edges.Contains))
            {
                others.TryAdd(edge, []);
                others[edge].Add(facet);
            }
        }

        alongSeam = others.Keys.SelectMany(edge => new[] { (edge.A, edge.B), (edge.B, edge.A) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
    }

    /// <summary>The path from the edge's first vertex to its second.</summary>
    public Func<double, Point> Path(MeshPart edge, Surface own)
    {
        (Point from, Point to) = (coarse.Points[edge.A], coarse.Points[edge.B]);
        Func<double, Point> alone = own.Path(from, to);
        if (!others.TryGetValue(edge, out List<MeshPart>? facets))
        {
            return alone;
        }

        Surface[] all = [own, .. facets.Select(facet => Under(facet, edge, own)).OfType<Surface>()];
        double length = (to - from).Length, slack = 1e-12 * length + 1e-14 * from.MaxNorm
            + 2 * all.Max(surface => Math.Max(Distance(surface, from), Distance(surface, to)));

        // Shapes that touch, such as a cylinder and its round cap, have no crossing to search for.
        return all.Select(surface => surface.Path(from, to)).FirstOrDefault(path => all.All(surface => Holds(surface, path)))
            ?? Crossing(own, all.Skip(1).FirstOrDefault(surface => !Holds(surface, alone)), alone, to - from, slack);

        bool Holds(Surface surface, Func<double, Point> path) =>
            Distance(surface, path(0.5)) <= slack && Distance(surface, path(0.2)) <= slack;
    }

    private static double Distance(Surface surface, Point point) => (surface.Project(point) - point).Length;

    /// <summary>Newton's method across the chord. Where it finds no crossing nearby, the edge keeps to its own shape.</summary>
    private static Func<double, Point> Crossing(Surface own, Surface? other, Func<double, Point> alone, Point chord, double slack)
    {
        return other is not null && IsFound(0.5) && IsFound(0.1) && IsFound(0.9) ? At : alone;

        bool IsFound(double t) => At(t) is var point && (point - alone(t)).Length < 0.5 * chord.Length
            && Distance(own, point) <= slack && Distance(other, point) <= slack;

        Point At(double t)
        {
            Point point = alone(t);
            for (int step = 0; step < 20; step++)
            {
                (Point a, Point b) = (own.Project(point), other.Project(point));
                var planes = new Matrix3(own.Normal(a, chord.Length), other.Normal(b, chord.Length), chord.Unit);
                Point change = planes.Inverse * new Point(Point.Dot(planes.X, a - point), Point.Dot(planes.Y, b - point));
                if (!(change.Length < chord.Length) || change.Length < 1e-16 * (chord.Length + point.MaxNorm))
                {
                    break;
                }

                point += change;
            }

            return point;
        }
    }

    /// <summary>The facets on the boundary, in a group, or between two groups of cells.</summary>
    private static IEnumerable<MeshPart> Walls(CoarseMesh coarse)
    {
        IEnumerable<int> links = coarse.Neighbours.Where(facing => facing < 0).Select(facing => ~facing)
            .Concat(coarse.FacetGroups.SelectMany(group => group.Members));
        foreach (MeshGroup group in coarse.CellGroups)
        {
            HashSet<int> members = [.. group.Members];
            links = links.Concat(group.Members.SelectMany(cell => coarse.Neighbours[(4 * cell)..(4 * cell + 4)])
                .Where(facing => facing >= 0 && !members.Contains(Link.Cell(facing))));
        }

        return links.Select(link => MeshPart.Side(coarse.Cell(Link.Cell(link)), Link.Side(link)));
    }

    /// <summary>The shape that a facet beside the group has to stay on, if any.</summary>
    private Surface? Under(MeshPart facet, MeshPart edge, Surface own)
    {
        if (earlier is not null && earlier.Surfaces.TryGetValue(facet, out Surface? known))
        {
            return known;
        }

        (Point a, Point b, Point c) = (coarse.Points[facet.A], coarse.Points[facet.B], coarse.Points[facet.C]);
        (Point normal, double size) = (Point.Cross((b - a).Unit, (c - a).Unit).Unit, (b - a).Length);
        Point step = earlier is null ? default
            : PlacedBulge.Sum(PlacedBulge.In(facet.Vertices(), earlier.Bulges, withOwn: true), [0.3, 0.3, 0.4]);

        // A facet at a shallow angle may be a sample of a shape that is yet to come, unless its plane goes on along the seam.
        Point middle = own.Project(0.5 * (coarse.Points[edge.A] + coarse.Points[edge.B]));
        bool isSteep = Point.Cross(normal, own.Normal(middle, size)).Length > 0.7;
        bool goesOn = alongSeam[edge.A].Concat(alongSeam[edge.B])
            .Any(vertex => vertex != edge.A && vertex != edge.B && IsInPlane(coarse.Points[vertex] - a));
        return IsInPlane(step) && (isSteep || goesOn) ? new FlatSurface(a, normal) : null;

        bool IsInPlane(Point way) => Math.Abs(Point.Dot(way, normal)) <= 1e-6 * size;
    }
}
