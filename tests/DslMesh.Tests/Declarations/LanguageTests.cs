using static DslMesh.Tests.Declarations.Gallery;

namespace DslMesh.Tests.Declarations;

public class LanguageTests
{
    private static readonly Dictionary<string, Func<IDecomposition>> Cases = new()
    {
        ["L-shape"] = () => new LShape(),
        ["NIST 12"] = () => new Nist12(),
        ["powers"] = () => new Powers(),
        ["products"] = () => new Products(),
        ["functions"] = () => new Functions(),
        ["harmonics"] = () => new Harmonics(),
        ["kink on the axis"] = () => new KinkOnAxis(),
        ["Kellogg"] = () => new Kellogg(0.1, new Frame(0.2, 0.1, direction: 1)),
        ["cuts"] = () => new Cuts(new Frame(-0.3, 0.2, direction: 2)),
        ["cut in space"] = () => new CutInSpace(),
        ["waves"] = () => new Waves(0.1),
        ["statements"] = () => new Statements(),
        ["sectors"] = () => new Sectors([1, 3, -2, 0.5]),
        ["series"] = () => new Series(400),
        ["weak wedge"] = () => new Wedge(1.75 * Math.PI),
        ["smooth wedge"] = () => new Wedge(0.4 * Math.PI),
        ["record"] = () => new Tip(new Frame(-0.1, 0.3, 4), 0.5) with { Strength = 3 },
        ["struct"] = () => new Cone(1.5, new Point(0.3, 0.3)),
        ["record struct"] = () => new Ridge(Math.PI),
        ["constructor"] = () => new Assigned(0.3),
        ["first choice"] = () => new Choices(Mode.Opening, "some", 5, 0.7f, [1, 2]),
        ["second choice"] = () => new Choices(Mode.Sliding, "none", 1, 0.2f, []),
        ["third choice"] = () => new Choices(Mode.Both, "some", 2, 0.9f, null),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ValuesAreThoseOfTheUsersMethods(string name)
    {
        IDecomposition u = Cases[name]();
        var oracle = new Oracle(u);
        Assert.All(Points(u, 200), p => Assert.Equal(oracle.Value(p), u.Value(p), 1e-13 * oracle.Size(p)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void DerivativesMatchDifferencesOfTheUsersMethods(string name)
    {
        IDecomposition u = Cases[name]();
        var oracle = new Oracle(u);
        Assert.All(Points(u, 25), p =>
        {
            (Point gradient, double laplacian) = oracle.Differences(p, h: 1e-4);
            Assert.InRange((u.Gradient(p) - gradient).Length, 0, 1e-9 * (oracle.Size(p) + gradient.Length));
            Assert.Equal(laplacian, u.Laplacian(p), 1e-6 * (oracle.Size(p) + Math.Abs(laplacian)));
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void HessiansMatchDifferencesOfTheGradient(string name)
    {
        const double Step = 1e-6;
        IDecomposition u = Cases[name]();
        Assert.All(Points(u, 25), p => Assert.All(new Point[] { new(1, 0), new(0, 1), new(0, 0, 1) }.Take(u.Dimension), axis =>
        {
            Point difference = 0.5 / Step * (u.Gradient(p + (Step * axis)) - u.Gradient(p - (Step * axis)));
            Assert.InRange(((u.Hessian(p) * axis) - difference).Length, 0, 1e-7 * (1 + u.Gradient(p).Length + difference.Length));
        }));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void BatchesOfAnyLengthHaveTheBitsOfSinglePoints(string name)
    {
        IDecomposition u = Cases[name]();
        foreach (int length in (int[])[0, 1, 7, 8, 9, 531])
        {
            Point[] points = [.. Points(u, length).Select((p, i) => i == 5 && u.Terms.Count > 0 ? u.Terms[0].Center : p)];
            double[][] inputs = [.. Enumerable.Range(0, 3).Select(axis => points.Select(p => p[axis]).ToArray())];
            double[][] outputs =
                [.. Enumerable.Range(0, 4).Select(i => Enumerable.Repeat(i <= u.Dimension ? double.NaN : 0, length).ToArray())];
            if (u.Dimension == 2)
            {
                u.Evaluate(inputs[0], inputs[1], outputs[0], outputs[1], outputs[2]);
            }
            else
            {
                u.Evaluate(inputs[0], inputs[1], inputs[2], outputs[0], outputs[1], outputs[2], outputs[3]);
            }

            Assert.All(outputs.SelectMany(output => output), result => Assert.True(double.IsFinite(result)));
            Assert.Equal(points.Select(u.Value), outputs[0]);
            Assert.Equal(
                points.Select(u.Gradient), points.Select((_, i) => new Point(outputs[1][i], outputs[2][i], outputs[3][i])));
        }
    }

    [Fact]
    public void TermsHaveTheirExponentsAndLogarithms()
    {
        Assert.Equal([(2.0 / 3, 0)], Orders(new LShape()));
        Assert.Equal(
            [(0.3, 1), (0.3, 0), (1, 3), (1.5, 2), (0.7, 0), (0.2, 0), (0.5, 0), (5, 0)], Orders(new Powers()).Distinct());
        Assert.Equal(
            [(0.5, 1), (1, 0), (2.3, 0)],
            Orders(new Choices(Mode.Both, "", 2, 0, null)).Select(term => (Math.Round(term.Gamma, 6), term.K)).Order());
        Assert.Equal(new Point(0.5, -0.25), new Powers().Terms[0].Center);
        Assert.Equal([(0.5, 0), (1.5, 0), (2.5, 0), (3.5, 0)], Orders(new Series(1)));
        Assert.Empty(new Functions().Terms);
    }

    [Fact]
    public void TermsThatCancelAreDropped() =>
        Assert.Equal(
            [0.5], new Products().Terms.Where(term => term.ToString()!.Contains("Cancelling", StringComparison.Ordinal))
                .Select(term => term.Gamma));

    [Theory]
    [InlineData(1e-290)]
    [InlineData(1e-160)]
    [InlineData(1e150)]
    public void TinyAndHugeDistancesKeepTheirDigits(double r)
    {
        foreach (double gamma in (double[])[0.1, 1.5])
        {
            var u = new Cone(gamma, default);
            (double dx, double dy) = u.Gradient(0.6 * r, -0.8 * r);
            Assert.Equal(Math.Pow(r, gamma), u.Value(0.6 * r, -0.8 * r), 1e-14 * Math.Pow(r, gamma));
            Assert.Equal(1, double.Hypot(dx, dy) / (gamma * (gamma < 1 ? Math.Pow(r, gamma) / r : Math.Sqrt(r))), 1e-14);
        }
    }

    [Fact]
    public void AnOverflowingPowerTimesZeroIsNotNaN()
    {
        Assert.Equal(0, new LShape().Laplacian(1e-250, 0));
        Assert.True(new KinkOnAxis().Gradient(new Point(1e-200, 0, -0.5)).IsFinite);
    }

    [Fact]
    public void AtTheSingularPointATermIsZeroAndBoundedDerivativesAreTheirLimits()
    {
        Assert.Equal(
            (0, (0, 0), 0),
            (new Cone(0.1, default).Value(0, 0), new Cone(0.1, default).Gradient(0, 0), new Cone(0.1, default).Laplacian(0, 0)));
        Assert.InRange(new Powers().Gradient(default).Length, 0, 10);
        Assert.Equal((0, 1), new Wedge(Math.PI).Gradient(0, 0));
        Assert.Equal(4, new Cone(2, default).Laplacian(0, 0));
    }

    [Fact]
    public void ASmoothFunctionOfTheDirectionIsExactOnTheAxisAndHasFiniteBounds()
    {
        var u = new Harmonics();
        var onAxis = new Point(0, 0, 0.6);
        Assert.Equal(new Oracle(u).Differences(onAxis, 1e-3).Laplacian, u.Laplacian(onAxis), 1e-6);
        Assert.All(u.Terms, term => Assert.True(double.IsFinite(term.Bound(2, 0.5))));
        Assert.All(new KinkOnAxis().Terms, term => Assert.Equal(double.PositiveInfinity, term.Bound(2, 0.5)));
    }

    [Fact]
    public void WrongSpansAndDimensionsAreRefused()
    {
        IDecomposition u = new LShape();
        double[] a = new double[4], b = new double[4], c = new double[4];
        Assert.Equal("dy", Assert.Throws<ArgumentException>(() => u.Evaluate(a, a, b, c, new double[3])).ParamName);
        Assert.Equal("dy", Assert.Throws<ArgumentException>(() => u.Evaluate(a, a, b, c, b)).ParamName);
        Assert.Contains("2D", Assert.Throws<ArgumentException>(() => u.Value(1, 2, 3)).Message, StringComparison.Ordinal);
    }

    private static IEnumerable<(double Gamma, int K)> Orders(IDecomposition u) =>
        u.Terms.Select(term => (term.Gamma, term.LogPower));

    private static Point[] Points(IDecomposition u, int count)
    {
        var random = new Random(7);
        return [.. Enumerable.Range(0, count).Select(_ => new Point(Next(), Next(), u.Dimension == 3 ? Next() : 0))];

        double Next() => (1.9 * random.NextDouble()) - 0.95;
    }
}
