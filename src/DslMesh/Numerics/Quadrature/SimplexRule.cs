namespace DslMesh;

/// <summary>
/// A quadrature rule on a segment, triangle or tetrahedron: interior points, positive weights that add up to 1.
/// </summary>
internal sealed class SimplexRule
{
    private static readonly Dictionary<(int, int), SimplexRule> Known = [];

    private readonly double[] barycentric;

    public SimplexRule(int dimension, double[] barycentric, double[] weights) =>
        (Dimension, this.barycentric, Weights) = (dimension, barycentric, weights);

    public int Dimension { get; }

    public double[] Weights { get; }

    /// <summary>The d + 1 barycentric coordinates of each point in turn.</summary>
    public double[] Places => barycentric;

    public int Count => Weights.Length;

    /// <summary>A rule that is exact for polynomials of the given degree.</summary>
    public static SimplexRule ForDegree(int dimension, int degree)
    {
        int count = degree / 2 + 1;
        lock (Known)
        {
            if (!Known.TryGetValue((dimension, count), out SimplexRule? rule))
            {
                Known[(dimension, count)] = rule = (dimension, count) == (2, 3) ? Radon() : Collapsed(dimension, count);
            }

            return rule;
        }
    }

    public ReadOnlySpan<double> Barycentric(int point) => barycentric.AsSpan(point * (Dimension + 1), Dimension + 1);

    /// <summary>A product of Gauss rules: the simplex is a cone from its first corner over the opposite face.</summary>
    private static SimplexRule Collapsed(int dimension, int count)
    {
        if (dimension == 0)
        {
            return new SimplexRule(0, [1], [1]);
        }

        SimplexRule face = Collapsed(dimension - 1, count);
        (double[] nodes, double[] radialWeights) = GaussJacobi.Rule(count, dimension - 1);
        List<double> points = [], weights = [];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < face.Count; j++)
            {
                points.Add(1 - nodes[i]);
                foreach (double coordinate in face.Barycentric(j))
                {
                    points.Add(nodes[i] * coordinate);
                }

                weights.Add(radialWeights[i] * face.Weights[j]);
            }
        }

        return new SimplexRule(dimension, [.. points], [.. weights]);
    }

    /// <summary>Radon's seven points of degree 5, in place of nine.</summary>
    private static SimplexRule Radon()
    {
        double root = Math.Sqrt(15), a = (6 - root) / 21, b = (6 + root) / 21, c = 1 - 2 * a, d = 1 - 2 * b;
        double third = 1.0 / 3, u = (155 - root) / 1200, v = (155 + root) / 1200;
        return new SimplexRule(
            2, [third, third, third, c, a, a, a, c, a, a, a, c, d, b, b, b, d, b, b, b, d], [0.225, u, u, u, v, v, v]);
    }
}
