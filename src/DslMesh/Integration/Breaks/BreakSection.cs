namespace DslMesh;

/// <summary>A piece as one break of its formula sees it. A level is the left side of the comparison less the right.</summary>
internal readonly struct BreakSection
{
    /// <summary>A corner may miss the break by this part of the levels, besides their rounding.</summary>
    private const double Tolerance = 1e-13, Rounding = 1e-15;

    private readonly Branch branch;
    private readonly int index, dimension;
    private readonly Point first;
    private readonly double fourth, tolerance;

    public BreakSection(Branch branch, int index, in Piece piece, int dimension)
    {
        (this.branch, this.index, this.dimension) = (branch, index, dimension);
        first = new(LevelAt(piece, piece.Corners[0]), LevelAt(piece, piece.Corners[1]), LevelAt(piece, piece.Corners[2]));
        fourth = dimension == 2 ? first.Z : LevelAt(piece, piece.Corners[3]);
        (double low, double high) = (fourth, fourth);
        for (int corner = 0; corner < 3; corner++)
        {
            (low, high) = (Math.Min(low, first[corner]), Math.Max(high, first[corner]));
        }

        double far = piece.Home.MaxNorm + (piece.Shift + piece.Corners[0]).MaxNorm;
        Blur = Rounding * (1 + (far / piece.Corners.Extent(dimension)));
        tolerance = Math.Min(Tolerance + (10 * Blur), 1e-3) * (high - low);
        for (int corner = 0; corner <= dimension && low < high; corner++)
        {
            Apexes |= this[corner] == 0 ? 1 << corner : 0;
        }

        Remoteness = low < high ? Math.Max(0, Math.Max(low, -high) / (high - low)) : double.PositiveInfinity;
    }

    /// <summary>The mask of the corners on the break.</summary>
    public int Apexes { get; }

    /// <summary>The distance from the break, in widths of the piece.</summary>
    public double Remoteness { get; }

    /// <summary>How far rounding moves a point, as a part of the piece.</summary>
    public double Blur { get; }

    /// <summary>The level of a corner; 0 on the break.</summary>
    public double this[int corner] =>
        (corner == 3 ? fourth : first[corner]) is var level && Math.Abs(level) <= tolerance ? 0 : level;

    /// <summary>Whether the levels are those of a linear function.</summary>
    public bool IsFlat(in Piece piece)
    {
        double mean = (first.X + first.Y + first.Z + (dimension == 2 ? 0 : fourth)) / (dimension + 1);
        return Math.Abs(LevelAt(piece, piece.Corners.Barycentre(dimension)) - mean) <= tolerance;
    }

    /// <summary>The part of the way between two corners at which the level is 0; NaN if it only jumps, as an angle may.</summary>
    public double Crossing(in Piece piece, int a, int b)
    {
        (double from, double atFrom, double to, double atTo) = (0, this[a], 1, this[b]);
        for (int step = 0; step < 40; step++)
        {
            // False position, in its Illinois form.
            double share = from + ((to - from) * atFrom / (atFrom - atTo));
            double level = LevelAt(piece, InnerCell.Between(piece.Corners[a], piece.Corners[b], share));
            if (Math.Abs(level) <= 0.1 * tolerance)
            {
                return share;
            }

            (from, atFrom) = level < 0 == atTo < 0 ? (from, atFrom / 2) : (to, atTo);
            (to, atTo) = (share, level);
        }

        return double.NaN;
    }

    private double LevelAt(in Piece piece, Point straight)
    {
        Point offset = piece.Map?.Position(piece.Home, piece.Shift + straight) ?? piece.Shift + straight;
        Span<double> sides = stackalloc double[branch.Formula.Breaks.Count];
        branch.Formula.Sides(branch.Formula.Sample(branch.Center, piece.Home - branch.Center + offset), sides);
        return sides[index];
    }
}
