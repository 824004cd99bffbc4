namespace DslMesh;

/// <summary>A quadrature rule with an element's basis tabulated at its points, as the kernels of a batch read it.</summary>
internal sealed class PieceRule
{
    // Rules on lines are large and depend on the exponent, so only the latest are kept.
    private const int MostOnLines = 32;

    private static readonly List<PieceRule> Known = [];
    private static readonly Dictionary<(LagrangeElement, LineRule, int, int), PieceRule> OnLines = [];

    private PieceRule(LagrangeElement element, SimplexRule rule)
    {
        (int dimension, int nodes) = (element.Dimension, element.NodeCount);
        (Element, Points) = (element, rule);
        Basis = new double[Points.Count * (nodes - 1) * (dimension + 1)];
        double[] values = new double[nodes], slopes = new double[dimension * nodes];
        for (int point = 0, at = 0; point < Points.Count; point++)
        {
            element.Evaluate(Points.Barycentric(point), values, slopes);
            for (int node = 1; node < nodes; node++)
            {
                Basis[at++] = values[node];
                for (int edge = 0; edge < dimension; edge++)
                {
                    double slope = Basis[at++] = slopes[edge * nodes + node];
                    Stiffness += Points.Weights[point] * slope * slope;
                }
            }
        }
    }

    public LagrangeElement Element { get; }

    public SimplexRule Points { get; }

    /// <summary>For each point and each node but the first: the basis function and its d slopes.</summary>
    public double[] Basis { get; }

    /// <summary>Rows that take samples to coefficients in an orthonormal basis of the element's polynomials.</summary>
    public double[] Projection => field ??= WeightedOrthonormalBasis();

    /// <summary>The mean of Σ |∇φ|² on a cell of size 1: how much the gradient magnifies the rounding of nodal values.</summary>
    public double Stiffness { get; }

    /// <summary>The rule that is exact to a degree.</summary>
    public static PieceRule Of(LagrangeElement element, int degree)
    {
        var points = SimplexRule.ForDegree(element.Dimension, degree);
        lock (Known)
        {
            PieceRule? rule = Known.Find(known => known.Element == element && known.Points == points);
            if (rule is null)
            {
                Known.Add(rule = new PieceRule(element, points));
            }

            return rule;
        }
    }

    /// <summary>The rule of <see cref="LineRule.Points"/>.</summary>
    public static PieceRule Of(LagrangeElement element, LineRule line, int degree, int stepsLeft)
    {
        lock (OnLines)
        {
            if (!OnLines.TryGetValue((element, line, degree, stepsLeft), out PieceRule? rule))
            {
                if (OnLines.Count == MostOnLines)
                {
                    OnLines.Clear();
                }

                OnLines[(element, line, degree, stepsLeft)] = rule = new PieceRule(element, line.Points(degree, stepsLeft));
            }

            return rule;
        }
    }

    private double[] WeightedOrthonormalBasis()
    {
        (int points, int nodes, double[] weights) = (Points.Count, Element.NodeCount, Points.Weights);
        double[] values = new double[points * nodes];
        for (int point = 0; point < points; point++)
        {
            Element.Evaluate(Points.Barycentric(point), values.AsSpan(point * nodes, nodes));
        }

        double[] rows = new double[nodes * points];
        for (int node = 0; node < nodes; node++)
        {
            Span<double> row = rows.AsSpan(node * points, points);
            for (int point = 0; point < points; point++)
            {
                row[point] = values[point * nodes + node] * weights[point];
            }

            // Gram and Schmidt. The last round, against the row itself, normalises it.
            for (int earlier = 0; earlier <= node; earlier++)
            {
                ReadOnlySpan<double> other = rows.AsSpan(earlier * points, points);
                double product = 0;
                for (int point = 0; point < points; point++)
                {
                    product += row[point] * other[point] / weights[point];
                }

                for (int point = 0; point < points; point++)
                {
                    row[point] = earlier < node ? row[point] - product * other[point] : row[point] / Math.Sqrt(product);
                }
            }
        }

        return rows;
    }
}
