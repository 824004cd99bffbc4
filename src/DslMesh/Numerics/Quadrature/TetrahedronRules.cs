namespace DslMesh;

/// <summary>
/// Symmetric rules with fewer points than a product of Gauss rules. Their numbers solve the equations of the symmetric
/// polynomials up to their degree.
/// </summary>
internal static class TetrahedronRules
{
    /// <summary>The rules of 6, 14 and 35 points for degrees 3, 5 and 7, or else null.</summary>
    public static SimplexRule? Symmetric(int degree) => degree switch
    {
        3 => Of(
            Turned(0.13929924563012408, 0.10968771469286967, 0.05874057476253415, 0.2596688398174791),
            Turned(0.2295730790648478, 0.15320580383540094, 0.1473764931846292, 0.5826373903414891),
            Turned(0.1311276753050281, 0.20588002664704852, 0.22900712455754452, 0.02)),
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

    /// <summary>Only a half turn: with all symmetries, degree 3 takes eight points.</summary>
    private static Orbit Turned(double weight, double a, double b, double c) =>
        new(weight, [[a, b, c, 1 - a - b - c], [c, 1 - a - b - c, a, b]]);

    private static Orbit Triple(double weight, double a) => new(weight, Arrangements([a, a, a, 1 - 3 * a]));

    private static Orbit Pairs(double weight, double a) => new(weight, Arrangements([a, a, 0.5 - a, 0.5 - a]));

    private static Orbit Pair(double weight, double a, double b) => new(weight, Arrangements([a, a, b, 1 - 2 * a - b]));

    private static SimplexRule Of(params Orbit[] orbits)
    {
        List<double> points = [], weights = [];
        foreach ((double weight, IEnumerable<double[]> own) in orbits)
        {
            foreach (double[] point in own)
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

    /// <summary>Points of one weight, by their barycentric coordinates.</summary>
    private sealed record Orbit(double Weight, IEnumerable<double[]> Points);
}
