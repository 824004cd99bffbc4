namespace DslMesh;

/// <summary>
/// Symmetric rules with about half the points of a product of Gauss rules. Their numbers solve the equations of the symmetric
/// polynomials up to their degree.
/// </summary>
internal static class TetrahedronRules
{
    /// <summary>The rule of 14 points for degree 5, that of 35 for degree 7, or else null.</summary>
    public static SimplexRule? Symmetric(int degree) => degree switch
    {
        5 => Of(
            Triple(0.11268792571801585, 0.3108859192633006),
            Triple(0.07349304311636196, 0.09273525031089122),
            Pairs(0.042546020777081466, 0.04550370412564965)),
        7 => Of(
            Triple(0.09548528946413085, 0.25),
            Triple(0.04232958120996703, 0.3157011497782028),
            Pairs(0.03189692783285758, 0.05048982259839637),
            Pair(0.03720713072833462, 0.18883383102600104, 0.047160700360997884),
            Pair(0.008110770829903342, 0.021265472541483248, 0.14663881381848495)),
        _ => null,
    };

    private static Orbit Triple(double weight, double a) => new(weight, [a, a, a, 1 - 3 * a]);

    private static Orbit Pairs(double weight, double a) => new(weight, [a, a, 0.5 - a, 0.5 - a]);

    private static Orbit Pair(double weight, double a, double b) => new(weight, [a, a, b, 1 - 2 * a - b]);

    private static SimplexRule Of(params Orbit[] orbits)
    {
        List<double> points = [], weights = [];
        foreach ((double weight, double[] coordinates) in orbits)
        {
            foreach (double[] point in Arrangements(coordinates))
            {
                points.AddRange(point);
                weights.Add(weight);
            }
        }

        return new SimplexRule(3, [.. points], [.. weights]);
    }

    /// <summary>Each different order of some numbers.</summary>
    private static IEnumerable<double[]> Arrangements(double[] numbers) => numbers.Length == 1
        ? [numbers]
        : Enumerable.Range(0, numbers.Length).Where(i => Array.IndexOf(numbers, numbers[i]) == i).SelectMany(
            i => Arrangements([.. numbers[..i], .. numbers[(i + 1)..]]).Select(double[] (rest) => [numbers[i], .. rest]));

    /// <summary>The weight of the points whose barycentric coordinates are these, in any order.</summary>
    private sealed record Orbit(double Weight, double[] Coordinates);
}
