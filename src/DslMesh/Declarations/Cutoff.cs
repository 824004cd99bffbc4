namespace DslMesh;

/// <summary>Cutoff functions χ, which confine a singular term to a disc or a ball.</summary>
public static class Cutoff
{
    /// <summary>
    /// A C^∞ step from 1 to 0: f(1 − s) / (f(s) + f(1 − s)), with f(s) = exp(−1/s) and s = (r − inner) / (outer − inner).
    /// </summary>
    /// <param name="r">The distance from the singular point.</param>
    /// <param name="inner">The result is 1 up to this distance.</param>
    /// <param name="outer">The result is 0 from this distance on.</param>
    /// <exception cref="ArgumentException">
    /// The radii are not finite with <paramref name="inner"/> below <paramref name="outer"/>.
    /// </exception>
    public static double Smooth(double r, double inner, double outer)
    {
        if (!AreRadii(inner, outer))
        {
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"A cutoff needs finite radii with inner < outer, but has inner = {inner} and outer = {outer}."),
                nameof(inner));
        }

        double s = (r - inner) / (outer - inner);
        return s <= 0 ? 1 : s >= 1 ? 0 : 1 / (1 + Math.Exp(1 / (1 - s) - 1 / s));
    }

    internal static bool AreRadii(double inner, double outer) => inner < outer && double.IsFinite(outer - inner);
}
