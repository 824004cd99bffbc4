using System.Numerics;

namespace DslMesh;

/// <summary>
/// Takes the finite part of an integral whose integrand is a sum of known powers of r near a corner, which may diverge. The
/// weight of layer l is (1 − exp(−r²/ρ²))^m with ρ = first/2^l. It is smooth, so it need not follow the cells. The integrals with
/// these weights differ from the finite part by the same powers of ρ, which Richardson's extrapolation removes.
/// </summary>
internal sealed record Layers(double First, int Count, int Power)
{
    public double Last => Math.ScaleB(First, 1 - Count);

    /// <summary>The limit of the sums of successive layers, and its estimated error.</summary>
    /// <param name="sums">At least two.</param>
    /// <param name="powers">The powers of ρ that they may hold, by rising real part; none is 0.</param>
    public static (double Value, double Doubt) Limit(ReadOnlySpan<double> sums, Complex[] powers)
    {
        var best = new (double Value, double Doubt)[sums.Length];
        Complex[] before = [];
        for (int layer = 0; layer < sums.Length; layer++)
        {
            var row = new Complex[Math.Min(layer, powers.Length) + 1];
            (row[0], best[layer]) =
                (sums[layer], (sums[layer], layer == 0 ? double.MaxValue : Math.Abs(sums[layer] - sums[layer - 1])));
            for (int order = 1; order < row.Length; order++)
            {
                row[order] = row[order - 1] + (row[order - 1] - before[order - 1]) / (Complex.Pow(2, powers[order - 1]) - 1);
                double doubt = Math.Max((row[order] - row[order - 1]).Magnitude, (row[order] - before[order - 1]).Magnitude);
                best[layer] = doubt < best[layer].Doubt ? (row[order].Real, doubt) : best[layer];
            }

            before = row;
        }

        // Outer layers have less rounding, but count only if the inner ones, which see more, do not contradict them.
        return best.Reverse().Aggregate((inner, outer) =>
            !double.IsFinite(inner.Value)
                || (outer.Doubt < inner.Doubt && Math.Abs(outer.Value - inner.Value) <= 1e4 * inner.Doubt)
                ? outer
                : inner);
    }

    /// <summary>The same for sums that hold a few unknown powers: each of Aitken's steps removes the strongest.</summary>
    public static (double Value, double Doubt) Limit(double[] sums)
    {
        (double Value, double Doubt) best = (0, double.MaxValue);
        for (int step = 0; step < 4 && sums.Length >= 4; step++)
        {
            sums = [.. sums.Zip(sums.Skip(1), sums.Skip(2)).Select(three => Aitken(three.First, three.Second, three.Third))];
            best = Limit(sums, []) is var own && own.Doubt < best.Doubt ? own : best;
        }

        return best;

        static double Aitken(double a, double b, double c) => c == b ? c : c - (c - b) * ((c - b) / (c - b - (b - a)));
    }

    /// <summary>The weight of each layer at a radius, and its derivative.</summary>
    public void Weights(double radius, Span<double> weights, Span<double> slopes)
    {
        // Halving ρ takes the exponential to its fourth power; its complement is kept, which has the digits.
        double square = radius / First * (radius / First), half = Math.Tanh(square / 2), rise = 2 * half / (1 + half);
        for (int layer = 0; layer < Count; layer++, square *= 4)
        {
            double power = rise == 1 ? 1 : Whole(rise, Power - 1);
            (weights[layer], slopes[layer]) = (power * rise, Power * power * (1 - rise) * 2 * square / radius);
            rise = square > 10 ? 1 : rise * (2 - rise);
            rise *= 2 - rise;
        }
    }

    /// <summary>A whole power.</summary>
    public static double Whole(double x, int power)
    {
        double product = 1;
        for (int i = 0; i < power; i++)
        {
            product *= x;
        }

        return product;
    }
}
