using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Finds on which side of the cut, and of each break of one formula, a cell lies.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Center">The coarse vertex that its singular point stands for.</param>
internal sealed record BranchFinder(Formula Formula, Point Center)
{
    /// <summary>The verdicts: below 0, above 0, both, and for the cut also across the ray theta = π.</summary>
    public const char Negative = '-', Positive = '+', Crossed = 'x', Opposite = 'o';

    /// <summary>Stands for the cut among the breaks.</summary>
    public const int Cut = -1;

    private const int FewSamples = 8, ManySamples = 96, Zooms = 8, CurveSteps = 8;

    private readonly Point across = Formula.Frame.Across;

    public bool HasCut { get; } = Formula.Traits.HasFlag(FormulaTraits.Cut);

    /// <summary>One for each formula of u that is not empty.</summary>
    /// <param name="u">The decomposition.</param>
    /// <param name="snap">Maps a singular point to the vertex that it stands for. A line needs none.</param>
    public static BranchFinder[] Of(IDecomposition u, Func<Point, Point> snap) =>
        Array.ConvertAll(
            Array.FindAll(u.Compiled.Formulas, formula => !formula.IsSingular || formula.HasTerms),
            formula => new BranchFinder(
                formula, formula is { IsSingular: true, IsLine: false } ? snap(formula.Frame.Center) : formula.Frame.Center));

    /// <summary>Whether the formula may differ from 0 on the cell.</summary>
    public bool Reaches(in InnerCell cell)
    {
        Point offset = Formula.Away(cell.Origin - Center + cell.Barycenter);
        return offset.MaxNorm <= Formula.Reach + cell.Radius && offset.Length <= Formula.Reach + cell.Radius;
    }

    /// <summary>
    /// The side of the cut's plane that has all corners, or <see cref="Crossed"/>. It is exact, and so allows for no rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public char SideOfCorners(ReadOnlySpan<Point> simplex)
    {
        (double least, double most) = (0, 0);
        foreach (Point corner in simplex)
        {
            double side = Point.Dot(corner - Center, across);
            (least, most) = (double.MinNative(least, side), double.MaxNative(most, side));
        }

        return least == 0 ? Positive : most == 0 ? Negative : Crossed;
    }

    /// <summary>Whether the cell has theta in [0, π] (positive), in [π, 2π] (negative), or on both sides of 0 or of π.</summary>
    public char SideOfCut(in InnerCell cell)
    {
        (Point origin, bool above, bool below, double nearest) = (cell.Origin - Center, false, false, double.PositiveInfinity);
        foreach (Point corner in cell.Corners)
        {
            double across = Formula.ToLocal(origin + corner).Y;
            (above, below, nearest) = (above || across > 0, below || across < 0, Math.Min(nearest, Math.Abs(across)));
        }

        if (cell.Bend is { } bend && (above == below || nearest <= bend.Reach))
        {
            return SideOfCurvedCell(cell);
        }

        foreach (Point a in above && below ? cell.Corners : [])
        {
            foreach (Point b in cell.Corners)
            {
                if (CrossesCut(Formula.ToLocal(origin + a), Formula.ToLocal(origin + b)))
                {
                    return Crossed;
                }
            }
        }

        return above && below ? Opposite : below ? Negative : Positive;
    }

    /// <summary>The sign of each break's function on the cell.</summary>
    public void SidesOfBreaks(in InnerCell cell, bool acrossCut, Span<char> verdicts)
    {
        int count = verdicts.Length;
        Span<double> values = stackalloc double[count], least = stackalloc double[count], most = stackalloc double[count];
        least.Fill(double.PositiveInfinity);
        most.Fill(double.NegativeInfinity);
        bool curved = Formula.Traits.HasFlag(FormulaTraits.CurvedBreaks) || acrossCut || cell.Bend is not null;
        for (int sample = 0; sample < cell.Corners.Length + (curved ? FewSamples : 0); sample++)
        {
            Sides(cell.Origin, cell.Sample(sample), values);
            for (int i = 0; i < count; i++)
            {
                (least[i], most[i]) = (Math.Min(least[i], values[i]), Math.Max(most[i], values[i]));
            }
        }

        for (int i = 0; i < count; i++)
        {
            // A NaN or a function that is 0 all over leaves the choice to the points.
            double sign = least[i] > 0 ? 1 : most[i] < 0 ? -1 : 0, margin = Math.Min(sign * least[i], sign * most[i]);
            bool crossed = sign == 0
                || (curved && margin < 2 * (most[i] - least[i]) && sign * Side(cell.Origin, Lowest(cell, i, sign), i) <= 0);
            verdicts[i] = crossed ? Crossed : sign > 0 ? Positive : Negative;
        }
    }

    /// <summary>The function of one break, or for <see cref="Cut"/> the distance from the plane of theta = 0.</summary>
    public double Side(Point origin, Point offset, int index)
    {
        if (index == Cut)
        {
            return Formula.ToLocal(origin - Center + offset).Y;
        }

        Span<double> values = stackalloc double[Formula.Breaks.Count];
        Sides(origin, offset, values);
        return values[index];
    }

    /// <summary>
    /// Looks for the point of the cell where sign·side is least: a circle can enter a cell between all its samples.
    /// </summary>
    public Point Lowest(in InnerCell cell, int index, double sign)
    {
        (Point best, double lowest) = (cell.Barycenter, double.PositiveInfinity);
        for (int zoom = 0; zoom <= Zooms && lowest > 0; zoom++)
        {
            Point around = best;
            for (int sample = 0; sample < (zoom == 0 ? ManySamples : cell.Corners.Length + FewSamples); sample++)
            {
                Point point = InnerCell.Between(around, cell.StraightSample(sample), Math.ScaleB(1.0, -zoom));
                double side = sign * Side(cell.Origin, cell.Place(point), index);
                (best, lowest) = side < lowest ? (point, side) : (best, lowest);
            }
        }

        return cell.Place(best);
    }

    private static bool CrossesCut(Point a, Point b) => a.Y > 0 && b.Y < 0 && InnerCell.Between(a, b, a.Y / (a.Y - b.Y)).X > 0;

    /// <summary>Follows the edges, and the lines from each corner to the middles of the edges.</summary>
    private char SideOfCurvedCell(in InnerCell cell)
    {
        (bool above, bool below, int count) = (false, false, cell.Corners.Length);
        for (int line = 0; line < count * count * count; line++)
        {
            (int from, int a, int b) = (line / (count * count), line / count % count, line % count);
            (Point end, Point last) = (0.5 * (cell.Corners[a] + cell.Corners[b]), default);
            for (int step = 0; step <= CurveSteps && a <= b && from != a && from != b; step++)
            {
                Point straight = InnerCell.Between(cell.Corners[from], end, (double)step / CurveSteps);
                Point local = Formula.ToLocal(cell.Origin - Center + cell.Place(straight));
                if (CrossesCut(last, local) || CrossesCut(local, last))
                {
                    return Crossed;
                }

                (above, below, last) = (above || local.Y > 0, below || local.Y < 0, local.Y == 0 ? last : local);
            }
        }

        return above && below ? Opposite : below ? Negative : Positive;
    }

    private void Sides(Point origin, Point offset, Span<double> values)
    {
        Formula.Sides(Formula.Sample(Center, origin - Center + offset), values);
    }
}
