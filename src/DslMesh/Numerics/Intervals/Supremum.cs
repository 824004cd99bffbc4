namespace DslMesh;

/// <summary>Interval branch and bound.</summary>
internal static class Supremum
{
    /// <summary>Below this, an enclosure is mostly the allowance for underflow, which no split reduces.</summary>
    private const double Negligible = 1e-295;

    /// <summary>
    /// An upper bound on a function over a set. The part with the largest enclosure is split until that is within
    /// <paramref name="ratio"/> of a value which the function takes, or until the splits are spent. Only sharpness depends on
    /// either.
    /// </summary>
    /// <param name="set">The set.</param>
    /// <param name="enclose">Encloses the function, which is not negative, on a part of the set.</param>
    /// <param name="ratio">The overestimate that is good enough.</param>
    /// <param name="splits">The most splits to make.</param>
    /// <param name="known">An upper bound from elsewhere.</param>
    public static double Over<T>(
        T set, Func<T, Interval> enclose, double ratio, int splits, double known = double.PositiveInfinity)
        where T : struct, IDivisible<T>
    {
        // Among equal enclosures, such as infinite ones, the oldest goes first, so that the samples spread over the set.
        var largestFirst = new PriorityQueue<T, (double Negated, int Age)>([(set, (-enclose(set).Upper, 0))]);
        double attained = 0;
        for (int split = 1; ; split++)
        {
            largestFirst.TryDequeue(out T part, out var priority);
            double upper = -priority.Negated, best = Math.Min(upper, known);

            // Sampling costs as much as enclosing, and the best sample soon stops changing.
            if (split < 32 || split % 4 == 0)
            {
                attained = Math.Max(attained, enclose(part.Center).Lower);
            }

            if (best <= ratio * attained || best < Negligible || split > splits)
            {
                return best;
            }

            (T first, T second) = part.Split();
            largestFirst.Enqueue(first, (-Math.Min(upper, enclose(first).Upper), split));
            largestFirst.Enqueue(second, (-Math.Min(upper, enclose(second).Upper), split));
        }
    }
}

/// <summary>A set that branch and bound can halve and sample.</summary>
internal interface IDivisible<T>
{
    /// <summary>One point of the set, as a set.</summary>
    T Center { get; }

    (T First, T Second) Split();
}
