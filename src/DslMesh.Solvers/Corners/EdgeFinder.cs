namespace DslMesh;

/// <summary>An edge of a 3D mesh at which the boundary or an interface is not smooth.</summary>
/// <param name="Fan">Its cells.</param>
/// <param name="Gamma">Its smallest exponent.</param>
/// <param name="IsShallow">Whether it is only a kink, such as facets have that stand for a curved surface.</param>
internal sealed record Crease(Fan Fan, double Gamma, bool IsShallow)
{
    public bool IsReentrant => Fan.Ends is not null && Fan.Opening > Math.PI * (1 + Fan.Doubt);

    public int OtherEnd(int vertex) => Fan.Hinge[0] + Fan.Hinge[1] - vertex;

    /// <summary>The unit tangent with which it leaves one of its vertices.</summary>
    public Point Leaving(Mesh mesh, int vertex)
    {
        (int cell, Point origin) = (Fan.Cells[0].Cell, mesh.Coarse.Points[mesh.Anchors[vertex]]);
        Point straight = mesh.CornersFrom(cell, origin)[mesh.Cell(cell).IndexOf(OtherEnd(vertex))] - mesh.Offset(vertex);
        return (CellMap.OfCell(mesh, cell)?.Jacobian(origin, mesh.Offset(vertex)) * straight ?? straight).Unit;
    }
}

/// <summary>Finds the singular edges of a 3D mesh, and joins them into lines and curves.</summary>
internal static class EdgeFinder
{
    public static SingularEdge[] Find(CornerRules rules, CancellationToken cancellationToken)
    {
        Mesh mesh = rules.Form.Mesh;
        Crease[] singular = [.. Creases(rules, cancellationToken).Where(crease => crease.Gamma < 1)];
        Dictionary<(Crease, int), Crease> next = [];
        foreach ((int vertex, Crease[] around) in ByVertex(singular))
        {
            for (int i = 0; i < around.Length * around.Length; i++)
            {
                (Crease a, Crease b) = (around[i / around.Length], around[i % around.Length]);
                if (a != b && !next.ContainsKey((a, vertex)) && !next.ContainsKey((b, vertex))
                    && Continues(mesh, vertex, a, b, around.Length == 2 ? RoundPolygon.LargestTurn : 0))
                {
                    (next[(a, vertex)], next[(b, vertex)]) = (b, a);
                }
            }
        }

        HashSet<Crease> seen = [];
        return [.. singular.Where(seen.Add).Select(Whole).OrderBy(edge => edge.Gamma)];

        SingularEdge Whole(Crease first)
        {
            Crease strongest = first;
            List<int> forward = Follow(first.Fan.Hinge.Max()), backward = Follow(first.Fan.Hinge.Min());
            Point[] points = [.. backward.AsEnumerable().Reverse().Concat(forward).Select(mesh.Vertex)];
            return new SingularEdge(points, strongest.Fan.Opening, strongest.Gamma, strongest.IsReentrant)
            {
                IsShallow = strongest.IsShallow,
            };

            List<int> Follow(int vertex)
            {
                List<int> vertices = [vertex];
                for (Crease? at = first; next.TryGetValue((at, vertices[^1]), out at) && seen.Add(at);)
                {
                    vertices.Add(at.OtherEnd(vertices[^1]));
                    strongest = at.Gamma < strongest.Gamma ? at : strongest;
                }

                return vertices;
            }
        }
    }

    public static Crease[] Creases(CornerRules rules, CancellationToken cancellationToken) =>
        [.. CornerFinder.Each(Fan.All(rules, null, cancellationToken), fan => Of(rules, fan), 256, cancellationToken)
            .OfType<Crease>()];

    public static Dictionary<int, Crease[]> ByVertex(IEnumerable<Crease> creases) =>
        creases.SelectMany(crease => crease.Fan.Hinge, (crease, vertex) => (crease, vertex))
            .GroupBy(pair => pair.vertex, pair => pair.crease).ToDictionary(same => same.Key, same => same.ToArray());

    /// <summary>
    /// Whether one goes on as the other: for the same cause, and with no more than a turn beyond what is in doubt.
    /// </summary>
    public static bool Continues(Mesh mesh, int vertex, Crease a, Crease b, double turn)
    {
        double kink = Math.Max(a.Fan.Kink, b.Fan.Kink) + turn;
        bool mayVary = turn > 0 || a.Fan.Rays.Any(ray => ray.Turn > 1e-9);
        return (a.Leaving(mesh, vertex) + b.Leaving(mesh, vertex)).Length <= 2 * Math.Sin(kink / 2)
            && a.IsReentrant == b.IsReentrant && Math.Abs(a.Gamma - b.Gamma) <= (mayVary ? 0.1 : kink) * a.Gamma;
    }

    private static Crease? Of(CornerRules rules, Fan fan)
    {
        if (rules.IsSmooth(fan, out double bend))
        {
            return null;
        }

        double gamma = rules.EdgeExponent(fan), whole = Math.Round(gamma);
        bool isWhole = Math.Abs(gamma - whole) < (fan.Rounding + fan.Kink / Math.PI) * whole;
        return new Crease(fan, isWhole ? whole : gamma, bend <= RoundPolygon.LargestTurn);
    }
}
