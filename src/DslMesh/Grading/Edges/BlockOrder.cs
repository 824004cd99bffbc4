namespace DslMesh;

/// <summary>
/// Orders the vertices of each block for its <see cref="LayerPattern"/>. The inner cuts of a pattern run along the line from the
/// middle of v₀v₂ to that of v₁v₃, and of the three such lines the shortest gives the roundest cells.
/// </summary>
internal sealed class BlockOrder
{
    private const int Rounds = 3, OffTheSet = 2;

    /// <summary>A smaller gain may be rounding, which must not decide.</summary>
    private const double Better = 0.999;

    private readonly LayerPlan plan;
    private readonly Mesh blocks;
    private readonly List<Point> points;

    // One order on all vertices, so that the blocks at the set cut their faces alike: apexes, the rest of the set, the others.
    private readonly (int Rank, double Place, int Vertex)[] keys;
    private readonly Comparison<int> order;

    private BlockOrder(LayerPlan plan, List<Point> points)
    {
        (this.plan, this.points, blocks) = (plan, points, plan.Set.Mesh);

        // Going outward from one place keeps the paths of neighbours alike.
        Point centre = points[Enumerable.Range(0, points.Count).MinBy(Rank)];
        double unit = Math.E * (blocks.Coarse.Bounds.High - blocks.Coarse.Bounds.Low).Length;
        keys = [.. points.Select((point, vertex) => (Rank(vertex), (double)(float)((point - centre).Length / unit), vertex))];
        order = (a, b) => keys[a].CompareTo(keys[b]);

        int Rank(int vertex) => plan.Set.IsApex(vertex) ? 0 : plan.Set.PartOf(vertex) >= 0 ? 1 : OffTheSet;
    }

    /// <summary>Four vertices for each block.</summary>
    public static int[] Of(LayerPlan plan, List<Point> points, CancellationToken cancellationToken)
    {
        var chosen = new BlockOrder(plan, points);
        if (plan.Divisions > 1)
        {
            chosen.ShortenAtTheSet(cancellationToken);
        }

        int[] vertices = [.. chosen.blocks.Cells];
        for (int at = 0; at < vertices.Length; at += 4)
        {
            cancellationToken.ThrowIfCancellationRequested();
            vertices.AsSpan(at, 4).Sort(chosen.order);
            if (plan.Set.PartOf(vertices[at]) < 0)
            {
                chosen.Shorten(vertices.AsSpan(at, 4));
            }
        }

        return vertices;
    }

    /// <summary>Away from the set, faces are cut alike in any order, so each block chooses for itself.</summary>
    private void Shorten(Span<int> v)
    {
        for (int other = 1; other < 4; other += 2)
        {
            (Point apart, Point rest) = (points[v[0]] - points[v[4 - other]], points[v[2]] - points[v[other]]);
            if ((apart - rest).Length < Better * (apart + rest).Length)
            {
                (v[2], v[other]) = (v[other], v[2]);
            }
        }
    }

    /// <summary>Moves each vertex to the place among its neighbours that suits its blocks best.</summary>
    private void ShortenAtTheSet(CancellationToken cancellationToken)
    {
        ILookup<int, int> stars = Enumerable.Range(0, blocks.CellCount)
            .Where(block => plan.Set.TouchOf(block, out _) != Touch.None)
            .SelectMany(block => Enumerable.Range(4 * block, 4))
            .Where(at => keys[blocks.Cells[at]].Rank == OffTheSet)
            .ToLookup(at => blocks.Cells[at], at => at / 4);
        for (int round = 0; round < Rounds; round++)
        {
            foreach (IGrouping<int, int> star in stars)
            {
                cancellationToken.ThrowIfCancellationRequested();
                double[] stops = [.. star.SelectMany(block => blocks.Cell(block).ToArray())
                    .Where(vertex => vertex != star.Key && keys[vertex].Rank == OffTheSet)
                    .Select(vertex => keys[vertex].Place).Distinct().Order()];
                (double best, double least) = (keys[star.Key].Place, star.Sum(Cost));
                foreach (double place in stops.Prepend(stops[0] - 1).Zip(stops.Append(stops[^1] + 1), (a, b) => (a + b) / 2))
                {
                    keys[star.Key].Place = place;
                    (best, least) = star.Sum(Cost) is var cost && cost < Better * least ? (place, cost) : (best, least);
                }

                keys[star.Key].Place = best;
            }
        }
    }

    /// <summary>Grows like the squared error of the cells around the inner cuts.</summary>
    private double Cost(int block)
    {
        Span<int> v = stackalloc int[4];
        blocks.Cell(block).CopyTo(v);
        v.Sort(order);
        double around = Square(v[0], v[1]) + Square(v[1], v[2]) + Square(v[2], v[3]) + Square(v[3], v[0]);
        double squares = 2 * around - 0.5 * (Square(v[0], v[2]) + Square(v[1], v[3]));
        return Math.Pow(squares / Math.Pow(blocks.StraightSize(block), 2), plan.Degree + 1);

        double Square(int a, int b) => Point.Dot(points[a] - points[b], points[a] - points[b]);
    }
}
