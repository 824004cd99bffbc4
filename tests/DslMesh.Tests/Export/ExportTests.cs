using static System.Math;

namespace DslMesh.Tests.Export;

/// <summary>What muParser gets is also a text formula, so these tests need no other program. CI has the real consumers.</summary>
public sealed class ExportTests
{
    private const string Corner = "r^(2/3)*sin(2*theta/3)";

    public static TheoryData<string> Names => [.. ExportCase.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void HasTheValuesOfGeneratedCode(string name)
    {
        ExportCase example = ExportCase.All[name];
        string code = example.Code(ExportLanguage.MuParser);
        (Func<Point, double>[] u, Func<Point, double>[] gradient, Func<Point, double>[] f) =
            (Read(code, "u"), Read(code, "grad_u"), Read(code, "f"));
        foreach (Sample sample in example.Samples().Where(sample => !sample.NamesBank))
        {
            var p = new Point(sample.X[0], sample.X[1], sample.X.ElementAtOrDefault(2));
            Close(sample.U, u, p, 1e-12);
            Close(sample.Gradient, gradient, p, 1e-12);
            Close(sample.F, f, p, example.SourceTolerance);
        }
    }

    [Fact]
    public void IsReadable()
    {
        string code = FormulaExport.ToCode(
            Text(Corner + "*\ncutoff(r, 1, 2)"), ExportLanguage.C, new() { Mesh = Domains.LShape() });
        Assert.Contains($"// u = {Corner}* cutoff(r, 1, 2)\n", code);
        Assert.Contains("const double r = hypot(x[0], x[1]);", code);
        Assert.Contains("const double theta = angle + (angle < -pi / 4.0 ? 2.0 * pi : 0.0);", code);
        Assert.Contains("pow(r, 2.0 / 3.0)", code);
        Assert.DoesNotContain("inside", code);
        Assert.Contains("// u = r^(2/3)*sin(2/3*theta)\n", ExportCase.All["lshape"].Code(ExportLanguage.C));
        Assert.DoesNotContain('\\', ExportCase.All["groups"].Code(ExportLanguage.C));
    }

    // The L-shape covers the angles from 0 to 3π/2 before it is turned.
    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(0.7, 0.7, 0, 0)]
    [InlineData(-PI / 2, 0, 0, -PI / 2)]
    [InlineData(PI, 0, 0, -PI)]
    [InlineData(-1, 0, -1.2, -1)]
    [InlineData(2, 2, -PI, 0)]
    public void AMeshPutsTheCutOutside(double turn, double direction, double cut, double first)
    {
        var center = new Point(3, -2);
        List<string> notices = [];
        IDecomposition u = TextFormula.Parse("r*theta").ToDecomposition(2, new Frame(center, direction), cut);
        string code = FormulaExport.ToCode(
            u, ExportLanguage.MuParser, new() { Mesh = Placed(Domains.LShape(), center, turn) }, notices.Add);
        Func<Point, double> exported = Read(code, "u")[0];
        foreach (double angle in (double[])[-0.7, -1e-9, 0, 1, 3, 4.7, (1.5 * PI) + 0.7])
        {
            Assert.Equal(first + angle, exported(center + new Point(Cos(turn + angle), Sin(turn + angle))), 1e-12);
        }

        Assert.Equal(first < cut || first + (1.5 * PI) > cut + Tau, notices.Exists(notice => notice.Contains("was moved")));
    }

    [Fact]
    public void TheCutGoesToASlitAndAPointNamesItsBank()
    {
        var options = new ExportOptions { Mesh = Placed(Domains.Slit(), default, PI) };
        foreach (double bank in (double[])[1, -1])
        {
            string code = FormulaExport.ToCode(Text("r*theta"), ExportLanguage.MuParser, options with { Inside = new(-1, bank) });
            Assert.All((double[])[-1e-17, 0, 1e-17], y => Assert.Equal(bank * PI, Read(code, "u")[0](new Point(-1, y)), 1e-12));
        }
    }

    [Fact]
    public void ACutThatCannotLeaveIsNotedIfUJumps()
    {
        List<string> notices = [];
        var options = new ExportOptions { Mesh = Placed(Domains.LShape(), new Point(0.3, -0.4), 0) };
        FormulaExport.ToCode(Text("r*if(theta < pi, theta, 2*pi - theta)"), ExportLanguage.C, options, notices.Add);
        Assert.Empty(notices);
        FormulaExport.ToCode(Text(Corner), ExportLanguage.C, options, notices.Add);
        Assert.Contains("jumps across its cut", Assert.Single(notices));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void FindsTheGroupOfAPoint(int dimension)
    {
        Mesh fine = (dimension == 2 ? Domains.LShape() : Domains.Fichera()).RefineUniformly(dimension == 2 ? 3 : 0);
        Mesh mesh = Placed(fine, default, 0.4).WithCellGroup(1, "a", p => Sin(7 * p.X) + p.Z > Cos(5 * p.Y));
        string code = FormulaExport.ToCode(
            Text("1", dimension), ExportLanguage.MuParser, new() { Mesh = mesh, Reaction = [new("4", "a")] });
        Func<Point, double> f = Read(code, "f")[0];
        int[] members = mesh.CellsIn(mesh.CellGroups[0]);
        Assert.InRange(members.Length, 5, mesh.CellCount - 5);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Point[] corners = [.. mesh.Cell(cell).ToArray().Select(mesh.Vertex)];
            Point middle = 1.0 / corners.Length * corners.Aggregate((a, b) => a + b);
            Assert.All(corners, corner => Assert.Equal(members.Contains(cell) ? 4 : 0, f((0.99 * corner) + (0.01 * middle))));
        }
    }

    [Fact]
    public void RefusesWhatItCannotWrite()
    {
        Mesh mesh = Domains.LShape().WithCellGroup(1, "a", p => p.X < 0).WithCellGroup(2, "b", p => p.Y > 0);
        Refused("needs the mesh", new() { Diffusion = [new("2", "a"), new("3", "b")] });
        Refused("in some cells", new() { Mesh = mesh, Diffusion = [new("2", "a"), new("3", "b")] });
        Refused("no cell group 'c'", new() { Mesh = mesh, Reaction = [new("2", "c")] });
        Refused("(xx, yy, xy) in 2D", new() { Diffusion = [new("(1, 2, 3, 4)")] });
        Refused("reads z", new() { Reaction = [new("z")] });
        Refused("must be a vector", new() { Material = [new("(1, 0.3)")] });
        Refused("mesh is 3D", new() { Mesh = Domains.Fichera() });
        string series = string.Join(" + ", Enumerable.Range(1, 60).Select(k => $"r^({k}/7)*sin({k}*theta/7)"));
        Assert.Contains("20000 characters",
            Assert.Throws<ArgumentException>(() => FormulaExport.ToCode(Text(series), ExportLanguage.MuParser)).Message);

        static void Refused(string reason, ExportOptions options) => Assert.Contains(
            reason,
            Assert.Throws<ArgumentException>(() => FormulaExport.ToCode(Text(Corner), ExportLanguage.C, options)).Message);
    }

    private static IDecomposition Text(string text, int dimension = 2) => TextFormula.Parse(text).ToDecomposition(dimension);

    private static Mesh Placed(Mesh mesh, Point center, double turn) => Mesh.Create(
        mesh.Dimension,
        [
            .. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).SelectMany(p => new[]
            {
                center.X + (Cos(turn) * p.X) - (Sin(turn) * p.Y), center.Y + (Sin(turn) * p.X) + (Cos(turn) * p.Y), p.Z,
            }[..mesh.Dimension]),
        ],
        [.. Enumerable.Range(0, mesh.CellCount).SelectMany(cell => mesh.Cell(cell).ToArray())]);

    /// <summary>The entries of one line, each of which may be as long as a text formula.</summary>
    private static Func<Point, double>[] Read(string code, string name)
    {
        int depth = 0;
        string line =
            code.Split('\n').Single(line => line.StartsWith(name + " = ", StringComparison.Ordinal))[(name.Length + 3)..];
        string parted = string.Concat(line.Select(c => (depth += c == '(' ? 1 : c == ')' ? -1 : 0) == 0 && c == ',' ? ';' : c));
        return [.. parted.Replace(" ", "").Split(';').Select(entry => TextFormula.Parse(entry).ToFunction())];
    }

    private static void Close(double[] expected, Func<Point, double>[] actual, Point p, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second(p), tolerance * (1 + Abs(pair.First))));
    }
}
