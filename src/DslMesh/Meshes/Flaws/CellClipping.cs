using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Cuts a facet down to what lies in a cell.</summary>
internal readonly struct CellClipping(in Simplex corners, int dimension)
{
    /// <summary>Each side adds at most one corner to a convex polygon, and rounding at most half as many again.</summary>
    public const int MostCorners = 16;

    public readonly Simplex Corners = corners;
    public readonly Simplex Gradients = corners.BarycentricGradients(dimension);

    /// <summary>A point of a facet whose barycentric coordinates in the cell are at least those given, if there is one.</summary>
    /// <param name="polygon">The facet's d corners, with room for more. It is overwritten.</param>
    /// <param name="least">The bound for each coordinate.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point? PointOf(Span<Point> polygon, ReadOnlySpan<double> least)
    {
        // Most facets lie wholly beyond one side.
        for (int side = 0; side <= dimension; side++)
        {
            double bound = least[side];
            if (Coordinate(side, polygon[0]) < bound && Coordinate(side, polygon[1]) < bound
                && Coordinate(side, polygon[dimension - 1]) < bound)
            {
                return null;
            }
        }

        int count = dimension;
        for (int side = 0; side <= dimension && count > 0; side++)
        {
            count = Clip(polygon, count, side, least[side]);
        }

        Point sum = default;
        foreach (Point point in polygon[..count])
        {
            sum += point - polygon[0];
        }

        return count > 0 ? polygon[0] + (1.0 / count) * sum : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Coordinate(int side, Point point) => Point.Dot(Gradients[side], point - Corners[side == 0 ? 1 : 0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Clip(Span<Point> polygon, int count, int side, double least)
    {
        Span<Point> kept = stackalloc Point[MostCorners];
        (int found, Point from) = (0, polygon[count - 1]);
        double before = Coordinate(side, from) - least;
        foreach (Point to in polygon[..count])
        {
            double after = Coordinate(side, to) - least;
            if ((before >= 0) != (after >= 0))
            {
                kept[found++] = from + before / (before - after) * (to - from);
            }

            if (after >= 0)
            {
                kept[found++] = to;
            }

            (from, before) = (to, after);
        }

        kept[..found].CopyTo(polygon);
        return found;
    }
}
