using System.Reflection;
using static System.Math;

namespace DslMesh.Generator.Tests;

/// <summary>Formulas on which a rule for roots, powers or logarithms does not hold, or whose parts overflow.</summary>
public class RewriteTests
{
    private static readonly (string Formula, Point At, double Value, double Dx, double Laplacian)[] Cases =
    [
        ("Sqrt(r * (nx - 2) * (x - 3))", new(0.25, 0), Sqrt(0.6875), 1.25 / Sqrt(0.6875), Skip),
        ("Sqrt(r * nx * (x - 3))", new(0.25, 0), double.NaN, Skip, Skip),
        ("Sqrt(r * nx * (x - 3))", new(4, 0), 2, 1.25, Skip),
        ("r * Log((nx - 2) * (x - 3))", new(0.25, 0), 0.25 * Log(2.75), Log(2.75) - (0.25 / 2.75), Skip),
        ("Sqrt(r * Pow(Log(r), 4))", new(0.25, 0), 0.5 * Pow(Log(0.25), 2), Skip, Skip),
        ("Cbrt(r * Pow(Log(r), 3))", new(0.125, 0), 0.5 * Log(0.125), Skip, Skip),
        ("Sqrt(r) / (1 + Exp(-1000 * (x - 1)))", default, 0, 0, 0),
        ("Sqrt(x) * Sqrt(x)", new(-1, 0), double.NaN, Skip, Skip),
        ("Sqrt(x) * Sqrt(x)", default, 0, 1, 0),
        ("Abs(x) + Sqrt(x)", new(-1, 0), double.NaN, Skip, Skip),
        ("Abs(x) * Pow(x, 33)", new(-1, 0), -1, 34, -34 * 33),
        ("Sqrt(Pow(x, 4))", default, 0, 0, 2),
        ("double.RootN(x, (int)a)", new(-4, 0), double.NaN, Skip, Skip),
        ("double.RootN(x, (int)a + 1)", new(-8, 0), -2, 1.0 / 12, Skip),
        ("1 / (1 + Exp(-1000 * x))", new(-0.9, 0), 0, 0, 0),
        ("1 / Pow(Cosh(500 * x), 2)", new(-0.9, 0), 0, 0, 0),
        ("Log(1 + Exp(1000 * x * x))", new(0.842, 0), 708.964, 1684, 2000),
        ("Asinh(Exp(500 * x))", new(1, 0), 500 + Log(2), 500, 0),
        ("Exp(-1 / (x * x))", default, 0, 0, 0),
        ("1 / (1 / x)", default, 0, 1, 0),
        ("Pow(x * x, a - 0.5)", default, 0, 0, 0),
        ("Pow(x, a + y)", default, 0, 0, 2),
        ("Sin(x) / x", default, double.NaN, Skip, Skip),
        ("Atan2(1e-170 * y, 1e-170 * x)", new(1, 1), PI / 4, -0.5, 0),
        ("1e-200 * Exp(460 * x) * (1e-200 * Exp(461 * x))", new(1, 0), Exp(921 - (400 * Log(10))), Skip, Skip),
    ];

    private static readonly Lazy<Assembly> Compiled = new(() => new Build([.. Cases.Select((row, i) => Build.Usings + $$"""
        [Decomposition] partial class F{{i}}(double a)
        {
            public double A => a;
            {{(row.Formula.Contains("(r", StringComparison.Ordinal) || row.Formula[0] == 'r'
                ? "[Singular] double U(double r, double nx, "
                : "[Regular] double U(")}}double x, double y) => {{row.Formula}};
        }
        """)]).Load());

    public static TheoryData<int> Rows => [.. Enumerable.Range(0, Cases.Length)];

    private static double Skip => double.MaxValue;

    [Theory]
    [MemberData(nameof(Rows))]
    public void GeneratedCodeAndTextGiveTheRightValue(int row)
    {
        (string formula, Point at, double value, double dx, double laplacian) = Cases[row];
        var generated = (IDecomposition)Activator.CreateInstance(Compiled.Value.GetType($"F{row}")!, 2.0)!;
        string text = formula.Replace("double.", "").Replace("(int)a", "2").Replace(" a ", " 2 ");
        foreach (IDecomposition u in (IDecomposition[])[generated, TextFormula.Parse(text).ToDecomposition()])
        {
            double[] values = new double[9], slopes = new double[9];
            u.Evaluate([.. values.Select(_ => at.X)], [.. values.Select(_ => at.Y)], values, slopes, new double[9]);
            (double Expected, double Actual)[] pairs =
            [
                (value, u.Value(at)), (value, values[0]), (dx, u.Gradient(at).X), (dx, slopes[0]), (dx, slopes[8]),
                (laplacian, u.Laplacian(at)), (laplacian, u.Hessian(at).XX + u.Hessian(at).YY),
            ];
            Assert.All(pairs.Where(pair => pair.Expected != Skip), pair => Assert.True(
                pair.Expected.Equals(pair.Actual) || Abs(pair.Expected - pair.Actual) <= 1e-9 * (1 + Abs(pair.Expected)),
                $"{formula} at {at}: {pair}"));
        }
    }
}
