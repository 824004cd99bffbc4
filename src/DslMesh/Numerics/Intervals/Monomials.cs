namespace DslMesh;

/// <summary>The monomials of up to three variables through one order, numbered by rising degree.</summary>
/// <remarks>Every error integral starts here, so it is written in plain loops, which the JIT compiles quickly.</remarks>
internal sealed class Monomials
{
    private const int MostOrders = 64;

    private static readonly Monomials?[] Known = new Monomials?[4 * MostOrders];

    private readonly int[] starts;

    private Monomials(int variables, int order)
    {
        (Variables, Order, starts) = (variables, order, new int[order + 2]);
        for (int degree = 0; degree <= order; degree++)
        {
            starts[degree + 1] =
                starts[degree] + (variables == 1 ? 1 : variables == 2 ? degree + 1 : (degree + 1) * (degree + 2) / 2);
        }

        int count = starts[^1];
        (Exponents, Degrees, Products) = (new (int, int, int)[count], new int[count], new int[count][]);
        (Factors, NormWeights) = (new (int, int)[count], new Interval[count]);
        for (int degree = 0, i = 0; degree <= order; degree++)
        {
            for (int z = 0; z <= (variables > 2 ? degree : 0); z++)
            {
                for (int y = 0, x = degree - z; y <= (variables > 1 ? degree - z : 0); y++, x--, i++)
                {
                    (Exponents[i], Degrees[i]) = ((x, y, z), degree);
                    Factors[i] = x > 0 ? (Number(x - 1, y, z), 0)
                        : y > 0 ? (Number(0, y - 1, z), 1)
                        : (Number(0, 0, Math.Max(0, z - 1)), 2);
                    NormWeights[i] = Factorial(degree) * Factorial(x) * Factorial(y) * Factorial(z);
                }
            }
        }

        for (int i = 0; i < count; i++)
        {
            Products[i] = new int[starts[order - Degrees[i] + 1]];
            for (int j = 0; j < Products[i].Length; j++)
            {
                Products[i][j] =
                    Number(Exponents[i].X + Exponents[j].X, Exponents[i].Y + Exponents[j].Y, Exponents[i].Z + Exponents[j].Z);
            }
        }
    }

    public static Monomials Constant { get; } = Of(1, 0);

    /// <summary>
    /// One variable, for jets that only find the scales of a function. They may take the cutoff's known shape from samples.
    /// </summary>
    public static Monomials Sketch { get; } = new(1, 6);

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

    public static Monomials Of(int variables, int order)
    {
        ref Monomials? known = ref Known[(4 * order) + variables];
        return known ?? Interlocked.CompareExchange(ref known, new(variables, order), null) ?? known;
    }

    public static Interval Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    public static Interval Binomial(int n, int k) =>
        n < Pascal.Rows.Length ? Pascal.Rows[n][k] : k == 0 ? 1 : Binomial(n - 1, k - 1) * n / k;

    /// <summary>The number of monomials below a degree.</summary>
    public int Below(int degree) => starts[Math.Min(degree, Order + 1)];

    private int Number(int x, int y, int z) => starts[x + y + z] + (z * (x + y + z + 1)) - (z * (z - 1) / 2) + y;

    private static class Pascal
    {
        /// <summary>The rows of Pascal's triangle that doubles hold exactly.</summary>
        public static readonly double[][] Rows = [.. All()];

        private static IEnumerable<double[]> All()
        {
            for (double[] row = [1]; row.Length < 50; row = [1, .. row.Zip(row.Skip(1), (a, b) => a + b), 1])
            {
                yield return row;
            }
        }
    }
}
