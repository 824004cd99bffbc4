using MathNet.Numerics.Integration;

namespace DslMesh.Tests;

/// <summary>Cutoffs in 3D. The terms are polynomials near their point, so one large rule on each cell serves.</summary>
public class RingErrorTests
{
    [Theory]
    [InlineData("r^2*nx*nz*cutoff(r, 0.25, 0.75)", 2, 8)]
    public void TheErrorMatchesALargeRule(string text, int degree, int bisections)
    {
        Mesh mesh = Mesh.Create(3, [0, 0, 0, 1, 0, 0.1, 0.2, 1, 0, 0, 0, 1], [0, 1, 2, 3]).RefineUniformly(bisections);
        IDecomposition u = TextFormula.Parse(text).ToDecomposition(3, new(0, 0));
        LagrangeFunction uh = new LagrangeSpace(mesh, degree).Interpolate(u);
        ErrorNorms norms = uh.ErrorTo(u), expected = ByLargeRule(uh, u, count: bisections > 10 ? 12 : 24);
        Assert.Equal(1, norms.L2 / expected.L2, 2e-7);
        Assert.Equal(1, norms.H1Seminorm / expected.H1Seminorm, 2e-7);
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData("r^2*nx*ny*cutoff(r, 0.2, 0.6)", 1, 13)]
    [InlineData("r^3*nx*ny*nz*cutoff(r, 0.1, 0.9) + sin(3*x)*y", 3, 8)]
    [InlineData("r^2*nx^2*cutoff(r, 0.3, 0.7)*(1 - cutoff(r, 0.1, 0.5))", 4, 9)]
    [InlineData("r*nz*cutoff(r, 0.2, 0.7) + exp(-60*((x - 0.3)^2 + (y - 0.3)^2 + z^2))", 2, 12)]
    [InlineData("x*cutoff(r, 0.25, 0.75)", 1, 8)]
    public void SoItDoesWithOtherFeaturesAndDegrees(string text, int degree, int bisections) =>
        TheErrorMatchesALargeRule(text, degree, bisections);

    private static ErrorNorms ByLargeRule(LagrangeFunction uh, IDecomposition u, int count)
    {
        var gauss = new GaussLegendreRule(0, 1, count);
        (int points, int nodes) = (count * count * count, uh.Space.Element.NodeCount);
        double[] at = new double[4 * points], weights = new double[points];
        double[] basis = new double[points * nodes], slopes = new double[3 * points * nodes];
        for (int n = 0; n < points; n++)
        {
            (int i, int j, int k) = (n / count / count, n / count % count, n % count);
            (double a, double b, double c) = (gauss.GetAbscissa(i), gauss.GetAbscissa(j), gauss.GetAbscissa(k));
            (at[4 * n], at[(4 * n) + 1], at[(4 * n) + 2], at[(4 * n) + 3]) = (1 - a, a * (1 - b), a * b * (1 - c), a * b * c);
            weights[n] = 6 * a * a * b * gauss.GetWeight(i) * gauss.GetWeight(j) * gauss.GetWeight(k);
            uh.Space.Element.Evaluate(
                at.AsSpan(4 * n, 4), basis.AsSpan(n * nodes, nodes), slopes.AsSpan(3 * n * nodes, 3 * nodes));
        }

        double[][] planes = [.. Enumerable.Range(0, 7).Select(_ => new double[points])];
        (double valueSum, double gradientSum) = (0, 0);
        for (int cell = 0; cell < uh.Mesh.CellCount; cell++)
        {
            Simplex corners = uh.Mesh.CornersFrom(cell, default), gradients = corners.BarycentricGradients(3);
            double[] values = [.. uh.Space.CellNodes(cell).ToArray().Select(node => uh.Values[node])];
            for (int n = 0; n < points; n++)
            {
                (planes[0][n], planes[1][n], planes[2][n]) = corners.At(at.AsSpan(4 * n, 4));
            }

            u.Evaluate(planes[0], planes[1], planes[2], planes[3], planes[4], planes[5], planes[6]);
            double volume = uh.Mesh.CellVolume(cell);
            for (int n = 0; n < points; n++)
            {
                (double error, double a, double b, double c) = (planes[3][n], 0, 0, 0);
                for (int node = 0, row = 3 * n * nodes; node < nodes; node++, row++)
                {
                    error -= values[node] * basis[(n * nodes) + node];
                    a += values[node] * slopes[row];
                    b += values[node] * slopes[row + nodes];
                    c += values[node] * slopes[row + (2 * nodes)];
                }

                Point slope = new Point(planes[4][n], planes[5][n], planes[6][n])
                    - (a * gradients[1]) - (b * gradients[2]) - (c * gradients[3]);
                valueSum += volume * weights[n] * error * error;
                gradientSum += volume * weights[n] * Point.Dot(slope, slope);
            }
        }

        return new(Math.Sqrt(valueSum), Math.Sqrt(gradientSum));
    }
}
