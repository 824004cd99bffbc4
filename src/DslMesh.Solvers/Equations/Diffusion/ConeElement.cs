using System.Collections.Concurrent;

namespace DslMesh;

/// <summary>
/// The integrals of one degree on a triangle across a cone, which the plane t = 1 holds. For u = t^(μ − ½)·U and the test
/// function t^(−μ − ½)·V, the equation is S + μG − μ²M = 0 on that plane. With A = a this is the eigenproblem of Laplace and
/// Beltrami on the sphere, with γ = μ − ½; in this form it has polynomial integrands, and takes a tensor too.
/// </summary>
internal sealed class ConeElement
{
    private static readonly ConcurrentDictionary<int, ConeElement> Known = [];

    /// <summary>
    /// For each pair of basis functions V and U: DV ⊗ DU, U·DV − V·DU, and UV. D is the gradient of t^(−½) times it.
    /// </summary>
    private readonly (Matrix3 Slopes, Point Mixed, double Values)[] pairs;

    private ConeElement(int degree)
    {
        (Lagrange, SimplexRule rule) = (LagrangeElement.Of(2, degree), SimplexRule.ForDegree(2, 2 * degree));
        int count = Lagrange.NodeCount;
        (pairs, double[] values, double[] slopes) =
            (new (Matrix3, Point, double)[count * count], new double[count], new double[2 * count]);
        for (int point = 0; point < rule.Count; point++)
        {
            Lagrange.Evaluate(rule.Barycentric(point), values, slopes);
            (double first, double second, double weight) =
                (rule.Barycentric(point)[1], rule.Barycentric(point)[2], rule.Weights[point]);
            Point[] gradients = [.. values.Select((value, i) =>
                new Point(slopes[i], slopes[count + i], -first * slopes[i] - second * slopes[count + i] - value / 2))];
            for (int k = 0; k < pairs.Length; k++)
            {
                (int v, int u) = Math.DivRem(k, count);
                pairs[k].Slopes += Matrix3.Outer(weight * gradients[v], gradients[u]);
                pairs[k].Mixed += weight * (values[u] * gradients[v] - values[v] * gradients[u]);
                pairs[k].Values += weight * values[u] * values[v];
            }
        }
    }

    public LagrangeElement Lagrange { get; }

    public static ConeElement Of(int degree) => Known.GetOrAdd(degree, static degree => new ConeElement(degree));

    /// <summary>A between the gradients of a triangle's two coordinates and of t, times the volume of its cone.</summary>
    public static Matrix3 Metric(in Matrix3 frame, in Matrix3 tensor)
    {
        Matrix3 gradients = 1 / Math.Sqrt(Math.Abs(frame.Determinant)) * frame.Cofactors;
        return gradients * tensor * gradients.Transposed;
    }

    /// <summary>The entries of S, G and M for a test and a trial function.</summary>
    public (double S, double G, double M) Entries(in Matrix3 metric, int test, int trial)
    {
        ref (Matrix3 Slopes, Point Mixed, double Values) pair = ref pairs[test * Lagrange.NodeCount + trial];
        return (Point.Dot(metric.X, pair.Slopes.X) + Point.Dot(metric.Y, pair.Slopes.Y) + Point.Dot(metric.Z, pair.Slopes.Z),
            Point.Dot(metric.Z, pair.Mixed), metric.Z.Z * pair.Values);
    }
}
