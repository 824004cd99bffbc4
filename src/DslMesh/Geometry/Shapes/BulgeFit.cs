using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Finds the bulge of the lowest degree that follows a function, which vanishes on the boundary of its part.</summary>
internal static class BulgeFit
{
    private static readonly ConcurrentDictionary<(int, int), (double[][] Nodes, PivotedLu Factors)> Systems = [];

    // Skewed, so that they are no nodes of a fit.
    private static readonly ConcurrentDictionary<int, double[][]> Probes = [];

    /// <summary>What no fit can be expected to beat on a part of this size, whose points carry the rounding of a place.</summary>
    public static double Rounding(double size, double place) => 2e-15 * size + 5e-16 * place;

    /// <param name="corners">Those of the part.</param>
    /// <param name="step">The function, of the barycentric coordinates.</param>
    /// <param name="tolerance">The error that ends the search.</param>
    /// <param name="highest">A degree that is known to be enough.</param>
    /// <returns>The best bulge, or null for none, and its error.</returns>
    public static (Bulge? Bulge, double Error) Best(
        int corners, Func<double[], Point> step, double tolerance, int highest = int.MaxValue)
    {
        double[][] probes = Probes.GetOrAdd(corners, Skewed);
        Point[] wanted = Array.ConvertAll(probes, step.Invoke);
        (Bulge? Bulge, double Error) best = (null, Error(null, probes, wanted));

        // Beyond these degrees, the powers of a variable are too much alike.
        highest = Math.Min(highest, corners switch { 2 => 32, 3 => 22, _ => 16 });
        for (int degree = corners, stalls = 0; degree <= highest && best.Error > tolerance && stalls < 2;)
        {
            Bulge bulge = Interpolate(corners, degree, step);
            double error = Error(bulge, probes, wanted);
            bool isNoise = error > 0.5 * best.Error && best.Error < 1e3 * tolerance;
            (best, stalls) = (error < (isNoise ? 0 : best.Error) ? (bulge, error) : best, isNoise ? stalls + 1 : 0);
            degree = degree == highest ? degree + 1 : Math.Min(highest, degree + (degree < 6 ? 1 : degree < 16 ? 2 : 3));
        }

        return best;
    }

    public static Bulge Interpolate(int corners, int degree, Func<double[], Point> step)
    {
        (double[][] nodes, PivotedLu factors) = Systems.GetOrAdd((corners, degree), static key =>
        {
            double[][] inner = SimplexNodes.Inner(key.Item1, key.Item2);
            return (inner, Factors(key.Item2, inner));
        });
        return new Bulge(corners, degree, factors.Solve(Array.ConvertAll(nodes, step.Invoke)));
    }

    private static double Error(Bulge? bulge, double[][] probes, Point[] wanted)
    {
        double error = 0;
        for (int i = 0; i < probes.Length; i++)
        {
            double[] at = probes[i];
            Point found = bulge?.At(at[0], at[1], at.Length > 2 ? at[2] : 1, at.Length > 3 ? at[3] : 1) ?? default;
            error = Math.Max(error, (found - wanted[i]).Length);
        }

        return error;
    }

    private static double[][] Skewed(int corners) => Array.ConvertAll(SimplexNodes.Inner(corners, corners == 2 ? 11 : 7), node =>
    {
        double[] skewed = [.. node.Select((coordinate, corner) => coordinate * (1 + 0.137 * corner))];
        double sum = skewed.Sum();
        return Array.ConvertAll(skewed, coordinate => coordinate / sum);
    });

    /// <summary>What takes the values of a bulge at inner points of its part to its terms.</summary>
    public static PivotedLu Factors(int degree, double[][] nodes)
    {
        int corners = nodes[0].Length;
        (int S, int T, int U)[] powers = [.. Bulge.Powers(corners, degree)];
        return new PivotedLu(Array.ConvertAll(nodes, at =>
        {
            double product = Lanes64.Sum(Bulge.Variables<Lanes64>(
                at[0], at[1], corners > 2 ? at[2] : 1, corners > 3 ? at[3] : 1, out Lanes64 s, out Lanes64 t, out Lanes64 u));
            return Array.ConvertAll(powers, power => product
                * Math.Pow(Lanes64.Sum(s), power.S) * Math.Pow(Lanes64.Sum(t), power.T) * Math.Pow(Lanes64.Sum(u), power.U));
        }));
    }
}
