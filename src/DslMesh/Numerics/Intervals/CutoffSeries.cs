using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Encloses the Taylor coefficients of the cutoff f(1 − s)/(f(s) + f(1 − s)), where f(s) = exp(−1/s) for s &gt; 0.
/// </summary>
internal static class CutoffSeries
{
    // The formula overestimates badly on a wide interval, so that is covered by narrow, tabulated ones.
    private const int Pieces = 1024;

    /// <summary>A sketch takes the ends of so many pieces, which resolve the cutoff and are soon at hand.</summary>
    private const int SketchPieces = 128;

    private const double NearlyAPoint = 1e-6;

    private const int SpareOrders = 3;

    private static readonly ConcurrentDictionary<int, Interval[]?[]> Tables = new();

    private static readonly Interval[]?[] Sketches = new Interval[]?[2 * SketchPieces];

    /// <param name="s">The interval.</param>
    /// <param name="order">The order.</param>
    /// <param name="isSketch">Whether the derivatives may come from samples, and so be no enclosure.</param>
    public static Interval[] On(Interval s, int order, bool isSketch = false)
    {
        s = s.Within(new(0, 1));
        if (s.Width <= NearlyAPoint)
        {
            return OnNarrow(s, order);
        }

        int pieces = isSketch ? SketchPieces : Pieces, first = (int)(s.Lower * pieces), end = (int)Math.Ceiling(s.Upper * pieces);
        Interval[]?[] table = isSketch ? Sketches : Tables.GetOrAdd(order, static _ => new Interval[]?[2 * Pieces]);
        Interval[] hull = [.. Node(table, pieces + first, order)];
        for (int low = pieces + first, high = pieces + end; low < high; low = (low + 1) / 2, high /= 2)
        {
            Widen(hull, low % 2 == 1 ? Node(table, low, order) : hull);
            Widen(hull, high % 2 == 1 ? Node(table, high - 1, order) : hull);
        }

        return hull;
    }

    /// <summary>The table is a binary tree over the pieces, filled on demand. Threads that race write the same numbers.</summary>
    private static Interval[] Node(Interval[]?[] table, int node, int order)
    {
        if (Volatile.Read(ref table[node]) is not { } series)
        {
            double pieces = table.Length / 2, piece = node - pieces;
            if (piece >= 0 && table != Sketches)
            {
                series = OnPiece(new(piece / pieces, (piece + 1) / pieces), order);
            }
            else
            {
                series = piece >= 0 ? OnNarrow(piece / pieces, order) : [.. Node(table, 2 * node, order)];
                Widen(series, piece >= 0 ? OnNarrow((piece + 1) / pieces, order) : Node(table, (2 * node) + 1, order));
            }

            Volatile.Write(ref table[node], series);
        }

        return series;
    }

    private static void Widen(Interval[] hull, Interval[] series)
    {
        for (int n = 0; n < hull.Length; n++)
        {
            hull[n] = Interval.Hull(hull[n], series[n]);
        }
    }

    /// <summary>The mean value theorem sharpens each coefficient by the next, from a few orders above those wanted.</summary>
    private static Interval[] OnPiece(Interval s, int order)
    {
        Interval[] series = OnNarrow(s, order + SpareOrders), middle = OnNarrow(s.Middle, order + SpareOrders - 1);
        for (int n = middle.Length - 1; n >= 0; n--)
        {
            series[n] = series[n].Within(middle[n] + ((n + 1) * series[n + 1] * (s - s.Middle)));
        }

        return series[..(order + 1)];
    }

    private static Interval[] OnNarrow(Interval s, int order)
    {
        Jet rising = Jet.Variable(Monomials.Of(1, order), 0, s, 1);
        Jet f = Flat(rising), mirrored = Flat(1 - rising), sum = f + mirrored;

        // Dividing the smaller of the two keeps the tiny derivatives near either end accurate.
        Interval[] series = (s.Middle < 0.5 ? 1 - (f / sum) : mirrored / sum).Series(order);
        series[0] = series[0].Within(new(0, 1));
        return series;
    }

    private static Jet Flat(Jet s)
    {
        if (s.Value.Lower >= 1.0 / Pieces)
        {
            return Jet.Exp(-1 / s);
        }

        // Cauchy's estimate on the circle of radius s/2 gives (2/s)ⁿ·exp(−2/(3s)), which rises with s up to 2/(3n).
        Interval twiceInverse = 2 / (Interval)Math.Max(s.Value.Upper, 1.0 / Pieces);
        Interval size = Interval.Exp(-twiceInverse / 3);
        return new(s.Monomials,
            [.. Enumerable.Range(0, s.Monomials.Count).Select(
                n => Interval.Symmetric((size * Interval.Pow(twiceInverse, n)).Upper))]);
    }
}
