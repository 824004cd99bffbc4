using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class ExportTests : CommandTests
{
    private const string Wedges = """
        throw new InvalidOperationException("The statements of a program do not run.");

        [Decomposition]
        partial class Wedge(double gamma = 0.75)
        {
            [Singular(At = [1, 2])]
            double Tip(double r, double theta) => Pow(r, gamma) * Sin(gamma * theta);
        }

        namespace Other
        {
            [Decomposition]
            partial class Cone(double gamma)
            {
                [Singular]
                double Tip(double r) => Pow(r, gamma);
            }
        }
        """;

    [Fact]
    public void WritesATextInItsFrameWithItsEquation()
    {
        Given(Moved(LShape, 1, 2).WithCellGroup(1, "all", _ => true));
        JsonElement json = Json(
            "export --exact x^2+sqrt(r)*theta --at 1,4/2 --direction pi/2 --cut -pi/2 --to muparser -o ./u.txt --mesh ./in.msh "
            + "--coefficient all=3");
        Assert.Equal(0.5, json.GetProperty("terms")[0].GetProperty("gamma").GetDouble());
        Assert.Equal("", Notices(json));
        Assert.Equal(4 - (Math.PI / 2), Written("u", new Point(2, 2 - 1e-15)), 1e-12);
        Assert.Equal(-3 * (2 + (Math.PI / 8)), Written("f", new Point(0, 2)), 1e-12);
    }

    // With E = 5/2 and ν = 1/4, μ is 1, and λ is 1 in plane strain and 2/3 in plane stress.
    [Theory]
    [InlineData("x^2*y --coefficient (2,3,1/2) --reaction 1+x", "-(4*y + 2*x) + (1 + x)*x^2*y")]
    [InlineData("x^2 --coefficient exp(x)", "-2*exp(x)*(1 + x)")]
    [InlineData("(x^2,x*y) --material 2.5,0.25", "-8, 0")]
    [InlineData("(y^2,y^2) --material 2.5,0.25 --plane stress", "-2, -16/3")]
    [InlineData("(0,0,x*z) --material 2.5,0.25", "-2, 0, 0")]
    public void TheSourceFollowsTheProblem(string options, string source)
    {
        Succeeds($"export --to muparser -o ./u.txt --exact {options}");
        (TextFormula expected, TextFormula actual) = (TextFormula.Parse($"({source})"), Line("f"));
        var point = new Point(0.3, 0.7, 1.1);
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(
            Enumerable.Range(0, actual.Count),
            i => Assert.Equal(expected[i].ToFunction()(point), actual[i].ToFunction()(point), 1e-13));
    }

    [Theory]
    [InlineData("c", "static inline void grad_u(const double *x, double *g)")]
    [InlineData("NumPy", "def grad_u(x):")]
    [InlineData("ufl", "import ufl")]
    public void WritesEachLanguage(string language, string line)
    {
        Assert.Equal(3, Json($"export --exact -sqrt(r)*nz --to {language} -o ./u.txt").GetProperty("dimension").GetInt32());
        Assert.Contains(line, File.ReadAllLines(PathOf("u.txt")));
    }

    [Fact]
    public void AMistakeGetsACaret()
    {
        (int exitCode, _, string error) = Run(Arguments("export --exact r^0.5*sin(thta) --to c -o ./u.h"));
        Assert.Equal(2, exitCode);
        Assert.Equal(
            [
                "dslmesh: error: --exact: Unknown name 'thta'; the nearest is 'theta'.",
                "    r^0.5*sin(thta)",
                "              ^~~~",
                "",
            ],
            error.Split(Environment.NewLine));
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData(2, "--exact r --to fortran", "c, numpy, ufl or muparser")]
    [InlineData(2, "--exact r --to c --at 1", "X,Y or X,Y,Z")]
    [InlineData(2, "--exact r --to c --at 1,2 --dimension 3", "--at has 2 coordinates")]
    [InlineData(2, "--exact r --to c --cut 180", "radians")]
    [InlineData(2, "--exact (x,y,z) --to c --dimension 2", "vector of 3")]
    [InlineData(2, "--exact u.cs --to c --cut 1", "[Singular]")]
    [InlineData(1, "--exact ./none.cs --to c", "no such file")]
    public void RefusesWrongOptions(int exitCode, string options, string reason) =>
        Assert.Contains(reason, Fails(exitCode, $"export {options} -o ./u.h"));

    [Fact]
    public void CompilesAFileOfCSharp()
    {
        File.WriteAllText(PathOf("u.cs"), Wedges);
        Succeeds("export --exact ./u.cs:Wedge --to muparser -o ./u.txt");
        Assert.Equal(Math.Pow(2, 0.75) * Math.Sin(0.75 * Math.PI), Written("u", new Point(-1, 2)), 1e-14);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void SaysWhatIsWrongWithAFileOfCSharp()
    {
        File.WriteAllText(PathOf("u.cs"), Wedges);
        Assert.Contains("Wedge, Other.Cone", Fails(1, "export --exact ./u.cs --to c -o ./u.h"));
        Assert.Contains("needs arguments", Fails(1, "export --exact ./u.cs:Cone --to c -o ./u.h"));
        Assert.Contains("is the input", Fails(2, "export --exact ./u.cs:Wedge --to c -o ./u.cs"));

        File.WriteAllText(PathOf("u.cs"), Wedges.Replace("Pow(r, gamma);", "Pow(r, 2 / 3);", StringComparison.Ordinal));
        (int exitCode, _, string error) = Run(Arguments("export --exact ./u.cs:Wedge --to c -o ./u.h"));
        Assert.Equal(1, exitCode);
        Assert.Matches(@"u\.cs\(16,\d+\): error DSLM013.*write 2\.0 / 3\s+double Tip.*\s+\^~+", error);
    }

    private double Written(string name, Point point) => Line(name).ToFunction()(point);

    private TextFormula Line(string name) => TextFormula.Parse($"({File.ReadLines(PathOf("u.txt"))
        .Single(line => line.StartsWith(name + " = ", StringComparison.Ordinal))[(name.Length + 3)..]})");
}
