using MathNet.Numerics.Integration;

namespace DslMesh.Tests.Elements.Bounds;

/// <summary>The bound against integrals that do not come from the product's integrator.</summary>
public class IndependentErrorTests
{
    [Theory]
    [InlineData("r^(2/3) * sin(2*theta/3)", 1, 400)]
    [InlineData("r^(2/3) * sin(2*theta/3) * cutoff(r, 0.25, 0.75) + sin(pi*x) * sin(pi*y)", 2, 300)]
    [InlineData("r^0.5 * log(r) * cos(theta/2) + tanh(5*x*y)", 3, 200)]
    public void IsJustAboveTheIntegralIn2D(string text, int degree, int cells) =>
        AssertJustAbove(Domains.LShape(), TextFormula.Parse(text).ToDecomposition(), degree, cells, points: 9);

    [Fact]
    public void IsJustAboveTheIntegralIn3D() =>
        AssertJustAbove(Domains.Fichera(), TextFormula.Parse("sqrt(r) * (2 + nx)").ToDecomposition(3), 1, 100, points: 5);

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void IsJustAboveTheIntegralIn3DWithACutoff(int degree) => AssertJustAbove(
        Domains.Fichera(), TextFormula.Parse("sqrt(r) * (2 + nx * nz) * cutoff(r, 0.2, 0.9)").ToDecomposition(3), degree,
        cells: 1500, points: 9);

    [Theory]
    [InlineData("sqrt(r)")]
    [InlineData("sqrt(r) * cutoff(r, 0.1, 0.6)")]
    public void CountsEveryOneOfManyTerms(string text)
    {
        Mesh fine = Domains.Square().RefineUniformly(2);
        Point[] points = [.. Enumerable.Range(0, fine.VertexCount).Select(fine.Vertex)];
        var space = new LagrangeSpace(Mesh.Create(2, [.. points.SelectMany(p => new[] { p.X, p.Y })], fine.Cells), 2);
        TextFormula formula = TextFormula.Parse(text);
        IDecomposition u = Decompositions.Sum(points[..12].Select(point => formula.ToDecomposition(2, new Frame(point))));
        double error = space.Interpolate(u).ErrorTo(u).H1Seminorm;
        Assert.InRange(ErrorBound.H1Seminorm(space, u), error, 1.1 * error);
    }

    private static void AssertJustAbove(Mesh coarse, IDecomposition u, int degree, int cells, int points)
    {
        var space = new LagrangeSpace(Grading.ToCellCount(coarse, u, degree, cells), degree);
        LagrangeFunction uh = space.Interpolate(u);
        var gauss = new GaussLegendreRule(0, 1, points);
        double error = Math.Sqrt(Enumerable.Range(0, space.Mesh.CellCount).Sum(cell => Square(uh, u, cell, gauss)));
        Assert.InRange(ErrorBound.H1Seminorm(space, u), error, 1.06 * error);
    }

    /// <summary>A Gauss product, collapsed at the corner nearest to the origin, and in layers if that is the origin.</summary>
    private static double Square(LagrangeFunction uh, IDecomposition u, int cell, GaussLegendreRule gauss)
    {
        (int d, int nodes, int order) = (u.Dimension, uh.Space.Element.NodeCount, gauss.Order);
        Simplex corners = uh.Mesh.CornersFrom(cell, default), gradients = corners.BarycentricGradients(d);
        int apex = Enumerable.Range(0, d + 1).MinBy(corner => corners[corner].Length), perLayer = (int)Math.Pow(order, d);
        int layers = corners[apex] == default ? (d == 2 ? 30 : 10) : 1;
        double[] basis = new double[nodes], slopes = new double[d * nodes], at = new double[d + 1];
        double sum = 0;
        for (int n = 0; n < layers * perLayer; n++)
        {
            double outer = Math.ScaleB(1, -(n / perLayer)), width = n / perLayer == layers - 1 ? outer : outer / 2;
            double rest = 1, weight = (d == 2 ? 2 : 6) * width;
            for (int k = 0, digits = n; k < d; k++, digits /= order)
            {
                double x = gauss.GetAbscissa(digits % order), share = k == 0 ? outer - (width * x) : x;
                (at[(apex + k) % (d + 1)], weight) = (rest * (1 - share), weight * rest * gauss.GetWeight(digits % order));
                rest *= share;
            }

            at[(apex + d) % (d + 1)] = rest;
            uh.Space.Element.Evaluate(at, basis, slopes);
            Point slope = u.Gradient(corners.At(at));
            for (int i = 0; i < slopes.Length; i++)
            {
                slope -= uh.Values[uh.Space.CellNodes(cell)[i % nodes]] * slopes[i] * gradients[1 + (i / nodes)];
            }

            sum += weight * Point.Dot(slope, slope);
        }

        return uh.Mesh.CellVolume(cell) * sum;
    }
}
