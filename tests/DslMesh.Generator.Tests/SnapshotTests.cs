using System.Runtime.CompilerServices;

namespace DslMesh.Generator.Tests;

/// <summary>The generated code, as a person reads it. To accept a change, rename its .received file to .verified.</summary>
public class SnapshotTests
{
    [Fact]
    public Task Corner() => Snapshot("""
        [Decomposition]
        partial class LShape
        {
            [Regular]
            static double Smooth(double x, double y) => Sin(PI * x) * Sin(PI * y);

            [Singular(At = [0, 0])]
            static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3) * Cutoff.Smooth(r, 0.25, 0.75);
        }
        """);

    [Fact]
    public Task Parameters() => Snapshot("""
        namespace Mechanics;

        [Decomposition]
        partial class Wedge(double opening, Frame tip)
        {
            readonly double alpha = PI / opening;

            [Singular(Frame = nameof(tip))]
            double Corner(double r, double theta) => Pow(r, alpha) * Sin(alpha * theta);
        }
        """);

    [Fact]
    public Task Pieces() => Snapshot("""
        [Decomposition]
        partial struct Kellogg
        {
            const double Gamma = 0.1, Rho = PI / 4, Sigma = PI / 4 - PI / (2 * Gamma);

            [Singular(At = [5, 7], Direction = 1)]
            static double Checkerboard(double r, double theta) => Pow(r, Gamma) * theta switch
            {
                <= PI / 2 => Cos((PI / 2 - Sigma) * Gamma) * Cos((theta - PI / 2 + Rho) * Gamma),
                <= PI => Cos(Rho * Gamma) * Cos((theta - PI + Sigma) * Gamma),
                <= 3 * PI / 2 => Cos(Sigma * Gamma) * Cos((theta - PI - Rho) * Gamma),
                _ => Cos((PI / 2 - Rho) * Gamma) * Cos((theta - 3 * PI / 2 - Sigma) * Gamma),
            };
        }
        """);

    [Fact]
    public Task Sphere() => Snapshot("""
        [Decomposition(Dimension = 3)]
        partial class Vertex
        {
            [Singular]
            static double Term(double r, double theta, double phi) => Sqrt(r) * Log(r) * Sin(phi) * Sin(phi) * Cos(2 * theta);
        }
        """);

    [Fact]
    public Task Vector() => Snapshot("""
        [Decomposition]
        partial record Interface(double Epsilon)
        {
            [Singular(Cut = -PI)]
            (double X, double Y) Tip(double r, double theta) =>
                (Sqrt(r) * Cos(Epsilon * Log(r)) * Sin(theta / 2), Sqrt(r) * Sin(Epsilon * Log(r)) * Sin(theta / 2));
        }
        """);

    [ModuleInitializer]
    internal static void SetUp()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    private static Task Snapshot(string source)
    {
        var build = new Build(Build.Usings + source);
        Assert.Empty(build.InGeneratedCode);
        return Verify(build.Driver).UseDirectory("Snapshots");
    }
}
