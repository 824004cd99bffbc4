namespace DslMesh.Generator.Tests;

/// <summary>Types that use the corners of C#. Each program's Run gives pairs of equal values.</summary>
public class HostTests
{
    [Fact]
    public void ContextualKeywordsMayBeNames() => Run("""
        [Decomposition] partial class A(double await, double scoped)
        {
            readonly double var = await / 2, field = 2, value = 3, global = 4, dynamic = 5, _ = 6;
            static readonly double nint = 7;
            double when => var + scoped;
            [Singular] public double U(double r) => Pow(r, var) * Round(when + field + value) * global * dynamic * _ * nint;
        }
        [Decomposition] partial record B(double var, double components, double hxx)
        {
            [Singular] public (double, double) U(double r, double nx) => (Pow(r, var) * components, hxx * r * nx);
        }
        static class Program
        {
            public static object[] Run() => [new A(1, 2).Value(4, 0), new A(1, 2).U(4), new B(0.5, 3, 2).Value(4, 0), (6.0, 8.0)];
        }
        """);

    [Fact]
    public void ExtensionMembersAreRead() => Run(
        """
        using Shapes;
        [Decomposition] partial class A(double g, Size size)
        {
            [Singular] public double U(double r, double theta) =>
                Pow(r, g.Half.Slowly) * (theta.Wave(2) + theta.Half + double.Twice(theta) + Extensions.Wave(theta, 3) + g.Wave(1))
                * (size + size).Area * double.Golden * Size.Unit.Area * (size?.Area ?? 0) * (size?.Old() ?? 0) * ((theta, 1.0) * 2).Y;
        }
        static class Program
        {
            static readonly A u = new(1, new Size(3));
            public static object[] Run() => [Round(u.Value(0, 2), 9), Round(u.U(2, PI / 2), 9)];
        }
        """,
        """
        namespace Shapes;
        record Size(double Side);
        static class Extensions
        {
            public static double Old(this Size size) => size.Side;
            extension(double t)
            {
                public double Half => t / 2;
                public double Slowly { get { double s = t; while (s > 0.3) s *= 0.9; return s; } }
                public double Wave(int n) => Sin(n * t.Half);
                public static double Twice(double s) => 2 * s;
                public static double Golden => (1 + Sqrt(5)) / 2;
            }
            extension(Size size)
            {
                public double Area => size.Side * size.Side;
                public static Size Unit => new(1);
                public static Size operator +(Size a, Size b) => new(a.Side + b.Side);
            }
            extension((double X, double Y))
            {
                public static (double X, double Y) operator *((double X, double Y) v, double s) => (v.Y * s, v.X * s);
            }
        }
        """);

    [Fact]
    public void SuppressedWarningsStayOutOfGeneratedCode() => Run("""
        using System; using System.Diagnostics.CodeAnalysis;
        #pragma warning disable MINE1, MINE2, MINE3
        [Experimental("MINE3")] record Options(double Gamma);
        static class Helpers
        {
            [Experimental("MINE1")] public static double New(double t) { while (t > 1) t /= 2; return t; }
            [Obsolete("Old.", DiagnosticId = "MINE2")] public static readonly double Old = 3;
        }
        [Decomposition] partial record A(Options Options)
        {
            [Singular] public double U(double r) => Helpers.Old * Pow(r, Helpers.New(Options.Gamma));
        }
        static class Program { public static object[] Run() => [new A(new(1.5)).Value(16, 0), 24.0]; }
        """);

    [Fact]
    public void ARecordPrintsItsOwnMembers() => Run("""
        [Decomposition] partial record A(int G) { public string? Name; public int Twice => 2 * G; [Singular] double U(double r) => Pow(r, G); }
        record Plain(int G) { public string? Name; public int Twice => 2 * G; }
        record Derived(int H) : A(1);
        [Decomposition] readonly partial record struct S(int G)
        {
            [System.Obsolete("Gone.", error: true)] public int Gone => 1;
            [Singular] double U(double r) => Pow(r, G);
        }
        [Decomposition] sealed partial record Empty { [Singular] (double, double) U(double r) => (r, r); }
        [Decomposition] sealed partial record Child(int H) : Plain(2) { [Singular] double U(double r) => r; }
        [Decomposition] partial record Own
        {
            protected virtual bool PrintMembers(System.Text.StringBuilder text) => text.Append("mine") is not null;
            [Singular] double U(double r) => r;
        }
        static class Program
        {
            public static object[] Run() =>
            [
                new A(1) { Name = "n" }.ToString(), "A" + new Plain(1) { Name = "n" }.ToString()[5..],
                new Derived(5).ToString(), "Derived { G = 1, Name = , Twice = 2, H = 5 }", default(S).ToString(), "S { G = 0 }",
                new Empty().ToString(), "Empty { }", new Child(3).ToString(), "Child { G = 2, Name = , Twice = 4, H = 3 }",
                new Own().ToString(), "Own { mine }",
            ];
        }
        """);

    [Fact]
    public void AHessianOfTheUsersStays() => Run("""
        [Decomposition] partial class A { public int Hessian(double x, double y) => 7; [Regular] double U(double x) => x * x; }
        static class Program
        {
            public static object[] Run() => [new A().Hessian(1, 1), 7, ((IDecomposition)new A()).Hessian(1, 1).XX, 2.0];
        }
        """);

    private static void Run(params string[] files)
    {
        var results = (object[])new Build([.. files.Select(file => Build.Usings + file)]).Load()
            .GetType("Program")!.GetMethod("Run")!.Invoke(null, null)!;
        Assert.All(results.Chunk(2), pair => Assert.Equal(pair[1], pair[0]));
    }
}
