using System.Collections.Concurrent;

namespace DslMesh;

/// <summary>The monomials of up to three variables through one order, numbered by rising degree.</summary>
internal sealed class Monomials
{
    private static readonly ConcurrentDictionary<(int, int), Monomials> Known = new();

    private static readonly double[][] Pascal = [.. PascalRows()];

    private readonly int[] starts;

    private Monomials(int variables, int order)
    {
        (Variables, Order) = (variables, order);
        Exponents =
        [
            .. from degree in Enumerable.Range(0, order + 1)
               from z in Enumerable.Range(0, variables > 2 ? degree + 1 : 1)
               from y in Enumerable.Range(0, variables > 1 ? degree - z + 1 : 1)
               select (degree - y - z, y, z),
        ];
        Degrees = [.. Exponents.Select(e => e.X + e.Y + e.Z)];
        starts = [.. Enumerable.Range(0, order + 2).Select(degree => Degrees.Count(other => other < degree))];
        var numbers = Exponents.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Products =
        [
            .. Exponents.Select((a, i) =>
                Exponents.Take(starts[order - Degrees[i] + 1]).Select(b => numbers[(a.X + b.X, a.Y + b.Y, a.Z + b.Z)]).ToArray()),
        ];
        Factors =
        [
            .. Exponents.Select(e => e.X > 0 ? (numbers[(e.X - 1, e.Y, e.Z)], 0)
                : e.Y > 0 ? (numbers[(0, e.Y - 1, e.Z)], 1)
                : (numbers[(0, 0, Math.Max(0, e.Z - 1))], 2)),
        ];
        NormWeights = [.. Exponents.Select((e, i) => Factorial(Degrees[i]) * Factorial(e.X) * Factorial(e.Y) * Factorial(e.Z))];
    }

    public static Monomials Constant { get; } = Of(1, 0);

    public int Variables { get; }

    public int Order { get; }

    public int Count => Degrees.Length;

    public (int X, int Y, int Z)[] Exponents { get; }

    public int[] Degrees { get; }

    /// <summary>[i][j] is the number of the product of monomials i and j, for every j that keeps it within the order.</summary>
    public int[][] Products { get; }

    /// <summary>Each monomial after the first, as an earlier one times a variable.</summary>
    public (int Monomial, int Variable)[] Factors { get; }

    /// <summary>|α|!·α!, the weight of a squared Taylor coefficient in the squared Frobenius norm.</summary>
    public Interval[] NormWeights { get; }

    public static Monomials Of(int variables, int order) => Known.GetOrAdd((variables, order), key => new(key.Item1, key.Item2));

    public static Interval Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    public static Interval Binomial(int n, int k) =>
        n < Pascal.Length ? Pascal[n][k] : k == 0 ? 1 : Binomial(n - 1, k - 1) * n / k;

    /// <summary>The number of monomials below a degree.</summary>
    public int Below(int degree) => starts[Math.Min(degree, Order + 1)];

    /// <summary>The rows of Pascal's triangle that doubles hold exactly.</summary>
    private static IEnumerable<double[]> PascalRows()
    {
        for (double[] row = [1]; row.Length < 50; row = [1, .. row.Zip(row.Skip(1), (a, b) => a + b), 1])
        {
            yield return row;
        }
    }
}
