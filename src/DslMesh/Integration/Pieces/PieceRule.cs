namespace DslMesh;

/// <summary>A quadrature rule with an element's basis tabulated at its points, as the kernels of a batch read it.</summary>
internal sealed class PieceRule
{
    // The rules of families are large and may depend on an exponent, so only the latest are kept.
    private const int MostOfFamilies = 48;

    private static readonly List<PieceRule> Known = [];
    private static readonly Dictionary<object, PieceRule> OfFamilies = [];

    private double[]? projection;

    private PieceRule(LagrangeElement element, SimplexRule rule, CancellationToken cancellationToken = default)
    {
        (int dimension, int nodes) = (element.Dimension, element.NodeCount);
        (Element, Points) = (element, rule);
        Basis = new double[Points.Count * (nodes - 1) * (dimension + 1)];
        double[] values = new double[nodes], slopes = new double[dimension * nodes];
        for (int point = 0, at = 0; point < Points.Count; point++)
        {
            cancellationToken.ThrowIfCancellationRequested();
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

    /// <summary>The rule of <see cref="RuleFamily.Points"/>.</summary>
    public static PieceRule Of(LagrangeElement element, RuleFamily family, Rung rung, CancellationToken cancellationToken)
    {
        object key = (element, family, rung);
        lock (OfFamilies)
        {
            if (!OfFamilies.TryGetValue(key, out PieceRule? rule))
            {
                if (OfFamilies.Count == MostOfFamilies)
                {
                    OfFamilies.Clear();
                }

                OfFamilies[key] = rule = new PieceRule(element, family.Points(rung), cancellationToken);
            }

            return rule;
        }
    }

    /// <summary>Rows that take samples to coefficients in an orthonormal basis of the element's polynomials.</summary>
    public double[] Projection(CancellationToken cancellationToken) => projection ??= WeightedOrthonormalBasis(cancellationToken);

    private double[] WeightedOrthonormalBasis(CancellationToken cancellationToken)
    {
        (int points, int nodes, double[] weights) = (Points.Count, Element.NodeCount, Points.Weights);
        double[] values = new double[points * nodes];
        for (int point = 0; point < points; point++)
        {
            Element.Evaluate(Points.Barycentric(point), values.AsSpan(point * nodes, nodes));
        }

        // Gram and Schmidt, on the values and on the values times the weights.
        double[] plain = new double[nodes * points], rows = new double[nodes * points];
        for (int node = 0; node < nodes; node++)
        {
            Span<double> own = plain.AsSpan(node * points, points), row = rows.AsSpan(node * points, points);
            for (int point = 0; point < points; point++)
            {
                own[point] = values[point * nodes + node];
            }

            for (int earlier = 0; earlier < node; earlier++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                RemovePart(own, plain.AsSpan(earlier * points, points), rows.AsSpan(earlier * points, points));
            }

            double square = 0;
            for (int point = 0; point < points; point++)
            {
                square += own[point] * own[point] * weights[point];
            }

            for (int point = 0; point < points; point++)
            {
                row[point] = (own[point] /= Math.Sqrt(square)) * weights[point];
            }
        }

        return rows;
    }

    private static void RemovePart(Span<double> own, ReadOnlySpan<double> other, ReadOnlySpan<double> weightedOther)
    {
        double product = 0;
        for (int point = 0; point < own.Length; point++)
        {
            product += own[point] * weightedOther[point];
        }

        for (int point = 0; point < own.Length; point++)
        {
            own[point] -= product * other[point];
        }
    }
}
