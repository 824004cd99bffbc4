using static System.Math;

namespace DslMesh.Tests.Scales;

/// <summary>Loads against the test functions 1 and x on a round sector, where they are integrals along the radius.</summary>
public class LoadTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LoadsOfTwoComponentsAreThoseOfPolarIntegration(bool isScalar)
    {
        IRadial[] u = [new Stepped(0.1, 0.5, 0.501), new Ridge(0.97, 0.002, 1)];
        var space = new LagrangeSpace(RoundMeshes.Sector().RefineUniformly(4), 7);
        double[] loads = LoadIntegration.Of(space.Element, MeshFormulas.Bind(space.Mesh, u), new Swap(isScalar), 1e-10, default);
        Point[] nodes = [.. space.NodePositions()];
        int count = space.Element.NodeCount;
        double Against(int component, Func<Point, double> test) => Enumerable.Range(0, space.Mesh.CellCount).Sum(cell =>
            Enumerable.Range(0, count).Sum(
                i => loads[(((2 * cell) + component) * count) + i] * test(nodes[space.CellNodes(cell)[i]])));

        for (int a = 0; a < 2; a++)
        {
            // u vanishes on both straight sides, so its derivative along x integrates to that of u cos θ along the rim.
            IRadial inFlux = u[isScalar ? a : 1 - a], own = u[a];
            double slope = Arc(Cos) * inFlux.F(1).Value;
            double Moment(int power) => isScalar ? 0 : ScaleTests.AlongRadius(r => Pow(r, power) * own.F(r).Value, own.Radii, 1);
            Assert.Equal(5 * Arc(_ => 1) * Moment(1), Against(a, _ => 1), 1e-7);
            Assert.Equal((3 * slope) + (5 * Arc(Cos) * Moment(2)), Against(a, point => point.X), 1e-7);
        }
    }

    private static double Arc(Func<double, double> weight) =>
        MathNet.Numerics.Integration.GaussLegendreRule.Integrate(theta => Sin(2 * theta / 3) * weight(theta), 0, 1.5 * PI, 32);

    /// <summary>F is three times the gradient, in the general case that of the other component, and then s is 5u.</summary>
    private sealed class Swap(bool isScalar) : Flux
    {
        public override double Stiffness(int cell) => 3;

        public override bool IsScalar(int cell) => isScalar;

        public override bool Varies(int cell) => false;

        public override void Apply(int cell, ReadOnlySpan<Point> positions, Span<double> values, Span<Point> gradients)
        {
            for (int i = 0; i < values.Length; i += 2)
            {
                (values[i], values[i + 1]) = (5 * values[i], 5 * values[i + 1]);
                (gradients[i], gradients[i + 1]) = (3 * gradients[i + 1], 3 * gradients[i]);
            }
        }
    }
}
