namespace DslMesh;

/// <summary>
/// A quadrature rule on a segment, triangle or tetrahedron: interior points, positive weights that add up to 1.
/// </summary>
internal sealed class SimplexRule
{
    private static readonly Dictionary<int, SimplexRule> Known = [];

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
        int count = degree / 2 + 1, key = 4 * count + dimension;
        lock (Known)
        {
            if (!Known.TryGetValue(key, out SimplexRule? rule))
            {
                Known[key] = rule = (dimension, count) == (2, 3) ? Radon() : Collapsed(dimension, count);
            }

            return rule;
        }
    }

    public ReadOnlySpan<double> Barycentric(int point) => barycentric.AsSpan(point * (Dimension + 1), Dimension + 1);

    /// <summary>The product of rules on the first corners of a simplex, on the others, and on the way between them.</summary>
    /// <param name="first">The rule on the first corners.</param>
    /// <param name="opposite">The rule on the others.</param>
    /// <param name="way">The parts of the way from the first, and weights that hold the measure of the cross-sections.</param>
    public static SimplexRule Join(SimplexRule first, SimplexRule opposite, (double[] Nodes, double[] Weights) way)
    {
        int dimension = first.Dimension + opposite.Dimension + 1;
        double[] weights = new double[way.Nodes.Length * first.Count * opposite.Count];
        double[] places = new double[weights.Length * (dimension + 1)];
        for (int point = 0, at = 0; point < weights.Length; point++)
        {
            int k = point / opposite.Count / first.Count, i = point / opposite.Count % first.Count, j = point % opposite.Count;
            weights[point] = way.Weights[k] * first.Weights[i] * opposite.Weights[j];
            foreach (double share in first.Barycentric(i))
            {
                places[at++] = (1 - way.Nodes[k]) * share;
            }

            foreach (double share in opposite.Barycentric(j))
            {
                places[at++] = way.Nodes[k] * share;
            }
        }

        return new SimplexRule(dimension, places, weights);
    }

    /// <summary>A product of Gauss rules: the simplex is a cone from its first corner over the opposite face.</summary>
    private static SimplexRule Collapsed(int dimension, int count) => dimension == 0
        ? new SimplexRule(0, [1], [1])
        : Join(Collapsed(0, count), Collapsed(dimension - 1, count), GaussJacobi.Rule(count, dimension - 1));

    /// <summary>Radon's seven points of degree 5, in place of nine.</summary>
    private static SimplexRule Radon()
    {
        double root = Math.Sqrt(15), a = (6 - root) / 21, b = (6 + root) / 21, c = 1 - 2 * a, d = 1 - 2 * b;
        double third = 1.0 / 3, u = (155 - root) / 1200, v = (155 + root) / 1200;
        return new SimplexRule(
            2, [third, third, third, c, a, a, a, c, a, a, a, c, d, b, b, b, d, b, b, b, d], [0.225, u, u, u, v, v, v]);
    }
}
