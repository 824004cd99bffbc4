using System.Numerics;

namespace DslMesh;

/// <summary>
/// The γ for which r^γ·g(θ) solves the equation without data in a junction. Straightened, each wedge has g″ + γ²g = 0, with g and
/// a·g′ continuous. That gives each real root by its number, far faster than a search.
/// </summary>
internal static class ScalarExponents
{
    /// <summary>As <see cref="ExponentSearch.Leading"/>.</summary>
    public static Complex[] Leading(Junction junction, int count)
    {
        Complex[] changes = [.. junction.Wedges.Select(wedge => Distortion(wedge, wedge.End) - Distortion(wedge, wedge.Start))];
        Sector[] sectors = [.. junction.Wedges.Zip(changes, (wedge, change) =>
            new Sector(wedge.Angle + change.Imaginary, wedge.Medium.Stiffness))];
        if (junction.Ends is var (first, last))
        {
            return [.. Enumerable.Range(1, count).Select(j => (Complex)Open(sectors, first == Hold.All, last == Hold.All, j))];
        }

        // If the straightened wedges do not close up, but form a spiral, the exponents can be complex.
        return Math.Abs(changes.Sum(change => change.Real)) > 1e-14
            ? ExponentSearch.Leading(junction, count)
            : [.. Enumerable.Range(1, count).Select(j => (Complex)Closed(sectors, j))];
    }

    private static Complex Distortion(Wedge wedge, double angle) =>
        ((ScalarMedium)wedge.Medium).Distortion(Polar.OnUnitCircle(angle).Direction);

    /// <summary>With g = ρ sin ψ and g′ = γρ cos ψ, the final ψ rises with γ, and passes each root once (Prüfer).</summary>
    private static double Open(Sector[] sectors, bool startsAtZero, bool endsAtZero, int j)
    {
        double start = startsAtZero ? 0 : Math.PI / 2, turn = (startsAtZero == endsAtZero ? j : j - 0.5) * Math.PI;
        if (sectors is [var only])
        {
            return turn / only.Angle;
        }

        // An interface moves ψ by less than a quarter turn.
        double most = (turn + sectors.Length * Math.PI / 2) / sectors.Sum(sector => sector.Angle);
        return Bisect(0, most, gamma => FinalPhase(sectors, start, gamma) >= start + turn);
    }

    private static double FinalPhase(Sector[] sectors, double start, double gamma)
    {
        double phase = start;
        for (int i = 0; i < sectors.Length; i++)
        {
            if (i > 0)
            {
                double whole = Math.Round(phase / Math.PI) * Math.PI;
                (double sin, double cos) = Math.SinCos(phase - whole);
                phase = whole + Math.Atan2(sectors[i].Coefficient / sectors[i - 1].Coefficient * sin, Math.Abs(cos));
            }

            phase += gamma * sectors[i].Angle;
        }

        return phase;
    }

    /// <summary>
    /// The roots of det(M − I), with M the transfer matrix of a whole turn. They can be double, but those of the fan cut open
    /// separate them: det(M − I) is positive at the odd ones of those, and not at the even ones.
    /// </summary>
    private static double Closed(Sector[] sectors, int j)
    {
        bool isBeforeEven = j % 2 == 1;
        return Bisect(Open(sectors, true, true, j), Open(sectors, true, true, j + 1), gamma =>
            (Defect(sectors, gamma) <= 0) == isBeforeEven);
    }

    /// <summary>
    /// det(M − I) from the entries, which all vanish at a double root; 2 − trace would lose half of the digits there.
    /// </summary>
    private static double Defect(Sector[] sectors, double gamma)
    {
        (double m00, double m01, double m10, double m11) = (1, 0, 0, 1);
        foreach ((double angle, double coefficient) in sectors)
        {
            (double sin, double cos) = Math.SinCos(gamma * angle);
            double a = coefficient / sectors[0].Coefficient;
            (m00, m01, m10, m11) =
                (cos * m00 + sin / a * m10, cos * m01 + sin / a * m11, cos * m10 - a * sin * m00, cos * m11 - a * sin * m01);
        }

        double trace = m00 + m11;
        return Math.Abs(2 - trace) > 1e-9 * (Math.Abs(m00) + Math.Abs(m11)) ? 2 - trace : (m00 - 1) * (m11 - 1) - m01 * m10;
    }

    private static double Bisect(double low, double high, Func<double, bool> isPast)
    {
        while (high - low > 1e-15 * high)
        {
            double middle = (low + high) / 2;
            (low, high) = isPast(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    private readonly record struct Sector(double Angle, double Coefficient);
}
