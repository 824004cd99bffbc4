namespace DslMesh;

/// <summary>A connected part of the domain, and those of the form's motions that its conditions leave free.</summary>
internal sealed class LoosePart
{
    /// <summary>A motion that moves the fixed points by less than this part of its largest step is free.</summary>
    private const double Slack = 1e-7;

    private readonly Form form;
    private readonly double size;

    // Orthonormal combinations of the motions: first those that are held, then those that a pin holds.
    private readonly List<double[]> directions = [];
    private int held;

    private LoosePart(Form form, List<int> roots)
    {
        (this.form, Roots) = (form, roots);
        CoarseMesh coarse = form.Mesh.Coarse;
        Vertices = [.. roots.SelectMany(root => coarse.Cell(root).ToArray()).Distinct()];
        IEnumerable<Point> points = Vertices.Select(vertex => coarse.Points[vertex]);
        (Point low, Point high) = (points.Aggregate(Point.Min), points.Aggregate(Point.Max));
        (Centre, size) = (0.5 * (low + high), (high - low).MaxNorm);
    }

    public List<int> Roots { get; }

    /// <summary>Its coarse vertices.</summary>
    public int[] Vertices { get; }

    public Point Centre { get; }

    public int FreeCount => form.MotionCount - held;

    public IEnumerable<int> Cells => Roots.SelectMany(root =>
        Enumerable.Range(form.Mesh.FirstCells[root], form.Mesh.FirstCells[root + 1] - form.Mesh.FirstCells[root]));

    /// <summary>The part in words.</summary>
    public string Name => Roots.Count == form.Mesh.Coarse.CellCount
        ? "The domain"
        : Invariant($"The part of the domain around {form.Mesh.Coarse.Corners(Roots[0]).Barycentre(form.Mesh.Dimension)} ")
            + Invariant($"(coarse cell {Roots[0]})");

    /// <summary>The parts that facets join and conditions do not hold fully.</summary>
    /// <param name="form">The equation.</param>
    /// <param name="absorbs">Whether a cell has a c or an H, which holds its part.</param>
    public static LoosePart[] All(Form form, Func<int, bool> absorbs)
    {
        Mesh mesh = form.Mesh;
        (List<List<int>> parts, int[] partOf) = Connected(mesh.Coarse);
        var facets = form.Facets.All.Where(facet => facet.Condition.FixesAny)
            .ToLookup(facet => partOf[mesh.CoarseCell(Link.Cell(facet.Link))]);
        List<LoosePart> loose = [];
        for (int i = 0; i < parts.Count; i++)
        {
            if (!facets[i].Any(facet => facet.Condition.FixesAll(form.Components)))
            {
                var part = new LoosePart(form, parts[i]);
                foreach ((int link, SideCondition condition) in facets[i])
                {
                    part.Hold(link, condition);
                }

                loose.AddRange(part.FreeCount > 0 && !part.Cells.Any(absorbs) ? [part] : []);
            }
        }

        RefusePointContacts(form, loose, partOf);
        return [.. loose];
    }

    /// <summary>A free motion at a point. Call <see cref="Pin"/> first.</summary>
    public Point Free(int motion, Point position)
    {
        Point sum = default;
        for (int i = 0; i < form.MotionCount; i++)
        {
            sum += directions[held + motion][i] * form.Motion(i, 1 / size * (position - Centre));
        }

        return sum;
    }

    /// <summary>Fixes one unknown for each free motion, as far apart as can be.</summary>
    public void Pin(bool[] isFixed)
    {
        while (directions.Count < form.MotionCount)
        {
            var best = Vertices
                .SelectMany(vertex => Enumerable.Range(0, form.Components).Select(component =>
                    (Unknown: form.Components * vertex + component, Left: Remainder(form.Mesh.Vertex(vertex), component))))
                .MaxBy(candidate => Spans.Dot(candidate.Left, candidate.Left));
            Add(best.Left);
            isFixed[best.Unknown] = true;
        }
    }

    /// <summary>The error for loads that do this much work on each free motion.</summary>
    public ArgumentException Unbalanced(double[] work)
    {
        // Motions beyond the constants grow with the offset, which counted in units of the part.
        double[][] free = [.. directions.Skip(held)];
        double Scale(int motion) => motion < form.Components ? 1 : size;
        return form.Unbalanced(
            Name,
            Centre,
            [.. Simplest(free).Select(direction => direction.Select((share, motion) => share / Scale(motion)).ToArray())],
            [.. Enumerable.Range(0, form.MotionCount)
                .Select(motion => Scale(motion) * free.Select((direction, i) => direction[motion] * work[i]).Sum())]);
    }

    /// <summary>Another basis of the free motions, as near as can be to the form's own: for a message.</summary>
    private static List<double[]> Simplest(double[][] free)
    {
        List<double[]> basis = [];
        for (int motion = 0; basis.Count < free.Length && motion < free[0].Length; motion++)
        {
            double[] nearest = new double[free[0].Length];
            foreach ((double[] direction, int sign) in free.Select(own => (own, 1)).Concat(basis.Select(own => (own, -1))))
            {
                ConjugateGradients.Combine(nearest, nearest, sign * direction[motion], direction);
            }

            double length = Math.Sqrt(Spans.Dot(nearest, nearest));
            basis.AddRange(length > 1e-3 ? [[.. nearest.Select(share => share / length)]] : []);
        }

        return basis;
    }

    private static (List<List<int>> Parts, int[] PartOf) Connected(CoarseMesh coarse)
    {
        (List<List<int>> parts, int[] partOf) = ([], new int[coarse.CellCount]);
        Array.Fill(partOf, -1);
        for (int first = 0; first < partOf.Length; first++)
        {
            if (partOf[first] >= 0)
            {
                continue;
            }

            List<int> roots = [first];
            partOf[first] = parts.Count;
            for (int next = 0, sides = coarse.Dimension + 1; next < roots.Count; next++)
            {
                foreach (int facing in coarse.Neighbours.AsSpan(roots[next] * sides, sides))
                {
                    if (facing >= 0 && partOf[Link.Cell(facing)] < 0)
                    {
                        partOf[Link.Cell(facing)] = parts.Count;
                        roots.Add(Link.Cell(facing));
                    }
                }
            }

            parts.Add(roots);
        }

        return (parts, partOf);
    }

    /// <summary>A shared vertex would hold a loose part on the mesh, though not in the limit.</summary>
    private static void RefusePointContacts(Form form, List<LoosePart> loose, int[] partOf)
    {
        Dictionary<int, LoosePart> owners = [];
        loose.ForEach(part => Array.ForEach(part.Vertices, vertex => owners.TryAdd(vertex, part)));
        for (int root = 0; root < partOf.Length && loose.Count > 0; root++)
        {
            foreach (int vertex in form.Mesh.Coarse.Cell(root))
            {
                if (owners.TryGetValue(vertex, out LoosePart? part) && partOf[part.Roots[0]] != partOf[root])
                {
                    throw new ArgumentException(
                        $"{part.Name} has no {form.Words.Support} that holds it, and meets the rest only in points or edges, as "
                        + $"at {form.Mesh.Vertex(vertex)}. So u is not determined there. Give it one.");
                }
            }
        }
    }

    private void Hold(int link, SideCondition condition)
    {
        for (int corner = 0; corner <= form.Mesh.Dimension; corner++)
        {
            for (int component = 0; component < form.Components && corner != Link.Side(link) && FreeCount > 0; component++)
            {
                if (condition.Fixes(component)
                    && Remainder(form.Mesh.Vertex(form.Mesh.Cell(Link.Cell(link))[corner]), component) is var rest
                    && Spans.Dot(rest, rest) > Slack * Slack)
                {
                    Add(rest);
                    held++;
                }
            }
        }
    }

    /// <summary>What each motion does to a component at a point, less the share of the known directions.</summary>
    private double[] Remainder(Point position, int component)
    {
        double[] rest = [.. Enumerable.Range(0, form.MotionCount)
            .Select(motion => form.Motion(motion, 1 / size * (position - Centre))[component])];

        // Twice, since most of it may cancel.
        foreach (double[] direction in directions.Concat(directions))
        {
            ConjugateGradients.Combine(rest, rest, -Spans.Dot(rest, direction), direction);
        }

        return rest;
    }

    private void Add(double[] direction)
    {
        double length = Math.Sqrt(Spans.Dot(direction, direction));
        directions.Add([.. direction.Select(share => share / length)]);
    }
}
