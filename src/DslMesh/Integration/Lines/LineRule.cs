namespace DslMesh;

/// <summary>
/// The rules for a tetrahedron whose first corner, or first edge, lies on a singular line. They are products of rules on that
/// corner or edge, on the side opposite, and in t, the part of the way from the one to the other. In t the integrand is a sum of
/// powers and logarithms, and so smooth in ln t; Gauss rules cover ever longer ranges of that.
/// </summary>
/// <param name="Apexes">1 for a corner, 2 for an edge.</param>
/// <param name="Decay">The integral up to t falls like this power of t.</param>
/// <param name="Depth">The largest −ln t. The rest is taken to follow that power exactly.</param>
internal readonly record struct LineRule(int Apexes, double Decay, int Depth) : IComparable<LineRule>
{
    /// <summary>What lies deeper than this many decay lengths is below 1e-10.</summary>
    private const double DecayLengths = 24;

    /// <summary>Deeper than this, the square of a gradient could overflow.</summary>
    private const int Deepest = 230;

    private const double FirstRange = 0.25, Growth = 2.6;

    /// <param name="apexes">1 for a corner, 2 for an edge.</param>
    /// <param name="gamma">The smallest exponent.</param>
    /// <param name="least">The smallest t at which rounding does no harm.</param>
    public static LineRule For(int apexes, double gamma, double least)
    {
        double decay = Math.Min(2 * gamma, 2) + (2 - apexes), needed = Math.Min(Math.Ceiling(DecayLengths / decay), Deepest);

        // Depths come in steps, so that pieces share their rules.
        return new(apexes, decay, (int)Math.Min(needed, Math.Max(6, 2 * Math.Floor(-Math.Log(least) / 2))));
    }

    public int CompareTo(LineRule other) => (Apexes, Decay, Depth).CompareTo((other.Apexes, other.Decay, other.Depth));

    /// <param name="degree">The degree to which the rules across t are exact.</param>
    /// <param name="stepsLeft">How many better rules follow. A lower one stops sooner, which shows if that matters.</param>
    public SimplexRule Points(int degree, int stepsLeft)
    {
        SimplexRule opposite = SimplexRule.ForDegree(3 - Apexes, degree), own = SimplexRule.ForDegree(Apexes - 1, degree);
        List<double> places = [], weights = [];
        foreach ((double t, double dt) in Radial((degree / 2) + 1, Depth - (stepsLeft * Math.Max(1, 0.04 * Depth))))
        {
            double measure = dt * (Apexes == 1 ? 3 * t * t : 6 * t * (1 - t));
            for (int i = 0; i < own.Count; i++)
            {
                for (int j = 0; j < opposite.Count; j++)
                {
                    places.AddRange(own.Barycentric(i).ToArray().Select(share => (1 - t) * share));
                    places.AddRange(opposite.Barycentric(j).ToArray().Select(share => t * share));
                    weights.Add(measure * own.Weights[i] * opposite.Weights[j]);
                }
            }
        }

        return new SimplexRule(3, [.. places], [.. weights]);
    }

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
