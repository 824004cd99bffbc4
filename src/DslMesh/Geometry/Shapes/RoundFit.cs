namespace DslMesh;

/// <summary>Finds the circle, sphere or cylinder through the vertices of facets.</summary>
internal sealed class RoundFit
{
    /// <summary>A vertex may miss by this part of the facets' extent, since files round their coordinates.</summary>
    private const double Tolerance = 1e-5;

    private readonly int dimension;
    private readonly Point middle;
    private readonly double extent;

    // Measured from the middle, in units of the extent.
    private readonly Point[] points;
    private readonly Point[][] facets;

    private RoundFit(CoarseMesh coarse, MeshPart[] parts)
    {
        Point[] given = [.. parts.SelectMany(part => part.Vertices()).Distinct().Select(vertex => coarse.Points[vertex])];
        (Point low, Point high) = (given.Aggregate(Point.Min), given.Aggregate(Point.Max));
        (dimension, middle, extent) = (coarse.Dimension, 0.5 * (low + high), (high - low).MaxNorm);
        points = Array.ConvertAll(given, Scaled);
        facets = Array.ConvertAll(parts, part => Array.ConvertAll(part.Vertices(), vertex => Scaled(coarse.Points[vertex])));

        Point Scaled(Point point) => 1 / extent * (point - middle);
    }

    /// <summary>The surface of each facet: one for all, or else one for each connected piece.</summary>
    /// <exception cref="ArgumentException">A piece is not round.</exception>
    public static Dictionary<MeshPart, Surface> Of(CoarseMesh coarse, MeshPart[] facets, string group)
    {
        RoundSurface? whole = new RoundFit(coarse, facets).Find(out _);
        Dictionary<MeshPart, Surface> surfaces = [];
        foreach (MeshPart[] piece in whole is null ? Pieces(facets) : [facets])
        {
            string fault = "";
            RoundSurface surface = whole ?? new RoundFit(coarse, piece).Find(out fault) ?? throw new ArgumentException(
                $"The group \"{group}\" is not round: {fault}. Give each {(coarse.Dimension == 2 ? "arc" : "round face")} a "
                + "group of its own; any other shape needs WithShape, or a file of order 2 or more.");
            Array.ForEach(piece, facet => surfaces[facet] = surface);
        }

        return surfaces;
    }

    private static IEnumerable<MeshPart[]> Pieces(MeshPart[] facets)
    {
        ILookup<int, MeshPart> around = facets.SelectMany(facet => facet.Vertices(), (facet, vertex) => (facet, vertex))
            .ToLookup(pair => pair.vertex, pair => pair.facet);
        HashSet<MeshPart> seen = [];
        foreach (MeshPart first in facets.Where(seen.Add))
        {
            List<MeshPart> piece = [first];
            for (int i = 0; i < piece.Count; i++)
            {
                piece.AddRange(piece[i].Vertices().SelectMany(vertex => around[vertex]).Where(seen.Add));
            }

            yield return [.. piece];
        }
    }

    private RoundSurface? Find(out string fault)
    {
        RoundSurface[] cylinders = dimension == 3 && points.Length > 5 ? [.. Axes().Select(Fit).OfType<RoundSurface>()] : [];
        RoundSurface[] all = Fit(default) is { } ball ? [ball, .. cylinders] : cylinders;
        if (all.Length == 0)
        {
            fault = $"its vertices around {Place(points[0])} lie {(dimension == 2 ? "on one line" : "in one plane")}";
            return null;
        }

        // Two rings of a cylinder lie on a sphere too, and an octahedron on a cylinder: the facets tell which is meant.
        double allowed = Tolerance + 4e-16 * middle.MaxNorm / extent;
        RoundSurface? found = all.Where(round => Miss(round) <= Math.Min(allowed, 0.05 * Sag(round))).MinBy(Sag);
        RoundSurface best = found ?? all.MinBy(Miss)!;
        var surface = new RoundSurface(middle + extent * best.Centre, extent * best.Radius, best.Axis);
        fault = $"the vertex at {Place(points.MaxBy(best.Distance))} is " + Invariant($"{extent * Miss(best):G3} off the ")
            + (dimension == 2 ? "circle" : best.Axis == default ? "sphere" : "cylinder")
            + Invariant($" that fits best, of radius {surface.Radius:G6}");
        if (found is not null && facets.FirstOrDefault(facet => Spans(found, facet)) is { } wide)
        {
            (fault, found) = ($"its facet at {Place(Centre(wide))} spans half a turn", null);
        }

        return found is null ? null : surface;
    }

    private static Point Centre(Point[] facet) => 1.0 / facet.Length * facet.Aggregate((a, b) => a + b);

    private static bool Spans(RoundSurface round, Point[] facet) =>
        facet.Where((corner, i) => round.Spoke(0.5 * (corner + facet[(i + 1) % facet.Length])).Length < 1e-3 * round.Radius)
            .Any();

    private Point Place(Point scaled) => (middle + extent * scaled).Rounded(extent);

    private double Miss(RoundSurface round) => points.Max(round.Distance);

    private double Sag(RoundSurface round) => facets.Max(facet => round.Distance(Centre(facet)));

    /// <summary>Guesses: the direction that the normals avoid, and those in which the points spread least and most.</summary>
    private Point[] Axes()
    {
        (Matrix3 normals, Matrix3 spread, Point mean) = (default, default, Centre(points));
        foreach (Point[] facet in facets)
        {
            Point normal = Point.Cross(facet[1] - facet[0], facet[2] - facet[0]);
            normals += Matrix3.Outer(normal, normal.Unit);
        }

        Array.ForEach(points, point => spread += Matrix3.Outer(point - mean, point - mean));
        (Point least, Point most) = (Dominant(spread.Cofactors), Dominant(spread));
        Point[] guesses = [Dominant(normals.Cofactors), least, most, Point.Cross(least, most).Unit];
        return Array.FindAll(guesses, axis => axis.IsFinite);

        static Point Dominant(Matrix3 symmetric)
        {
            for (int squaring = 0; squaring < 12; squaring++)
            {
                symmetric = 1 / symmetric.MaxNorm * symmetric;
                symmetric *= symmetric;
            }

            return new[] { symmetric.X, symmetric.Y, symmetric.Z }.MaxBy(row => row.Length).Unit;
        }
    }

    /// <summary>
    /// A linear fit of the squared distance, then Gauss and Newton's steps on the distance, which turn the axis too.
    /// </summary>
    private RoundSurface? Fit(Point axis)
    {
        bool isCylinder = axis != default;
        Point[] free = Across(axis);
        var origin = new RoundSurface(default, 0, axis);
        double[] linear = LeastSquares(free.Length + 1, (point, row) =>
        {
            for (int i = 0; i <= free.Length; i++)
            {
                row[i] = i < free.Length ? 2 * Point.Dot(point, free[i]) : 1;
            }

            return Point.Dot(origin.Spoke(point), origin.Spoke(point));
        });
        Point centre = Combined(free, linear);
        var round = new RoundSurface(centre, Math.Sqrt(linear[^1] + Point.Dot(centre, centre)), axis);
        for (int step = 0; step < 30 && round.Radius < 1e6; step++)
        {
            free = Across(round.Axis);
            double[] change = LeastSquares(free.Length + (isCylinder ? 3 : 1), (point, row) =>
            {
                (Point spoke, row[^1]) = (round.Spoke(point), 1);
                for (int i = 0; i < row.Length - 1; i++)
                {
                    row[i] = Point.Dot(spoke.Unit, free[i % free.Length])
                        * (i < free.Length ? 1 : Point.Dot(point - round.Centre, round.Axis));
                }

                return spoke.Length - round.Radius;
            });
            if (!Array.TrueForAll(change, double.IsFinite))
            {
                break;
            }

            round = new RoundSurface(round.Centre + Combined(free, change), round.Radius + change[^1],
                isCylinder ? (round.Axis + Combined(free, change[2..])).Unit : default);
            if (change.Max(Math.Abs) < 1e-13 * round.Radius)
            {
                break;
            }
        }

        // Points in a plane fit a sphere of any radius.
        bool isFlat = Array.TrueForAll(points, point => Math.Abs(Point.Dot(point - facets[0][0], FirstNormal())) < 1e-9);
        return round.Radius is > 0 and < 1e6 && !isFlat ? round : null;
    }

    private Point FirstNormal() =>
        Point.Cross(facets[0][1] - facets[0][0], dimension == 2 ? new Point(0, 0, 1) : facets[0][2] - facets[0][0]).Unit;

    /// <summary>The directions in which the centre can move.</summary>
    private Point[] Across(Point axis)
    {
        Point[] all = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        Point first = all.Select(other => Point.Cross(axis, other)).MaxBy(normal => normal.Length);
        return axis == default ? all[..dimension] : [first.Unit, Point.Cross(axis, first.Unit)];
    }

    private static Point Combined(Point[] directions, double[] amounts) =>
        directions.Select((direction, i) => amounts[i] * direction).Aggregate((a, b) => a + b);

    /// <summary>
    /// Solves the normal equations, of one equation for each point: it fills in its row, and gives its right side.
    /// </summary>
    private double[] LeastSquares(int unknowns, Func<Point, double[], double> equation)
    {
        double[][] matrix = [.. Enumerable.Range(0, unknowns).Select(_ => new double[unknowns])];
        (double[] row, Point[] right) = (new double[unknowns], new Point[unknowns]);
        foreach (Point point in points)
        {
            double value = equation(point, row);
            for (int i = 0; i < unknowns; i++)
            {
                right[i] += new Point(row[i] * value, 0);
                for (int j = 0; j < unknowns; j++)
                {
                    matrix[i][j] += row[i] * row[j];
                }
            }
        }

        return Array.ConvertAll(new PivotedLu(matrix).Solve(right), solution => solution.X);
    }
}
