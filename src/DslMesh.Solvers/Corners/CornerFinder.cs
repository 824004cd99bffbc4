namespace DslMesh;

/// <summary>Decides which vertices of a 2D mesh are corners, and how strong.</summary>
internal static class CornerFinder
{
    private const int ExponentsTried = 6;

    /// <summary>
    /// Where Dirichlet values jump, u has no finite energy and no grading is optimal. It is graded like a crack tip.
    /// </summary>
    private const double GammaOfJump = 0.5;

    /// <summary>
    /// The higher derivatives of a source's r² ln r are about this much larger than those of a re-entrant corner's term.
    /// </summary>
    private const double WeightOfResonance = 3;

    public static Corner[] Find(DiffusionForm problem, CancellationToken cancellationToken)
    {
        IEnumerable<Corner> corners = Fan.All(problem, cancellationToken).Select(fan =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return Of(problem, fan);
        }).OfType<Corner>();
        if (problem.Formulas is { Singular: var singular })
        {
            corners = corners.Concat(
                problem.Problem.Exact!.Terms.Select(term =>
                    new Corner(singular.Positions[singular.NumberOf(term.Center)], term.Gamma)));
        }

        return [.. corners.GroupBy(corner => corner.Position).Select(Merged).OrderBy(corner => corner.Gamma)];
    }

    private static Corner? Of(DiffusionForm problem, Fan fan)
    {
        Point position = problem.Mesh.Vertex(fan.Hinge[0]);
        bool jumps = fan.Ends is var (first, last) && DataJump(problem.Mesh, position, first, last);
        int lowestLog = LowestLogarithm(problem, fan, jumps);
        List<double> exponents = jumps && fan.Ends!.Value.First.Condition.FixesAny ? [GammaOfJump] : [];
        if (lowestLog == 1 || !IsStraight(fan))
        {
            exponents.AddRange(
                FanExponents.Of(fan).Take(ExponentsTried).Where(gamma => !double.IsInteger(gamma) || gamma >= lowestLog));
        }

        if (exponents.Count == 0)
        {
            return null;
        }

        // r^γ·g is nearly a polynomial if γ is nearly whole, unless the data resonate with it.
        exponents.Sort();
        double whole = Math.Max(1, Math.Round(exponents[0]));
        double weight = whole >= lowestLog ? 1 : Math.Min(1, 4 * Math.Abs(exponents[0] - whole));
        return new Corner(position, exponents, whole == 2 && problem.HasSource ? WeightOfResonance : weight);
    }

    /// <summary>A straight boundary with one material and one kind of condition, or a straight interface.</summary>
    private static bool IsStraight(Fan fan) =>
        Math.Abs(fan.Sectors[0].Angle - Math.PI) < fan.Doubt && (fan.Ends is var (first, last)
            ? fan.Sectors.Length == 1 && first.Condition.FixesAny == last.Condition.FixesAny
            : fan.Sectors.Length == 2);

    /// <summary>The lowest whole exponent at which the data can give r^γ ln r in place of a polynomial.</summary>
    private static int LowestLogarithm(DiffusionForm problem, Fan fan, bool jumps)
    {
        if (fan.Ends is ({ Condition: var first }, { Condition: var last }) && (Drives(first) || Drives(last)))
        {
            return jumps || first.FixesAny != last.FixesAny || (first.FixesAny && !ReferenceEquals(first, last)) ? 1 : 2;
        }

        return problem.HasSource ? 2 : int.MaxValue;

        static bool Drives(SideCondition condition) => condition.FixesAny
            ? !condition.Values[0]!.IsConstant
            : condition.Load is not null;
    }

    /// <summary>Whether like conditions differ right at the vertex, by more than they vary along their facets.</summary>
    private static bool DataJump(Mesh mesh, Point position, FanEnd first, FanEnd last)
    {
        if (first.Condition.FixesAny != last.Condition.FixesAny)
        {
            return false;
        }

        double At(FanEnd end, double part) => (position + part * mesh.VertexFrom(end.OuterVertex, position)) is var at
            ? end.Condition.ValueAt(at).X + end.Condition.LoadAt(at, default).X
            : 0;
        (double a, double b) = (At(first, 1e-8), At(last, 1e-8));
        double variation = Math.Abs(At(first, 0.382) - a) + Math.Abs(At(last, 0.382) - b);
        return Math.Abs(a - b) > 0.5 * variation + 1e-9 * Math.Max(Math.Abs(a), Math.Abs(b));
    }

    /// <summary>One corner for all that lie at a point: the two banks of a crack, or a declared term and the geometry.</summary>
    private static Corner Merged(IGrouping<Point, Corner> corners)
    {
        double[] all = [.. corners.SelectMany(corner => corner.Exponents).Order()];
        return new Corner(corners.Key, all.Where((gamma, i) => i == 0 || gamma > all[i - 1] * (1 + 1e-7)),
            corners.Max(corner => corner.Weight));
    }
}
