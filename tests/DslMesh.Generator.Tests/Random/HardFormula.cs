using static System.FormattableString;

namespace DslMesh.Generator.Tests;

/// <summary>
/// A random method that tempts a wrong rewrite: for an even seed, roots and logarithms of products with negative factors and even
/// powers; for an odd one, a function that stays moderate while its parts overflow.
/// </summary>
internal sealed class HardFormula
{
    private readonly Random random;

    public HardFormula(int seed)
    {
        random = new Random(seed);
        IsSingular = seed % 2 == 0 || seed % 3 == 0;
        Parameter = Pick(2, 3, 0.5, 1.5);
        Text = seed % 2 == 0 ? Root()
            : IsSingular ? $"Pow(r, 0.7) * Cos(theta / 2) * {Level(Pick("x", "(r - 0.6)", "(x * y - r)"))}"
            : $"{Level(Argument())} {Pick("+", "*", "-")} {Pick("x", Level(Argument()))}";
        Rate = seed % 2 == 0 ? 1 : 3000;
    }

    public bool IsSingular { get; }

    /// <summary>The value of the run-time parameter a.</summary>
    public double Parameter { get; }

    public string Text { get; }

    /// <summary>The inverse of the shortest length on which it varies.</summary>
    public double Rate { get; }

    public string Source(string name) => Build.Usings + $$"""
        [Decomposition] partial class {{name}}(double a)
        {
            [{{(IsSingular ? "Singular" : "Regular")}}]
            double U({{(IsSingular ? "double r, double theta, double nx, " : "")}}double x, double y) => {{Text}};
            public double A => a;
            public double Own(double x, double y) =>
                U({{(IsSingular ? "double.Hypot(x, y), Atan2(-y, -x) + PI, x / double.Hypot(x, y), " : "")}}x, y);
        }
        """;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Root()
    {
        string[] factors =
        [
            Pick("r", "r * r", "Pow(r, 3)"),
            Pick("1", "1", "-2", "(a - 2.5)"),
            Pick("1", "(nx - 2)", "(nx - a)", "Sin(theta)", "Cos(theta / 2)", "Pow(Sin(theta), 2)", "(2 + nx)", "-Exp(nx)"),
            Pick("1", "(x - 3)", "(r - 3)", "(y - 0.5)", "(x - a)", "Exp(-r)", "(x - 3) * (y - 2)", "Pow(x - 0.4, 4)"),
            Pick("1", "1", "1", "1", "Pow(Log(r), 2)", "Log(r) * Log(r)", "Pow(Log(r), 4)", "Pow(Log(r), 3)", "Pow(Log(r), 6)"),
        ];
        string basis = string.Join(" * ", factors), root = Pick(
            $"Sqrt({basis})", $"Pow({basis}, 0.5)", $"Pow({basis}, 1.5)", $"Pow({basis}, a)", $"Cbrt({basis})",
            $"Pow({basis}, 1.0 / 3)", $"double.RootN({basis}, 4)", $"r * Log({basis})", $"Exp(0.5 * Log({basis}))",
            $"Pow(Sqrt({basis}), 2)", $"Sqrt({basis}) * Sqrt({basis})");
        return Pick(root, root, $"r + {root}", $"(theta < PI ? Sin(theta) * {root} : 0)");
    }

    private string Argument() => Pick("x", "-x", "y", "(x * y)", "(x * x - 0.3)", "(x + y * y)", "Sin(2 * x)");

    private string Level(string argument)
    {
        string t = Invariant($"{Pick(500, 720, 1000, 1500)} * {argument}");
        return Pick(
            $"(1 / (1 + Exp({t})))", $"(1 / Pow(Cosh({t}), 2))", $"Pow(Cosh({t}), -2)", $"(x / Cosh({t}))",
            $"(Exp({t}) / (1 + Exp({t})))", $"(Log(1 + Exp({t})) / 1000)", $"(Log(Cosh({t})) / 1000)", $"Exp(-Exp({t}))",
            $"Atan(Exp({t}))", $"Tanh(Sinh({t}))", $"(Asinh(Exp({t})) / 1000)", $"Pow(Cosh({t}), 0.002)",
            $"Pow(1 + Exp({t}), a / 1000)", $"(1 / Sqrt(1 + Exp({t})))", $"(Sinh({t}) / Cosh({t}))",
            $"Atan2(1, Exp({t}))", $"(1 / double.Hypot(1, Sinh({t})))", $"Pow(2 + Exp({t}), -a)");
    }
}
