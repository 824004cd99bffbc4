namespace DslMesh;

/// <summary>
/// A simplex inside a cell. Its corners are barycentric coordinates 1 to d of the cell, and are multiples of 2⁻⁴², so that
/// the patches of a cell tile it exactly.
/// </summary>
internal readonly record struct Patch(Simplex Corners, int Dimension)
{
    private const double FinestGrid = 1L << 42;

    /// <summary>
    /// The point about which u is expanded: nearly the barycentre, but on none of the lines where formulas like to break.
    /// </summary>
    public Point Center => (1.0 / 1024) * (Dimension == 2
        ? (340 * Corners[0]) + (341 * Corners[1]) + (343 * Corners[2])
        : (253 * Corners[0]) + (255 * Corners[1]) + (256 * Corners[2]) + (260 * Corners[3]));

    public bool IsWholeCell { get; private init; }

    public static Patch WholeCell(int dimension)
    {
        Simplex corners = default;
        (corners[1], corners[2], corners[3]) = (new(1, 0), new(0, 1), new(0, 0, dimension - 2));
        return new(corners, dimension) { IsWholeCell = true };
    }

    /// <summary>
    /// A point of a cell, and a box that holds it in spite of rounding. A corner at the origin costs no digits.
    /// </summary>
    public static (Point Point, Box Box) Locate(in Simplex cell, Point at, int dimension)
    {
        ReadOnlySpan<double> weights = [1 - at.X - at.Y - at.Z, at.X, at.Y, at.Z];
        double size = 0;
        for (int i = 0; i <= dimension; i++)
        {
            size += weights[i] * cell[i].MaxNorm;
        }

        Point point = cell.At(weights[..(dimension + 1)]);
        return (point, Box.Around(point, 4 * Interval.Ulp * size, dimension));
    }

    /// <summary>The vector in a cell for a difference of barycentric coordinates.</summary>
    public static Point Along(in Simplex cell, Point difference) =>
        (difference.X * (cell[1] - cell[0])) + (difference.Y * (cell[2] - cell[0])) + (difference.Z * (cell[3] - cell[0]));

    /// <summary>The corners of the patch in a cell, and a box around them.</summary>
    public (Simplex Corners, Box Box) In(in Simplex cell)
    {
        Simplex corners = default;
        (corners[0], Box hull) = Locate(cell, Corners[0], Dimension);
        for (int i = 1; i <= Dimension; i++)
        {
            (corners[i], Box box) = Locate(cell, Corners[i], Dimension);
            hull = Box.Hull(hull, box);
        }

        return (corners, hull);
    }

    /// <summary>Halves the longest edge, unless its midpoint is off the grid.</summary>
    public bool TrySplit(in Simplex cell, out Patch first, out Patch second)
    {
        (int From, int To, double Length) longest = default;
        for (int to = 1; to <= Dimension; to++)
        {
            for (int from = 0; from < to; from++)
            {
                double length = Along(cell, Corners[to] - Corners[from]).Length;
                longest = length > 1.000001 * longest.Length ? (from, to, length) : longest;
            }
        }

        Simplex one = Corners, other = Corners;
        Point middle = one[longest.From] = other[longest.To] = 0.5 * (Corners[longest.From] + Corners[longest.To]);
        (first, second) = (new(one, Dimension), new(other, Dimension));
        return double.IsInteger(middle.X * FinestGrid) && double.IsInteger(middle.Y * FinestGrid)
            && double.IsInteger(middle.Z * FinestGrid);
    }
}
