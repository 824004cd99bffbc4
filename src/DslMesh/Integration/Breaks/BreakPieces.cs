namespace DslMesh;

/// <summary>
/// The part of the <see cref="Integrator{TDim}"/> for formulas with pieces, such as x &gt; 0 ? x^1.5 : 0. Halving toward a break
/// would double the pieces along it for each few bits. So a piece is cut along the break, and where ordinary rules fail on a part
/// that touches it, <see cref="GradedRules"/> follow.
/// </summary>
internal sealed class BreakPieces<TDim>
    where TDim : struct, IDimension
{
    /// <summary>Past this ratio between the levels of two corners, it is the break that makes rules fail.</summary>
    private const double MostRatio = 3;

    /// <summary>Enough for two breaks through a tetrahedron. Any others are left to the rules.</summary>
    private const int MostSplits = 8;

    /// <summary>For one run. Halving helps along a curved break; on a flat one it hardly does, and counts for more.</summary>
    private const int MostHalvings = 400_000, CostOnFlatBreak = 50;

    /// <summary>
    /// The exponent is not known. Rules go as deep as this one needs, if rounding lets them, and take the rest to be bounded.
    /// </summary>
    private const double LeastGamma = 0.55;

    private readonly Integrand<TDim> integrand;
    private readonly PieceFields layout;
    private readonly RuleLadders<TDim> ladders;
    private int halvingsLeft = MostHalvings;

    public BreakPieces(Integrand<TDim> integrand, Squares[] shells, CancellationToken cancellationToken) =>
        (this.integrand, layout, ladders) = (integrand, integrand.Fields, new(integrand, shells, Halve, cancellationToken));

    /// <summary>About how many pieces wait.</summary>
    public int Count => ladders.Count;

    /// <summary>Whether a break runs through a piece, touches it or nearly.</summary>
    public static bool IsNear(in Piece piece) => Nearest(piece) is { Remoteness: < 0.5 };

    /// <summary>Takes a piece if a break is near.</summary>
    public bool TryAdd(in Piece piece, ReadOnlySpan<double> fields)
    {
        bool isNear = IsNear(piece);
        if (isNear)
        {
            Add(piece, fields, halvings: 0);
        }

        return isNear;
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run()
    {
        ladders.Run();
        halvingsLeft = MostHalvings;
    }

    /// <summary>The break that crosses a piece, or else has most of its corners, or else is nearest.</summary>
    private static BreakSection? Nearest(in Piece piece)
    {
        (BreakSection? nearest, double best) = (null, double.NegativeInfinity);
        foreach (Branch branch in piece.Formula.Branches)
        {
            for (int index = 0; index < branch.Formula.Breaks.Count; index++)
            {
                var section = new BreakSection(branch, index, piece, TDim.Value);
                bool isOpen = (branch.Biases?[index] ?? 0) == 0;
                double rank = CrossedEdge(section) is null ? int.PopCount(section.Apexes) - section.Remoteness
                    : isOpen ? double.PositiveInfinity
                    : double.NegativeInfinity;
                (nearest, best) = rank > best ? (section, rank) : (nearest, best);
            }
        }

        return nearest;
    }

    private static (int A, int B)? CrossedEdge(in BreakSection section)
    {
        for (int pair = 0; pair < (TDim.Value + 1) * (TDim.Value + 1); pair++)
        {
            (int a, int b) = Math.DivRem(pair, TDim.Value + 1);
            if (section[a] < 0 && section[b] > 0)
            {
                return (a, b);
            }
        }

        return null;
    }

    /// <summary>The corners off the break that are nearest to it and furthest from it, if their levels differ much.</summary>
    private static (int A, int B)? SteepEdge(in BreakSection section)
    {
        (int near, int far) = (-1, -1);
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            double level = Math.Abs(section[corner]);
            near = level > 0 && (near < 0 || level < Math.Abs(section[near])) ? corner : near;
            far = level > 0 && (far < 0 || level > Math.Abs(section[far])) ? corner : far;
        }

        return near >= 0 && Math.Abs(section[far]) > MostRatio * Math.Abs(section[near]) ? (near, far) : null;
    }

    /// <summary>Whether the first corners have a coordinate that is 0, so that points near them keep their digits.</summary>
    private static bool IsExact(in Piece piece, int apexes)
    {
        Point largest = new(Math.Abs(piece.Home.X), Math.Abs(piece.Home.Y), TDim.Value == 2 ? 1 : Math.Abs(piece.Home.Z));
        for (int corner = 0; corner < apexes; corner++)
        {
            Point place = piece.Shift + piece.Corners[corner];
            largest = Point.Max(largest, Point.Max(place, -1 * place));
        }

        return piece.Map is null && (largest.X == 0 || largest.Y == 0 || largest.Z == 0);
    }

    private void Add(in Piece piece, ReadOnlySpan<double> fields, int halvings, int splits = 0)
    {
        BreakSection? nearest = Nearest(piece);
        double[] part = layout.Borrow();
        if (nearest is not { } section)
        {
            ladders.Add(null, piece, fields, halvings);
        }
        else if (CrossedEdge(section) is var (a, b))
        {
            if (splits < MostSplits && section.Crossing(piece, a, b) is > 0 and < 1 and var share)
            {
                Add(layout.Shortened(piece, a, b, 1 - share, fields, part), part, halvings, splits + 1);
                Add(layout.Shortened(piece, b, a, share, fields, part), part, halvings, splits + 1);
            }
            else
            {
                ladders.Add(null, piece, fields, halvings);
            }
        }
        else if (int.PopCount(section.Apexes) is > 0 and var apexes && apexes <= TDim.Value && halvings > 0)
        {
            Piece turned = layout.WithFirst(piece, section.Apexes, fields, part);
            turned.Cuts = Math.Max(1, turned.Cuts);
            bool isExact = apexes == TDim.Value && !layout.IsBulged && IsExact(turned, apexes);
            double least = isExact ? 1e-120 : GradedRules.Clearance * section.Blur;
            GradedRules rules = GradedRules.For(TDim.Value, apexes, LeastGamma, least) with { Decay = TDim.Value + 1 - apexes };
            ladders.Add(rules, turned, part, halvings);
        }
        else
        {
            ladders.Add(null, piece with { Cuts = Math.Max(1, piece.Cuts) }, fields, halvings);
        }

        layout.Return(part);
    }

    private void Halve(in Piece piece, ReadOnlySpan<double> fields, int halvings)
    {
        BreakSection? section = Nearest(piece);
        if (halvings == 1 && section?.Apexes > 0)
        {
            Add(piece, fields, halvings);
            return;
        }

        bool isOnFlatBreak = int.PopCount(section?.Apexes ?? 0) == TDim.Value && section!.Value.IsFlat(piece);
        if ((halvingsLeft -= isOnFlatBreak ? CostOnFlatBreak : 1) < 0)
        {
            throw integrand.Refusal(
                piece.Place,
                "Either u varies far too fast for the mesh there, so refine it; or its gradient grows too fast toward the place "
                + "where two pieces of its formula meet.");
        }

        (int a, int b) = (section is { } near ? SteepEdge(near) : null) ?? layout.LongestEdge(piece, fields);
        double[] half = layout.Borrow();
        Add(layout.Half(piece, a, b, fields, half), half, halvings);
        Add(layout.Half(piece, b, a, fields, half), half, halvings);
        layout.Return(half);
    }
}
