using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;

namespace DslMesh.Generator.Tests;

/// <summary>What breaks source generators in the field.</summary>
public class RobustnessTests
{
    private const string Typed = """
        using DslMesh;
        using static System.Math;
        namespace N.M;
        partial struct O<T> {
        [Decomposition(MaxDegree = 2)]
        partial record A(double G, Frame F) {
          readonly double[] c = [1, -2.5];
          [Singular(Frame = nameof(F))]
          double U(double r, double θ) {
            var (s, _) = SinCos(θ * G);
            if (θ < PI) s *= c[0];
            return Pow(r, G) * θ switch { < 1 => s, _ => H(s) };
          }
          [Singular(At = [1, 0])] double V(double r) => r;
          static double H(double t) => t;
        }}
        """;

    /// <summary>Each program's Run gives pairs of a generated value and the same by the user's method.</summary>
    public static TheoryData<string, string[]> Programs => new()
    {
        {
            "names that differ little, and nesting",
            [
                $$"""
                namespace One { [Decomposition] partial class U { {{Term(1)}} } }
                namespace Two.@namespace { [Decomposition] partial class U { {{Term(2)}} } }
                [Decomposition] partial class U { {{Term(3)}} }
                [Decomposition] partial class @u { {{Term(4)}} }
                [Decomposition] partial class U<T> where T : struct { {{Term(5)}} }
                partial struct S { public partial record R { public partial class G<T> { [Decomposition] public partial struct U { {{Term(6)}} } } } }
                partial interface I<T> { partial record struct R { [Decomposition] public partial record U<V> { {{Term(7)}} } } }
                partial class Outer { const int Dimension = 3; [Decomposition(Dimension = Dimension)] partial class U { static int D => Dimension; {{Term(8)}} } }
                static class Program { public static double[] Run() => [new One.U().Value(1, 0), 1, new Two.@namespace.U().Value(1, 0), 2,
                    new U().Value(1, 0), 3, new @u().Value(1, 0), 4, new U<int>().Value(1, 0), 5, new S.R.G<string>.U().Value(1, 0), 6]; }
                """,
            ]
        },
        {
            "parts and helpers in several files",
            [
                "[Decomposition] partial class A(double g) { [Singular] public partial double U(double r, double theta); "
                + "readonly Shapes.Wave wave = new(3); }",
                """
                using Shapes; using M = System.Math; using System.Linq;
                partial class A { public partial double U(double r, double theta) => M.Pow(r, g) * theta.Bump(width: 2) * wave.At(theta) * Tables.Weights.Sum(w => w * g); }
                static class Program { public static double[] Run() => [new A(0.5).Value(0, 2), new A(0.5).U(2, PI / 2)]; }
                """,
                """
                namespace Shapes;
                static class Tables
                {
                    private const int Shift = 1;
                    private static readonly double Height = Sqrt(2);
                    public static readonly double[] Weights = [1, 2];
                    public static double Bump(this double t, double power = 2, double width = 1) => Height * Pow(Sin(t / width + Shift), power);
                }
                readonly struct Wave(int n) { readonly Phase phase = new(1); public double At(in double t) => Cos(phase.Of(n * t)); }
                class Phase(double shift) { readonly double shift = shift; public double Of(double t) => t + shift; }
                """,
            ]
        },
        {
            "keywords, and the user's own System, Math and Gamma",
            [
                """
                namespace @class.DslMesh { class System { } class Span<T> { } }
                class Lanes { } class Jet { } class Formula { } class T { } class MethodImpl { }
                static class Math { public static double Sin(double t) => 2 * t; public static double Sqrt(double t) => 7; }
                namespace @class
                {
                    class System { }
                    [Decomposition] partial class @int(double @double, double value, double i)
                    {
                        readonly double Gamma = @double / 2, @this = 3, block = 2;
                        public int Dimension => 9;
                        double Value(double t) => t;
                        public double Value(Point p) => -1;
                        [Singular] public double @return(double theta, double r)
                        {
                            double @if = Math.Sin(theta) * Math.Sqrt(r);
                            return Pow(y: Gamma, x: r) * @if * Value(@this) * value * i * block * global::System.Math.Sqrt(r);
                        }
                    }
                }
                static class Program
                {
                    static readonly @class.@int u = new(1, 2, 3);
                    public static double[] Run() => [((IDecomposition)u).Value(new Point(0, 2)), u.@return(PI / 2, 2), ((IDecomposition)u).Dimension, 2];
                }
                """,
            ]
        },
        {
            "int and float arithmetic",
            [
                """
                [Decomposition] partial class A(int n, float f, long big, decimal money, bool flag)
                {
                    static double Half(int k) => k / 2;
                    [Regular] public double U(double x)
                    {
                        int m = 7; float third = 1; third /= 3; m++;
                        return x * (7 / 2 + n / 2 + -n % 3 + m / 3 + Half(5) + Half(n) + 0.1f + f / 3 + f * f + third + (int)-2.7 + (int)(f * 10) + (n << 2) + 'a')
                            + x * x * ((big + 1) % 10 + (double)(money / 3) + (flag ^ n > 2 ? 1 : 2) + Abs(-n) + Max(n, 9) + System.MathF.Sqrt(f) + unchecked(n * 1000000000));
                    }
                }
                static class Program { static readonly A u = new(7, 0.7f, 9007199254740993, 1m, true); public static double[] Run() => [u.Value(1e-9, 0), u.U(1e-9), u.Value(2, 0), u.U(2)]; }
                """,
            ]
        },
        {
            "any code that does not depend on the point",
            [
                """
                using System; using System.Collections.Generic; using System.Linq; using System.Globalization;
                [Decomposition] partial class A(double? given, string text, List<double> list, Options options, (double Low, int High) pair)
                {
                    readonly Dictionary<string, double> table = new() { ["k"] = 2 };
                    static int Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
                    static double Root(Func<double, double> f, params double[] tries) => tries.MinBy(t => Abs(f(t)));
                    static T Twice<T>(T t) where T : System.Numerics.INumber<T> => t + t;
                    [Singular] public double U(double r, double theta)
                    {
                        double a = given is { } g ? g : 1, b = double.TryParse(text, CultureInfo.InvariantCulture, out var v) ? v : 0, square = a * a;
                        double c = table.TryGetValue("k", out var w) ? w : 0, d = options.Inner?.Gamma ?? options.Gamma;
                        double[] local = [a, b];
                        var made = new Options { Gamma = Twice(square), Inner = options };
                        var anonymous = new { Size = Scaled(3) };
                        double Scaled(double t) => t * b;
                        if (list.Count > 5 && theta > 1) c *= list[5] + theta;
                        if (given is > 0 and var positive) c *= positive;
                        switch (text) { case "0.25": c += 1; break; default: return r; }
                        return Pow(r, a + b + d + pair.Low) * Cos(pair.High * theta) * (c + Factorial(4) + Root(t => t - square, 0, 0.3, 1) + Root(Sin, 1, 3)
                            + list[^1] + list[theta < 7 ? 0 : 1] + local[1] + made.Gamma + anonymous.Size + nameof(r).Length + Twice(Scaled(2)) + $"{text}!".Length);
                    }
                }
                class Options { public double Gamma { get; init; } = 0.1; public Options? Inner { get; init; } }
                static class Program { static readonly A u = new(0.5, "0.25", [1, 2], new(), (0.1, 2)); public static double[] Run() => [u.Value(0, 2), u.U(2, PI / 2)]; }
                """,
            ]
        },
        {
            "public types with XML docs, bases, and obsolete members",
            [
                """
                /// <summary>A base.</summary>
                public abstract class B(double g) { /// <summary>Overridden.</summary>
                    public abstract double Value(double a, double b); /// <summary>Hidden.</summary>
                    public int Terms => 0; /// <summary>Inherited.</summary>
                    protected double G => g; /// <summary>Old.</summary>
                    [System.Obsolete] protected readonly double Old = 2; }
                /// <summary>A decomposition.</summary>
                [Decomposition] public sealed partial class A() : B(0.5), IDecomposition {
                #pragma warning disable CS0612
                    [Singular] internal double U(double r) => Old * r * Pow(r, G); }
                /// <summary>A struct.</summary>
                [Decomposition] public partial struct S(double g) { readonly double C { get => 2 * field; } = g / 1; [Singular] internal readonly double U(double r) => C * Pow(r, g); }
                static class Program {
                    public static double[] Run() => [new A().Value(4, 0), 16, new S(0.5).Value(4, 0), 2]; }
                """,
            ]
        },
    };

    [Theory]
    [MemberData(nameof(Programs))]
    public void AProgramCompilesWithoutWarningsAndMeansWhatCSharpMeans(string title, string[] files)
    {
        Assembly program = new Build([.. files.Select(file => Build.Usings + file)]).Load();
        var values = (double[])program.GetType("Program")!.GetMethod("Run")!.Invoke(null, null)!;
        Assert.All(values.Chunk(2),
            pair => Assert.True(
                Math.Abs(pair[0] - pair[1]) <= 1e-14 * Math.Abs(pair[1]), $"{title}: {pair[0]} is not {pair[1]}"));
    }

    [Fact]
    public void TwoAssembliesThatShareTheirInternalsBothUseTheGenerator()
    {
        Compilation library = new Build(Build.Usings + $$"""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]
            [Decomposition] partial class A { {{Term(1)}} }
            """).Output.WithAssemblyName("Library");
        using var image = new MemoryStream();
        Assert.True(library.Emit(image).Success);
        Assert.NotNull(
            new Build(Build.Usings + $"[Decomposition] partial class B {{ {Term(1)} double Other => new A().Value(1, 2); }}")
            .Load(MetadataReference.CreateFromImage(image.ToArray())));
    }

    [Fact]
    public void TheOutputIsTheSameInAnyCultureAndForAnyLineEnding()
    {
        string source =
            Typed.Replace("c[0]", "c[\n0 // the first\n] * -1.5e-7", StringComparison.Ordinal).ReplaceLineEndings("\n");
        string expected = new Build(source).Generated;
        Assert.Contains("-1.5E-07", expected, StringComparison.Ordinal);
        Assert.Equal(expected, new Build(source.ReplaceLineEndings("\r\n")).Generated);

        CultureInfo before = CultureInfo.CurrentCulture, odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, new Build(source).Generated);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void CodeCutOffAtAnyCharacterGivesNoExceptionAndNoErrorInGeneratedCode()
    {
        Assert.Empty(new Build(Typed).Reported);
        for (int length = Typed.IndexOf("[Dec", StringComparison.Ordinal); length <= Typed.Length; length++)
        {
            Diagnostic? error = new Build(Typed[..length]).InGeneratedCode.FirstOrDefault();
            Assert.True(error is null, $"{error}\n{Typed[..length]}");
        }
    }

    [Fact]
    public void AThousandMethodsOfOneShapeShareOneClass()
    {
        string methods = string.Concat(Enumerable.Range(1, 1000).Select(i => FormattableString.Invariant(
            $"[Singular(At = [{i}, 0])] static double U{i}(double r, double theta) => Pow(r, 0.1 + {i} / 4001.0) * Cutoff.Smooth(r, 0.01, 0.03);\n")));
        Assembly program = new Build(Build.Usings + $"[Decomposition] partial class A {{ {methods} }}").Load();
        var u = (IDecomposition)Activator.CreateInstance(program.GetType("A")!)!;
        Assert.Equal(1000, u.Terms.Count);
        Assert.Equal(Math.Pow(0.005, 0.1 + (700 / 4001.0)), u.Value(700, 0.005), 1e-15);
        Assert.Single(program.GetTypes(), type => type.BaseType?.Name == "Formula");
    }

    private static string Term(int factor) =>
        FormattableString.Invariant($"[Singular] static double Corner(double r) => {factor} * Sqrt(r);");
}
