using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public sealed partial class Jet
{
    /// <summary>Midpoints and radii lose next to nothing against ends on an interval as narrow as this, for its size.</summary>
    private const double Narrow = 1e-6;

    private const int ShortestNarrow = 6, LongestNarrow = 128;

    private static Interval[] Convolve(Monomials monomials, Interval[] a, Interval[] b)
    {
        var product = new Interval[monomials.Below(monomials.Degrees[a.Length - 1] + monomials.Degrees[b.Length - 1] + 1)];
        if (monomials.Variables > 1 && product.Length is >= ShortestNarrow and <= LongestNarrow
            && TryConvolveNarrow(monomials, a, b, product))
        {
            return product;
        }

        for (int i = 0; i < a.Length; i++)
        {
            Interval factor = a[i];
            int[] targets = monomials.Products[i];
            int count = factor.IsZero ? 0 : Math.Min(targets.Length, b.Length);
            for (int j = 0; j < count; j++)
            {
                product[targets[j]] += factor * b[j];
            }
        }

        return product;
    }

    /// <summary>
    /// The product of the jets of nearly a point, in midpoints and radii, with one allowance for all the rounding of a sum. A sum
    /// of n products errs by less than n units in the last place of the sum of their magnitudes.
    /// </summary>
    [SkipLocalsInit]
    private static bool TryConvolveNarrow(Monomials monomials, Interval[] a, Interval[] b, Interval[] product)
    {
        Span<(double Middle, double Radius)> left = stackalloc (double, double)[a.Length], right = stackalloc (double, double)[b.Length];
        if (!TryCenter(a, left) || !TryCenter(b, right))
        {
            return false;
        }

        // Until the end, the product holds midpoints and radii in place of its ends.
        double rounding = (a.Length + 4) * Interval.Ulp;
        int first = b[0].IsZero ? 1 : 0;
        for (int i = 0; i < left.Length; i++)
        {
            (double middle, double radius) = left[i];
            (int[] targets, double size) = (monomials.Products[i], Math.Abs(middle));
            double perRadius = size + radius, perSize = radius + (rounding * size);
            for (int j = first, count = perRadius == 0 ? 0 : Math.Min(targets.Length, right.Length); j < count; j++)
            {
                ref Interval sum = ref product[targets[j]];
                sum = new(
                    sum.Lower + (middle * right[j].Middle),
                    sum.Upper + ((perSize * Math.Abs(right[j].Middle)) + (perRadius * right[j].Radius)));
            }
        }

        foreach (ref Interval sum in product.AsSpan())
        {
            double radius = sum.Upper * (1 + (2 * rounding));
            sum = radius == 0 ? default : Interval.Outward(sum.Lower - radius, sum.Lower + radius, Interval.Ulp, 0);
        }

        return true;
    }

    /// <summary>Fails for a wide jet, and for one whose products could underflow or overflow. An exact zero stays exact.</summary>
    private static bool TryCenter(Interval[] coefficients, Span<(double Middle, double Radius)> balls)
    {
        if (coefficients[0].Width > Narrow * coefficients[0].Magnitude && coefficients[0].Width > 1e-12)
        {
            return false;
        }

        (double largest, double widest) = (0, 0);
        for (int i = 0; i < coefficients.Length; i++)
        {
            (Interval range, double middle) = (coefficients[i], coefficients[i].Middle);
            double radius = double.MaxNative(range.Upper - middle, middle - range.Lower) * (1 + (2 * Interval.Ulp));
            balls[i] = range.IsZero ? default : range.Magnitude < 1e-120 ? (0, 1e-120) : (middle, radius + (1e-20 * Math.Abs(middle)));
            (largest, widest) = (Math.Max(largest, range.Magnitude), Math.Max(widest, range.Width));
        }

        return largest is > 1e-60 and < 1e120 && widest <= Narrow * largest;
    }
}
