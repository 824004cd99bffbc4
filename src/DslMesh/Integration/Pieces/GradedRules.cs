namespace DslMesh;

/// <summary>
/// The rules for a simplex whose first corners lie where u is singular. In t the integrand is a sum of powers and logarithms, and
/// so smooth in ln t; Gauss rules cover ever longer ranges of that.
/// </summary>
/// <param name="Dimension">That of the simplex.</param>
/// <param name="Apexes">1 for a corner, 2 for an edge, 3 for a face.</param>
/// <param name="Decay">The integral up to t falls like this power of t.</param>
/// <param name="Depth">The largest −ln t. The rest is taken to follow that power exactly.</param>
internal sealed record GradedRules(int Dimension, int Apexes, double Decay, int Depth) : RuleFamily(Apexes)
{
    /// <summary>Rules keep this many times further from a singularity than rounding moves their points.</summary>
    public const double Clearance = 300;

    /// <summary>What lies deeper than this many decay lengths is below 1e-10.</summary>
    private const double DecayLengths = 24;

    /// <summary>Deeper than this, the square of a gradient could overflow.</summary>
    private const int Deepest = 230;

    private const double FirstRange = 0.25, Growth = 2.6;

    public override (int, double, int) Rank => (Apexes, Decay, Depth);

    /// <param name="dimension">That of the simplex.</param>
    /// <param name="apexes">How many of its corners are singular.</param>
    /// <param name="gamma">The smallest exponent.</param>
    /// <param name="least">The smallest t at which rounding does no harm.</param>
    public static GradedRules For(int dimension, int apexes, double gamma, double least)
    {
        double decay = Math.Min(2 * gamma, 2) + (dimension - 1 - apexes);
        double needed = Math.Min(Math.Ceiling(DecayLengths / decay), Deepest);

        // Depths come in steps, so that pieces share their rules.
        return new(dimension, apexes, decay, (int)Math.Min(needed, Math.Max(6, 2 * Math.Floor(-Math.Log(least) / 2))));
    }

    /// <summary>A lower rule stops sooner, which shows if that matters.</summary>
    public override SimplexRule Points(Rung rung)
    {
        (double T, double Weight)[] way = [.. Radial((rung.Degree / 2) + 1, Depth - (rung.Above * Math.Max(1, 0.04 * Depth)))];
        return SimplexRule.Join(
            SimplexRule.ForDegree(Apexes - 1, rung.Degree), SimplexRule.ForDegree(Dimension - Apexes, rung.Degree),
            ([.. way.Select(node => node.T)], [.. way.Select(node => node.Weight * CrossSection(node.T))]));
    }

    private double CrossSection(double t) =>
        (Dimension == 3 && Apexes == 2 ? 6 : Dimension) * Math.Pow(t, Dimension - Apexes) * Math.Pow(1 - t, Apexes - 1);

    private IEnumerable<(double T, double Weight)> Radial(int count, double depth)
    {
        // Far from the line the polynomials count, for which a rule in t itself is better.
        (double[] nodes, double[] weights) = GaussJacobi.Rule(count + 4, 0);
        for (int i = 0; i < nodes.Length; i++)
        {
            yield return (FirstRange + ((1 - FirstRange) * nodes[i]), (1 - FirstRange) * weights[i]);
        }

        (nodes, weights) = GaussJacobi.Rule(count + 2, 0);
        double start = -Math.Log(FirstRange);
        int ranges = (int)Math.Ceiling(Math.Log(depth / start) / Math.Log(Growth));
        for (int range = 0; range < ranges; range++)
        {
            double from = start * Math.Pow(depth / start, (double)range / ranges);
            double length = from * (Math.Pow(depth / start, 1.0 / ranges) - 1);
            for (int i = 0; i < nodes.Length; i++)
            {
                double t = Math.Exp(-(from + (length * nodes[i])));
                yield return (t, t * length * weights[i]);
            }
        }

        yield return (Math.Exp(-depth), Math.Exp(-depth) / Decay);
    }
}
