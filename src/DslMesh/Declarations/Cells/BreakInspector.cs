namespace DslMesh;

/// <summary>
/// Looks at a break that runs through a cell. It may be harmless: the formula may be periodic across its cut, χ may be 0 there,
/// or the comparison may not count in this part of the domain.
/// </summary>
/// <param name="finder">The formula.</param>
/// <param name="index">The break, or <see cref="BranchFinder.Cut"/>.</param>
internal sealed class BreakInspector(BranchFinder finder, int index)
{
    private const int Samples = 48, MostCrossings = 16, Halvings = 44, Scales = 6;

    // The two sides are compared this share of a segment from the break, and differ if they do by this share of their size.
    private const double Gap = 1e-9, Tolerance = 1e-6;

    private static readonly string[] Faults = ["a jump", "a kink", "a jump of its second derivatives"];

    private readonly LocalFormula free = new([new Branch(finder.Formula, finder.Center)]);

    /// <returns>Whether different pieces meet there at all.</returns>
    /// <exception cref="ArgumentException">The formula has a jump or a kink there.</exception>
    public bool Inspect(in InnerCell cell, ReadOnlySpan<Point> simplex, int number)
    {
        List<Point> points = [finder.Lowest(cell, index, 1), finder.Lowest(cell, index, -1)];
        for (int i = 0; i < Samples; i++)
        {
            points.Add(cell.Sample(i));
        }

        // A cutoff may leave only a small part of the cell, next to the corner that is nearest to the singular point.
        Point origin = cell.Origin;
        Point nearest = points.MinBy(point => finder.Formula.Away(origin - finder.Center + point).Length);
        bool differs = false;
        for (int scale = 0; scale < (double.IsFinite(finder.Formula.Reach) ? Scales : 1); scale++)
        {
            ILookup<bool, Point> sides = points.ToLookup(point => finder.Side(origin, point, index) < 0);
            Point[] below = [.. sides[true]], above = [.. sides[false]];
            for (int i = 0; i < MostCrossings && below.Length > 0 && above.Length > 0; i++)
            {
                if (FaultBetween(
                    origin, below[i % below.Length], above[i % above.Length], Gap + cell.Resolution) is var (fault, place))
                {
                    throw Refusal(fault, origin + place, simplex, number);
                }
            }

            differs = differs || PiecesDiffer(origin, points);
            points = [.. points.Select(point => InnerCell.Between(nearest, point, 1.0 / 6))];
        }

        return differs;
    }

    private (string Fault, Point Place)? FaultBetween(Point origin, Point below, Point above, double gap)
    {
        (double low, double high) = (0, 1);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) =
                finder.Side(origin, InnerCell.Between(below, above, middle), index) < 0 ? (middle, high) : (low, middle);
        }

        double[] shares = [low - (3 * gap), low - gap, low + gap, low + (3 * gap), 0, 1];
        Point[][] derivatives = [.. shares.Select(share => Derivatives(origin, InnerCell.Between(below, above, share)))];
        double size = 0, length = (above - below).Length;
        for (int order = 0; order < Faults.Length; order++)
        {
            Point[] at = [.. derivatives.Select(all => all[order])];
            size = Math.Max(size / length, at.Max(derivative => derivative.Length));

            // A steep but smooth formula changes as much beside the break as across it.
            double step = (at[2] - at[1]).Length, beside = Math.Max((at[1] - at[0]).Length, (at[3] - at[2]).Length);
            if (step > Tolerance * size && step > 10 * beside)
            {
                return (Faults[order], InnerCell.Between(below, above, low));
            }
        }

        return null;
    }

    private Point[] Derivatives(Point origin, Point offset) =>
    [
        new(free.At(Quantity.Gradient, origin, offset, out Point gradient), 0), gradient,
        new(free.At(Quantity.Laplacian, origin, offset, out _), 0),
    ];

    private bool PiecesDiffer(Point origin, List<Point> points)
    {
        LocalFormula[] pieces = [Forced(1), Forced(-1)];

        // The gradients tell: the value of Abs, Min and Max is the same on whichever piece it is computed.
        Point[][] slopes = [.. pieces.Select(piece => points.Select(point => Gradient(piece, point)).ToArray())];
        double size = slopes[0].Max(slope => slope.Length);
        return !slopes[0].Zip(slopes[1]).All(pair => (pair.First - pair.Second).Length <= 1e-10 * size);

        Point Gradient(LocalFormula piece, Point point)
        {
            piece.At(Quantity.Gradient, origin, point, out Point gradient);
            return gradient;
        }

        LocalFormula Forced(double sign) => new([
            index == BranchFinder.Cut
                ? new Branch(finder.Formula, finder.Center, Theta: Math.PI - (sign * Math.PI))
                : new Branch(
                    finder.Formula, finder.Center,
                    Biases: [.. finder.Formula.Breaks.Select((_, i) => i == index ? sign * double.PositiveInfinity : 0)]),
        ]);
    }

    private ArgumentException Refusal(string fault, Point place, ReadOnlySpan<Point> simplex, int number)
    {
        string where = index == BranchFinder.Cut
            ? "on its cut, where theta jumps by 2π"
            : $"at its break {finder.Formula.Breaks[index]}";
        string turn = finder.Formula.Dimension == 2 ? "Direction" : "Axis and Meridian";
        string advice = index == BranchFinder.Cut
            ? $"Lay the cut outside the domain, along a slit or along faces of the coarse mesh, by Cut, {turn} or the Frame."
            : "Use a coarse mesh whose faces follow the break, or move the break onto its faces.";
        return new ArgumentException(
            $"{finder.Formula.Name} has {fault} {where}, and that runs through coarse cell {number} with the corners "
            + $"{string.Join(", ", simplex.ToArray())}, at {place}. {advice}");
    }
}
