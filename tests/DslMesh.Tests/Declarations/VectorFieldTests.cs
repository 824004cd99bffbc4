using System.Xml.Linq;

namespace DslMesh.Tests.Declarations;

public class VectorFieldTests
{
    private static readonly VectorFields.Interface Crack = new(0.2);

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(2, true)]
    public void TheCommonKernelAgreesWithTheMethodAndWithEachComponent(int dimension, bool isAssembled)
    {
        var vertex = new VectorFields.Vertex(0.4);
        IVectorDecomposition u = dimension == 3 ? vertex : isAssembled ? Decompositions.Vector(Crack.Components) : Crack;
        var random = new Random(2);
        Point[] points = [.. Enumerable.Range(0, 301).Select(_ => new Point(Next(), Next(), dimension == 3 ? Next() : 0))];
        points[7] = new Point(1.005, 0.1);
        double[][] given = [.. Enumerable.Range(0, 3).Select(axis => points.Select(p => p[axis]).ToArray())];
        double[][] results = [.. Enumerable.Range(0, 4).Select(_ => new double[dimension * points.Length])];
        if (dimension == 2)
        {
            u.Evaluate(given[0], given[1], results[0], results[1], results[2]);
        }
        else
        {
            u.Evaluate(given[0], given[1], given[2], results[0], results[1], results[2], results[3]);
        }

        foreach ((int i, Point p) in points.Index())
        {
            Assert.InRange((u.Value(p) - (dimension == 2 ? Crack.Own(p) : vertex.Own(p))).Length, 0, 1e-13);
            Point[] gradients = [u.Gradient(p).X, u.Gradient(p).Y, u.Gradient(p).Z];
            foreach ((int axis, IDecomposition component) in u.Components.Index())
            {
                int at = (axis * points.Length) + i;
                Assert.Equal(component.Value(p), results[0][at], 1e-13);
                Assert.Equal(component.Laplacian(p), u.Laplacian(p)[axis]);
                Assert.Equal(gradients[axis], new Point(results[1][at], results[2][at], results[3][at]));
                Assert.InRange((gradients[axis] - component.Gradient(p)).Length, 0, 1e-12);
            }
        }

        double Next() => (2 * random.NextDouble()) - 1;
    }

    [Fact]
    public void SumsAndMistakes()
    {
        IVectorDecomposition twice = Decompositions.Sum(Crack, Crack);
        IVectorDecomposition mixed = Decompositions.Sum(Crack, Decompositions.Vector(Crack.Components));
        var p = new Point(-0.3, 0.2);
        Assert.All([twice, mixed], sum => Assert.InRange((sum.Value(p) - (2 * Crack.Own(p))).Length, 0, 1e-14));
        Assert.Equal(2 * Crack.Terms.Count, twice.Terms.Count);
        Assert.Contains("2 times", Message(() => Crack.Evaluate([1], [1], [0], [0, 0], [0, 0])), StringComparison.Ordinal);
        Assert.Contains("[2D]", Message(() => Decompositions.Vector(Crack.Components[0])), StringComparison.Ordinal);
        Assert.Contains("3D", Message(() => Decompositions.Sum(Crack, new VectorFields.Vertex(1))), StringComparison.Ordinal);
        Assert.Contains("Interface", Message(() => Grading.ToCellCount(Domains.Cube(), Crack, 1, 100)), StringComparison.Ordinal);

        static string Message(Action call) => Assert.Throws<ArgumentException>(call).Message;
    }

    [Fact]
    public void GradingErrorsAndTheBoundTakeTheFieldWhole()
    {
        var space = new LagrangeSpace(Grading.ToTolerance(Domains.Slit(), Crack, degree: 2, tolerance: 0.02), 2);
        VectorLagrangeFunction uh = space.Interpolate(Crack);
        ErrorNorms error = uh.ErrorTo(Crack);
        Assert.InRange(error.H1, 0.016, 0.02);
        Assert.Equal(error.H1, double.Hypot(
            uh.Components[0].ErrorTo(Crack.Components[0]).H1, uh.Components[1].ErrorTo(Crack.Components[1]).H1), 1e-12);
        Assert.InRange(ErrorBound.H1Seminorm(space, Crack) / error.H1Seminorm, 1, 1.2);
        Assert.InRange((uh.Value(new Point(-0.4, 0.3)) - Crack.Own(new Point(-0.4, 0.3))).Length, 0, 1e-3);

        double[] errors = [.. ((int[])[1000, 4000]).Select(
            cells =>
                new LagrangeSpace(Grading.ToCellCount(Domains.Slit(), Crack, 2, cells), 2).Interpolate(Crack).ErrorTo(Crack).H1)];
        Assert.InRange(errors[0] / errors[1], 3.6, 4.8);
        Assert.Equal(0.5, Grading.Gamma(Crack));
        Assert.Equal(
            Grading.Unified(Domains.Slit(), Crack.Components[0], 2, 0.2).CellCount,
            Grading.Unified(Domains.Slit(), Crack, 2, 0.2).CellCount);
    }

    [Fact]
    public void AnOscillatingFieldHasItsClosedNorm()
    {
        // Around a whole turn, |∇(√r·e^(i(ε ln r + θ/2)))|² = (½ + ε²)/r, whose integral over the square is 8·asinh 1 times that.
        var space = new LagrangeSpace(Domains.Slit(), 1);
        LagrangeFunction zero = space.FromValues(new double[space.NodeCount]);
        double norm = new VectorLagrangeFunction(zero, zero).ErrorTo(new VectorFields.Spiral(epsilon: 0.7)).H1Seminorm;
        Assert.Equal(Math.Sqrt(0.99 * 8 * Math.Asinh(1)), norm, 1e-6);
    }

    [Fact]
    public void AFileHoldsThreeComponentsAtEachNode()
    {
        var space = new LagrangeSpace(Domains.LShape().RefineUniformly(1), 2);
        VectorLagrangeFunction uh = space.Interpolate(Crack);
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "u.vtu");
        MeshFile.Write(path, uh);
        MeshFile.Write(Path.ChangeExtension(path, "svg"), uh);
        XElement array = XDocument.Load(path).Descendants("PointData").Single().Elements().Single();
        folder.Delete(recursive: true);
        Assert.Equal("3", array.Attribute("NumberOfComponents")!.Value);
        Assert.Equal(
            Enumerable.Range(0, space.NodeCount).SelectMany(
                node => (double[])[uh.Components[0].Values[node], uh.Components[1].Values[node], 0]),
            Convert.FromBase64String(array.Value).Skip(8).Chunk(8).Select(bytes => BitConverter.ToDouble(bytes)));
    }
}
