namespace DslMesh;

/// <summary>The leading exponent of each mode of a re-entrant wedge whose two sides are alike. It is always real.</summary>
internal static class WedgeExponents
{
    /// <summary>The least positive root of factor·sin λω = λ sin ω, other than the λ = 1 of a rigid rotation.</summary>
    /// <param name="opening">ω, from π to 2π.</param>
    /// <param name="factor">∓1 for modes I and II with free sides, and ±κ with fixed ones.</param>
    public static double Of(double opening, double factor)
    {
        // For a crack the root is an end of its bracket, where rounding may hide the change of sign; so no end is evaluated.
        double half = Math.PI / opening;
        (double low, double high) = factor < 0 ? (0.5, half) : (half, factor == 1 ? 2 * half : 1);
        for (double middle; (middle = (low + high) / 2) > low && middle < high;)
        {
            (low, high) = IsBelowRoot(middle) ? (middle, high) : (low, middle);
        }

        return low;

        bool IsBelowRoot(double lambda)
        {
            if (factor != 1)
            {
                return Math.Sign(factor) * ((factor * Math.Sin(lambda * opening)) - (lambda * Math.Sin(opening))) > 0;
            }

            // The equation divided by λ − 1.
            double step = (lambda - 1) * opening / 2;
            return opening * Math.Cos(step + opening) * (step == 0 ? 1 : Math.Sin(step) / step) < Math.Sin(opening);
        }
    }
}
