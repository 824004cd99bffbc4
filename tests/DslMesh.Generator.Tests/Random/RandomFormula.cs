using static System.FormattableString;

namespace DslMesh.Generator.Tests;

/// <summary>
/// A random decomposition: one singular method and one regular part, as text that compiles on doubles and on Taylor numbers.
/// </summary>
internal sealed class RandomFormula
{
    private readonly Random random;

    public RandomFormula(int seed)
    {
        random = new Random(seed);
        Dimension = seed % 3 == 2 ? 3 : 2;
        Parameter = Number(0.1, 1.9);
        Frame = Dimension == 2 ? new Frame(NextPoint(), Number(-3, 3)) : new Frame(NextPoint(), NextPoint(), NextPoint());
        Singular = random.Next(4) switch
        {
            0 => $"{Term()} - {Term()}",
            1 => $"{Power()} * ({Angular(1)} + r * {Smooth(0)})",
            _ => Term(),
        };
        Regular = Function(Position, 3);
    }

    public int Dimension { get; }

    /// <summary>The value of the run-time parameter a.</summary>
    public double Parameter { get; }

    public Frame Frame { get; }

    public string Singular { get; }

    public string Regular { get; }

    /// <summary>The names of the parameters of both methods' twins, and in 3D of the singular method.</summary>
    public static string[] Coordinates { get; } = ["r", "theta", "nx", "ny", "x", "y", "phi", "nz", "z"];

    /// <summary>The decomposition, and beside it the twins of its methods.</summary>
    public string Source(string name)
    {
        string Parameters(string type, int count) =>
            string.Join(", ", Coordinates.Take(count).Select(coordinate => $"{type} {coordinate}"));
        return $$"""
            namespace Plain
            {
                using static System.Math;
                using static DslMesh.Cutoff;
                [Decomposition(Dimension = {{Invariant($"{Dimension}")}}, MaxDegree = 2)] partial class {{name}}(double a, Frame frame)
                {
                    [Singular(Frame = nameof(frame))] public double Singular({{Parameters("double", 3 * Dimension)}}) => {{Singular}};
                    [Regular] public double Regular(double x, double y{{(Dimension == 3 ? ", double z" : "")}}) => {{Regular}};
                    public double Parameter => a;
                }
            }
            namespace Twins
            {
                using static DslMesh.Generator.Tests.Taylor;
                static class {{name}}
                {
                    const double PI = System.Math.PI;
                    public static Taylor[] Parts(double a, {{Parameters("Taylor", 9)}}) => [{{Singular}}, {{Regular}}];
                }
            }
            """;
    }

    public Point NextPoint() => new(Number(-1, 1), Number(-1, 1), Dimension == 3 ? Number(-1, 1) : 0);

    private double Number(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 3);

    private string Constant(double least = 0.2, double most = 1.5) =>
        random.Next(5) == 0 ? "a" : Invariant($"{Number(least, most):F3}");

    private string Pick(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    private string Term() => $"{Constant()} * {Power()}{Logarithm()} * {Angular(2)}{Pick(() => "", () => $" * {Smooth(1)}")}";

    private string Power() => Pick(
        () => $"Pow(r, {Constant(0.1, 2.5)})", () => $"Pow(r / {Constant()}, {Constant()})", () => "Sqrt(r)", () => "Cbrt(r * r)",
        () => "r * r / Sqrt(r)", () => "r");

    private string Logarithm() =>
        Pick(() => "", () => "", () => "", () => " * Log(r)", () => $" * Log(r / {Constant()})", () => " * Pow(Log(r), 2)",
            () => $" * Cos({Constant()} * Log(r / {Constant()}))");

    private string Position() => Dimension == 3 ? Pick(() => "x", () => "y", () => "z") : Pick(() => "x", () => "y");

    private string Smooth(int depth) =>
        Pick(() => Function(Position, depth + 1), () => Function(() => "r", depth + 1),
            () => $"Smooth(r, 0.05, {Constant(0.5, 2)})");

    private string Angular(int depth) => Dimension == 3 ? Function(OnSphere, depth) : Pick(
        () => Function(OnCircle, depth),
        () => Function(OnCircle, depth),
        () => $"Max({Function(OnCircle, 1)}, Abs(ny))",
        () => $"(theta < PI ? Sin(theta) * {Function(OnCircle, 1)} : (theta - PI) * {Constant()})");

    private string OnCircle() =>
        Pick(() => $"Sin({Constant()} * theta)", () => $"Cos({Constant()} * (theta - 1))", () => "nx", () => "(theta / 4)");

    private string OnSphere() =>
        Pick(() => "nx", () => "nz", () => "Cos(phi)", () => "(Sin(phi) * Sin(theta - a))",
            () => "(Pow(Sin(phi), 2) * Cos(2 * theta))");

    private string Function(Func<string> leaf, int depth)
    {
        return depth == 0 ? leaf() : Pick(
            () => $"({Inner()} + {Constant()})",
            () => $"({Inner()} - {Constant()} * {Inner()})",
            () => $"({Inner()} * {Inner()})",
            () => $"({Inner()} / (2 + Sin({Inner()})))",
            () => $"{Pick(() => "Sin", () => "Cos", () => "Atan", () => "Tanh")}({Constant()} * {Inner()})",
            () => $"Exp(-Pow({Inner()}, 2))",
            () => $"{Pick(() => "Log", () => "Sqrt")}(1.5 + Pow({Inner()}, 2))");

        string Inner() => Function(leaf, depth - 1);
    }
}
