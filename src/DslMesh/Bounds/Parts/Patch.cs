using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A simplex inside a cell. Its corners are barycentric coordinates 1 to d of the cell, and are multiples of 2⁻⁴², so that
/// the patches of a cell tile it exactly.
/// </summary>
internal readonly record struct Patch(Simplex Corners, int Dimension)
{
    private const double FinestGrid = 1L << 42;

    /// <summary>
    /// Those of the point about which u is expanded: nearly the barycentre, but on none of the lines where formulas like to
    /// break.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> CenterWeights(int dimension) =>
        dimension == 2 ? [340 / 1024.0, 341 / 1024.0, 343 / 1024.0] : [253 / 1024.0, 255 / 1024.0, 256 / 1024.0, 260 / 1024.0];

    public static Patch WholeCell(int dimension)
    {
        Simplex corners = default;
        (corners[1], corners[2], corners[3]) = (new(1, 0), new(0, 1), new(0, 0, dimension - 2));
        return new(corners, dimension);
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
    /// <param name="shape">The cell, <see cref="Simplex.Normalised"/>.</param>
    /// <param name="first">One half.</param>
    /// <param name="second">The other.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySplit(in Simplex shape, out Patch first, out Patch second)
    {
        Simplex one = Corners, other = Corners;
        (int From, int To, double Square) longest = default;
        for (int to = 1; to <= Dimension; to++)
        {
            for (int from = 0; from < to; from++)
            {
                Point change = one[to] - one[from], edge = (change.X * shape[1]) + (change.Y * shape[2]) + (change.Z * shape[3]);
                double square = Point.Dot(edge, edge);
                longest = square > 1.000001 * longest.Square ? (from, to, square) : longest;
            }
        }

        Point middle = one[longest.From] = other[longest.To] = 0.5 * (one[longest.From] + one[longest.To]);
        first = new(one, Dimension);
        second = new(other, Dimension);
        return double.IsInteger(middle.X * FinestGrid) && double.IsInteger(middle.Y * FinestGrid)
            && double.IsInteger(middle.Z * FinestGrid);
    }
}
