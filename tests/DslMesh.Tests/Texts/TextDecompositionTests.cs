using static System.Math;

namespace DslMesh.Tests.Texts;

public sealed class TextDecompositionTests
{
    public static TheoryData<string> Names => [.. Twins.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AgreesWithGeneratedCode(string name)
    {
        (IDecomposition generated, string text, Frame frame) = Twins.All[name];
        IDecomposition u = TextFormula.Parse(text).ToDecomposition(generated.Dimension, frame);
        var random = new Random(1);
        Point[] points =
        [
            frame.Center,
            .. Enumerable.Range(0, 300).Select(_ => new Point(Next(), Next(), u.Dimension == 3 ? Next() : 0)),
        ];
        foreach (Point p in points)
        {
            Close(generated.Value(p), u.Value(p));
            Close(generated.Laplacian(p), u.Laplacian(p));
            Assert.InRange((generated.Gradient(p) - u.Gradient(p)).Length, 0, 1e-12 * (1 + u.Gradient(p).Length));
        }

        double[][] spans = [.. Enumerable.Range(0, 7).Select(axis => points.Select(p => p[axis]).ToArray())];
        if (u.Dimension == 2)
        {
            u.Evaluate(spans[0], spans[1], spans[3], spans[4], spans[5]);
        }
        else
        {
            u.Evaluate(spans[0], spans[1], spans[2], spans[3], spans[4], spans[5], spans[6]);
        }

        Assert.Equal(points.Select(p => (u.Value(p), u.Gradient(p).Y)), spans[3].Zip(spans[5]));
        Assert.Equal(generated.Terms.Select(Shape), u.Terms.Select(Shape));
        if (u.Dimension == 2)
        {
            Assert.All(generated.Terms.Zip(u.Terms),
                pair => Assert.Equal(1, pair.First.Bound(2, 0.4) / pair.Second.Bound(2, 0.4), 0.02));
        }

        double Next() => (2 * random.NextDouble()) - 1;

        static (Point, double, int) Shape(ISingularTerm term) => (term.Center, term.Gamma, term.LogPower);
    }

    [Theory]
    [InlineData("corner")]
    [InlineData("pieces")]
    public void GradesAndMeasuresAsGeneratedCodeDoes(string name)
    {
        (IDecomposition generated, string text, _) = Twins.All[name];
        IDecomposition u = TextFormula.Parse(text).ToDecomposition();
        Mesh mesh = Grading.ToCellCount(Domains.LShape(), u, degree: 2, cells: 300);
        LagrangeFunction uh = new LagrangeSpace(mesh, 2).Interpolate(u);
        double error = uh.ErrorTo(generated).H1;
        Assert.Equal(1, uh.ErrorTo(u).H1 / error, 1e-9);
        Mesh twin = Grading.ToCellCount(Domains.LShape(), generated, degree: 2, cells: 300);
        Assert.Equal(1, new LagrangeSpace(twin, 2).Interpolate(generated).ErrorTo(generated).H1 / error, 0.05);
    }

    [Theory]
    [InlineData("1 - r^2", 0, 0.75)]
    [InlineData("exp(-r^2)*cutoff(r/2, 0.3, 1) + x", 0, 1.0788007830714049)]
    [InlineData("2*(y + sqrt(r))/(1 + x)", 1, 1.7032412018254577)]
    [InlineData("(1 + r)^2", 2, 2.25)]
    [InlineData("(1 - r^2)*r^0.5", 2, 0.53033008588991064)]
    [InlineData("x*y*ln(r)", 1, -0.083177661667193434)]
    public void FindsTheSmoothPart(string text, int terms, double value)
    {
        IDecomposition u = TextFormula.Parse(text).ToDecomposition();
        Assert.Equal(terms, u.Terms.Count);
        Close(value, u.Value(0.3, 0.4));
    }

    [Fact]
    public void ThetaRunsFromTheCut()
    {
        IDecomposition u = TextFormula.Parse("r*theta").ToDecomposition(2, new Frame(1, 1, PI / 2), cut: -PI);
        Close(-PI / 2, u.Value(2, 1));
        Close(PI / 2, u.Value(0, 1));
        Close(-PI, u.Value(1, 0));
    }

    [Fact]
    public void NotesASingularityThatIsWrittenInXAndY()
    {
        List<string> notices = [];
        TextFormula.Parse("sqrt(1 + x^2) + abs(y)^3 + cutoff(r, 1, 2)").ToDecomposition(notice: notices.Add);
        Assert.Empty(notices);
        TextFormula.Parse("(x^2 + y^2)^(1/3)").ToDecomposition(notice: notices.Add);
        Assert.Contains("not smooth at (0, 0)", Assert.Single(notices));
    }

    [Fact]
    public void TheLibraryDoesNotReferToRoslyn() => Assert.DoesNotContain(
        typeof(TextFormula).Assembly.GetReferencedAssemblies(),
        name => name.Name!.Contains("CodeAnalysis", StringComparison.Ordinal));

    private static void Close(double expected, double actual) => Assert.Equal(expected, actual, 1e-12 * (1 + Abs(expected)));
}
