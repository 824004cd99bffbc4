using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace DslMesh.Generator.Tests;

/// <summary>In each case, «» marks where the diagnostic must stand.</summary>
public class DiagnosticTests
{
    private const string Term = "[Singular] static double U(double r) => r;";

    public static TheoryData<string, string, string> Types => new()
    {
        { "DSLM001", "partial", $"[Decomposition] class «A» {{ {Term} }}" },
        { "DSLM001", "'B'", $"class «B» {{ [Decomposition] partial class A {{ {Term} }} }}" },
        { "DSLM002", "static", $"[Decomposition] static partial class «A» {{ {Term} }}" },
        { "DSLM002", "ref", $"[Decomposition] ref partial struct «A» {{ {Term} }}" },
        { "DSLM002", "file", $"[Decomposition] file partial class «A» {{ {Term} }}" },
        { "DSLM002", "Sum", $"[Decomposition] partial class B {{ {Term} }} [Decomposition] partial class «A» : B {{ {Term} }}" },
        { "DSLM003", "from 2 to 3", $"[Decomposition(Dimension = «4»)] partial class A {{ {Term} }}" },
        { "DSLM003", "from 1 to 8", $"[Decomposition(MaxDegree = «9»)] partial class A {{ {Term} }}" },
        { "DSLM004", "rename", $"[Decomposition] partial class «Gradient» {{ {Term} }}" },
        { "DSLM004", "rename", $"[Decomposition] partial record A(double «Value») {{ {Term} }}" },
        { "DSLM007", "parallel",
            "[Decomposition(Dimension = 3)] partial class A { [Singular(Meridian = «[0, 0, 2]»)] double U(double r) => r; }" },
        { "DSLM007", "zero vector",
            "[Decomposition(Dimension = 3)] partial class A { [Singular(Axis = «[0, 0, 0]»)] double U(double r) => r; }" },
        { "DSLM011", "assign",
            "[Decomposition] partial class A(double g) { void Set() => g++; [Singular] double U(double r) => Pow(r, «g»); }" },
        { "DSLM012", "internal",
            "class B { static readonly double G = new System.Random().Next(); public static double F(double t) => «G» * t; } "
            + "[Decomposition] partial class A { [Regular] double U(double x) => B.F(x); }" },
        { "DSLM016", "phi = ",
            "[Decomposition(Dimension = 3)] partial class A "
            + "{ [Singular] double U(double r, double nz) => «nz < 0» ? r : 2 * r; }" },
        { "DSLM017", "sin(φ)",
            "[Decomposition(Dimension = 3)] partial class A { [Singular] double U(double r, double phi) => r * «Sin(phi)»; }" },
        { "DSLM021", "[Decomposition]", "class A { [Singular] double «U»(double r) => r; }" },
        { "DSLM022", "[Regular]", "[Decomposition] partial class «A»;" },
    };

    public static TheoryData<string, string, string> Members => new()
    {
        { "DSLM004", "rename", "[Regular] double «Value»(double x, double y) => x;" },
        { "DSLM004", "rename", Term + " int «Terms» => 1;" },
        { "DSLM005", "return double", "[Regular] float «U»(double x) => 1;" },
        { "DSLM005", "3 components", "[Regular] (double, double, double) «U»(double x) => (x, x, x);" },
        { "DSLM005", "all a vector", "[Regular] (double, double) U(double x) => (x, x); [Regular] double «V»(double x) => x;" },
        { "DSLM005", "all a vector", Term + " [Regular] (double, double) «V»(double x) => (x, x);" },
        { "DSLM005", "tuple of doubles", "[Regular] (double, int) «U»(double x) => (x, 1);" },
        { "DSLM004", "rename", "[Regular] (double, double) U(double x) => (x, x); int «Components» => 2;" },
        { "DSLM007", "radians", "[Singular(Cut = «-180»)] double U(double r) => r;" },
        { "DSLM013", "is -1", "[Singular] (double, double) U(double r) => (r, «1 / r»);" },
        { "DSLM016", "from 1 to 2 at theta = -1;",
            "[Singular(Cut = -PI)] double U(double r, double theta) => r * («theta < -1» ? 1 : 2);" },
        { "DSLM005", "not both", "[Regular, Singular] double «U»(double x) => x;" },
        { "DSLM005", "sealed", "[Regular] public virtual double «U»(double x) => x;" },
        { "DSLM006", "theta", "[Singular] double U(double r, double «t») => r;" },
        { "DSLM006", "x, y", "[Regular] double U(double «r») => r;" },
        { "DSLM006", "Dimension = 2", "[Singular] double U(double r, double «phi») => r;" },
        { "DSLM006", "float r", "[Singular] double U(float «r») => r;" },
        { "DSLM007", "needs 2 finite", "[Singular(At = «[0, 0, 0]»)] double U(double r) => r;" },
        { "DSLM007", "NaN", "[Singular(At = «[0, double.NaN]»)] double U(double r) => r;" },
        { "DSLM007", "Remove Axis", "[Singular(Axis = «[0, 0, 1]»)] double U(double r) => r;" },
        { "DSLM007", "Remove At", "Frame F => default; [Singular(At = «[0, 0]», Frame = nameof(F))] double U(double r) => r;" },
        { "DSLM007", "no Frame", "int F => 1; [Singular(Frame = «nameof(F)»)] double U(double r) => r;" },
        { "DSLM008", "not in this project", "[Regular] double U(double x) => «BitIncrement(x)»;" },
        { "DSLM008", "delegate", "readonly System.Func<double, double> f = Sin; [Regular] double U(double x) => «f(x)»;" },
        { "DSLM008", "switch", "[Regular] double U(double x) => «Floor(x)»;" },
        { "DSLM008", "virtual", "public virtual double F(double t) => t; [Regular] double U(double x) => «F(x)»;" },
        { "DSLM008", "radii", "[Singular] double U(double r, double theta) => r * «Cutoff.Smooth(r, theta, 9)»;" },
        { "DSLM009", "count", "[Regular] double U(double x) { «while (x < 1) x *= 2;» return x; }" },
        { "DSLM009", "count",
            "readonly int n = 3; [Regular] double U(double x) { «for (int i = 0; i < n; i++) x *= x;» return x; }" },
        { "DSLM009", "no break", "[Regular] double U(double x) { «for (int i = 0; i < 2; i++) if (x > i) break;» return x; }" },
        { "DSLM009", "only locals", "[Regular] double U(double x) { «try { return x; } finally { }» }" },
        { "DSLM009", "stay a double", "[Regular] double U(double x) => «(float)x»;" },
        { "DSLM009", "only to locals", "double last; [Regular] double U(double x) { «last» = x; return x; }" },
        { "DSLM009", "side effects", "[Regular] double U(double x) { «System.GC.Collect()»; return x; }" },
        { "DSLM010", "'F'",
            "double F(double t) => t < 1 ? t : G(t); double G(double t) => «F(t - 1)»; [Regular] double U(double x) => F(x);" },
        { "DSLM011", "readonly", "double g = 1; [Singular] double U(double r) => Pow(r, «g»);" },
        { "DSLM011", "readonly", "static double g = 1; double G => 2 * «g»; [Singular] double U(double r) => Pow(r, G);" },
        { "DSLM011", "setter", "double G { get; set; } [Singular] double U(double r) => Pow(r, «this.G»);" },
        { "DSLM011", "readonly", "Frame f = default; [Singular(Frame = «nameof(f)»)] double U(double r) => r;" },
        { "DSLM013", "write 2.0 / 3", "[Singular] double U(double r, double theta) => «Pow(r, 2 / 3)» * Sin(2 / 3 * theta);" },
        { "DSLM013", "write 2.0 / 3", "const double G = 2 / 3; [Singular] double U(double r) => «Pow(r, G)» * Exp(-r);" },
        { "DSLM013", "is -0.5", "[Singular] double U(double r, double theta) => Sin(theta) * «Pow(r, -0.5)»;" },
        { "DSLM013", "[Regular]", "[Singular] double U(double r, double theta) => r + «Sin(theta)»;" },
        { "DSLM013", "is 0", "[Singular] double U(double r) => «Log(r)»;" },
        { "DSLM014", "constant", "[Singular] double U(double r, double theta) => «Pow(r, 1 + theta)»;" },
        { "DSLM014", "constant", "[Singular] double U(double r) => r * «Pow(r, r)»;" },
        { "DSLM015", "not both", "[Singular] double U(double r, double theta) => r * «Sin(r * theta)»;" },
        { "DSLM015", "not smooth", "[Singular] double U(double r) => r * Atan(«Log(r)»);" },
        { "DSLM015", "plus a phase", "[Singular] double U(double r, double nx) => r * «Sin(nx * Log(r))»;" },
        { "DSLM015", "whole positive", "[Singular] double U(double r) => «r / Cos(Log(r))»;" },
        { "DSLM015", "sign of ln r", "[Singular] double U(double r) => «Sqrt(r * Pow(Log(r), 2))»;" },
        { "DSLM015", "sign of ln r", "[Singular] double U(double r) => r * «Pow(Log(r) * Log(r), 0.5)»;" },
        { "DSLM015", "sign of ln r", "[Singular] double U(double r) => r * «Pow(Log(r) * Log(r), 1.5)»;" },
        { "DSLM015", "sign of ln r", "[Singular] double U(double r) => «double.RootN(r * Pow(Log(r), 4), 4)»;" },
        { "DSLM015", "sign of ln r", "[Singular] double U(double r) => «Pow(r * Pow(Log(r), 3), 1.0 / 3)»;" },
        { "DSLM015", "not smooth", "[Singular] double U(double r, double x, double y) => r * Sin(«Atan2(y, x)»);" },
        { "DSLM015", "Cutoff.Smooth", "[Singular] double U(double r) => «r < 1» ? r : 0;" },
        { "DSLM015", "nx or ny", "[Singular] double U(double r, double x) => r * «Abs(x)»;" },
        { "DSLM015", "-Log(r)", "[Singular] double U(double r) => r * «Abs(Log(r))»;" },
        { "DSLM015", "whole number", "[Singular] double U(double r) => r * «Sqrt(Log(r))»;" },
        { "DSLM015", "is -1", "[Singular] double U(double r) => «r / Log(r)»;" },
        { "DSLM015", "out of the sum", "[Singular] double U(double r) => «Sqrt(r + r * r)»;" },
        { "DSLM016", "from 1 to 2 at theta = 3.14159",
            "[Singular] double U(double r, double theta) => r * (theta switch { «< PI» => 1, _ => 2 });" },
        { "DSLM018", "inner = 2", "[Singular] double U(double r) => r * «Cutoff.Smooth(r, 2, 1)»;" },
        { "DSLM018", "NaN", "[Regular] double U(double x) => Sin(«Sqrt(-1) * x»);" },
        { "DSLM019", "2000 operations",
            $"[Regular] double «U»(double x) {{ {string.Concat(Enumerable.Repeat("x = Sin(x) + 1;", 1001))} return x; }}" },
        { "DSLM019", "100000 steps", "[Regular] double «U»(double x) => F0(x); double F30(double t) => t;"
            + Each(30, i => $"double F{i}(double t) => F{i + 1}(t) + F{i + 1}(t);") },
        { "DSLM019", "100000 steps", "[Regular] double «U»(double x) { for (int i = 0; i >= 0; i += 0) { } return x; }" },
        { "DSLM019", "256 terms", $"[Singular] double U(double r) => «r{Each(9, i => $" * (1 + Pow(r, {1 << i}))")}»;" },
        { "DSLM020", "errors", "[Regular] double U(double x) => «x * missing»;" },
    };

    [Theory]
    [MemberData(nameof(Types))]
    public void ATypeIsReportedWhereItIsWrong(string id, string words, string code)
    {
        string source = Build.Usings + code;
        var build = new Build(source.Replace("«", "", StringComparison.Ordinal).Replace("»", "", StringComparison.Ordinal));
        Diagnostic diagnostic = Assert.Single(build.Reported);
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(words, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        Assert.Equal(
            source, build.Input.SyntaxTrees.Single().ToString().Insert(diagnostic.Location.SourceSpan.End, "»")
                .Insert(diagnostic.Location.SourceSpan.Start, "«"));
        Assert.Empty(build.InGeneratedCode);
    }

    [Theory]
    [MemberData(nameof(Members))]
    public void AMemberIsReportedWhereItIsWrong(string id, string words, string code) =>
        ATypeIsReportedWhereItIsWrong(id, words, $"[Decomposition] partial class A {{ {code} }}");

    [Fact]
    public void EveryDiagnosticIsTestedAndDocumented()
    {
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));
        string[] ids =
        [
            .. typeof(DecompositionGenerator).Assembly.GetType("DslMesh.Generator.Rules")!.GetFields(
                BindingFlags.Public | BindingFlags.Static)
                .Select(field => ((DiagnosticDescriptor)field.GetValue(null)!).Id),
        ];
        Assert.Equal(ids, Types.Concat<object[]>(Members).Select(row => (string)row[0]).Distinct().Order());
        Assert.All(ids, id => Assert.Contains($"## {id}", page, StringComparison.Ordinal));
    }

    [Fact]
    public void AnErrorLeavesTheCallersOfTheTypeCompiling()
    {
        var build = new Build(
            Build.Usings
                + "[Decomposition] partial class A { [Singular] double U(double r) => 1 / r; IDecomposition B => Value(1, 2) > "
                + "0 ? this : new A(); }");
        Assert.Equal("DSLM013", Assert.Single(build.Reported).Id);
        Assert.DoesNotContain(build.Output.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public void APragmaSilencesAWarning() => Assert.Empty(new Build(Build.Usings + """
        #pragma warning disable DSLM017
        [Decomposition(Dimension = 3)] partial class A { [Singular] double U(double r, double phi) => r * Sin(phi); }
        """).Reported);

    private static string Each(int count, Func<int, FormattableString> text) =>
        string.Concat(Enumerable.Range(0, count).Select(i => FormattableString.Invariant(text(i))));
}
