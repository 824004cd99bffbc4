using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A quadrature rule with an element's basis tabulated at its points.</summary>
internal sealed class ErrorRule
{
    private static readonly ConditionalWeakTable<LagrangeElement, ErrorRule?[]> Known = [];

    /// <summary>The points in each direction beyond p + 2, for each step of the ladder of rules.</summary>
    private static readonly int[] ExtraPoints = [0, 1, 3, 5];

    private ErrorRule(LagrangeElement element, int step)
    {
        (int dimension, int nodes) = (element.Dimension, element.NodeCount);
        Points = SimplexRule.ForDegree(dimension, 2 * (element.Degree + ExtraPoints[step]) + 3);
        Basis = new double[Points.Count * (nodes - 1) * (dimension + 1)];
        double[] values = new double[Points.Count * nodes], slopes = new double[dimension * nodes];
        for (int point = 0, at = 0; point < Points.Count; point++)
        {
            element.Evaluate(Points.Barycentric(point), values.AsSpan(point * nodes, nodes), slopes);
            for (int node = 1; node < nodes; node++)
            {
                Basis[at++] = values[point * nodes + node];
                for (int edge = 0; edge < dimension; edge++)
                {
                    double slope = Basis[at++] = slopes[edge * nodes + node];
                    Stiffness += Points.Weights[point] * slope * slope;
                }
            }
        }

        Projection = step == 0 ? WeightedOrthonormalBasis(values, nodes, Points.Weights) : [];
    }

    public SimplexRule Points { get; }

    /// <summary>For each point and each node but the first: the basis function and its d slopes.</summary>
    public double[] Basis { get; }

    /// <summary>For the lowest rule: rows that take samples to coefficients in an orthonormal basis of degree p.</summary>
    public double[] Projection { get; }

    /// <summary>The mean of Σ |∇φ|² on a cell of size 1: how much the gradient magnifies the rounding of nodal values.</summary>
    public double Stiffness { get; }

    /// <summary>How many rules the ladder has. The tables of high degrees in 3D would be too large for all.</summary>
    public static int Steps(LagrangeElement element) =>
        element.Dimension == 2 || element.Degree <= 5 ? 4 : element.Degree <= 8 ? 3 : 2;

    public static ErrorRule Of(LagrangeElement element, int step)
    {
        ErrorRule?[] ladder = Known.GetValue(element, static _ => new ErrorRule?[ExtraPoints.Length]);
        lock (ladder)
        {
            return ladder[step] ??= new ErrorRule(element, step);
        }
    }

    private static double[] WeightedOrthonormalBasis(double[] values, int nodes, double[] weights)
    {
        int points = weights.Length;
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
