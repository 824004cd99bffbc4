using DslMesh.Tests.Texts;
using static System.Math;

namespace DslMesh.Tests.Export;

internal sealed partial record ExportCase
{
    public static Dictionary<string, ExportCase> All { get; } = new(
        Twins.All.Select(twin => KeyValuePair.Create(twin.Key, new ExportCase([twin.Value.Generated], new()))))
    {
        ["line"] = new(
            [TextFormula.Parse("rho^(2/3)*ln(rho)*sin(2*theta/3)*exp(z) + rho*cos(theta)*(2 + z)").ToDecomposition(3)], new())
        {
            Special = [(new(0, 0, 0.4), new(0, 0, 0.4), null)],
        },
        ["oblique"] = new(
            [
                TextFormula.Parse("sqrt(rho)*cos(theta/2)*(1 + x*z) + r^0.7")
                    .ToDecomposition(3, new Frame(new Point(0.1, 0, 0.2), new Point(1, 2, 2))),
            ],
            new()),
        ["linear"] = new([new Linear()], new()),
        ["steep"] = new([new Steep()], new()),
        ["lshape"] = new([new Reentrant()], new() { Mesh = Domains.LShape() })
        {
            Domain = p => p.X < 0 || p.Y > 0,
            Special =
            [
                (new(0.5, -3.5e-18), new(0.5, 0), null), (new(1e-17, -0.5), new(0, -0.5), null),
                (new(3e-50, 4e-50), new(3e-50, 4e-50), null),
            ],
        },
        ["slit"] = new([new Crack(default)], new() { Mesh = Domains.Slit() })
        {
            Special =
            [
                (new(0.5, 0), new(0.5, 0), null), (new(0.5, -1e-17), new(0.5, 0), new(0.4, 0.1)),
                (new(0.5, 0), new(0.5, -1e-200), new(0.4, -0.1)),
            ],
        },
        ["cracks"] = new([Decompositions.Sum(new Crack(new Frame(0.3, 0, -2)), new Crack(new Frame(-0.3, 0.1, PI)))], new()),
        ["varying"] = new(
            [Decompositions.Sum(new Crack(default), new Linear())],
            new() { Diffusion = [new("2 + sin(x*y)")], Reaction = [new("1 + x^2")] })
        {
            Flux = (p, gradients, _) => (2 + Sin(p.X * p.Y)) * gradients[0],
            Reaction = p => 1 + (p.X * p.X),
        },
        ["groups"] = new([new Crack(default)], new()
        {
            Mesh = Domains.LShape().WithCellGroup(7, "core\\", p => p is { X: < 0, Y: > 0 }),
            Diffusion = [new("5 + x", "7")],
            Reaction = [new("3", "core\\"), new("1")],
        })
        {
            Domain = p => p.X < 0 || p.Y > 0,
            Flux = (p, gradients, _) => (p is { X: < 0, Y: > 0 } ? 5 + p.X : 1) * gradients[0],
            Reaction = p => p is { X: < 0, Y: > 0 } ? 3 : 1,
        },
        ["tensor"] = new([new Reentrant()], new() { Diffusion = [new("(2 + y, 3, x/2)")] })
        {
            Flux = (p, gradients, _) => new SymmetricTensor(2 + p.Y, 3, p.X / 2) * gradients[0],
        },
        ["tensor3d"] = new([new Solid(1)], new() { Diffusion = [new("(2, 3, 4 + z, 0.1, y/5, 0.3)")], Reaction = [new("0.7")] })
        {
            Flux = (p, gradients, _) => new SymmetricTensor(2, 3, 4 + p.Z, 0.1, p.Y / 5, 0.3) * gradients[0],
            Reaction = _ => 0.7,
        },
        ["vector"] = new([new Crack(default), new Linear()], new()),
        ["strain"] = new([new Crack(default), new Reentrant()], new() { Material = [new("(2.6, 0.3)")] })
        {
            Flux = (_, gradients, row) => Stress(lambda: 1.5, mu: 1, gradients, row),
        },
        ["stress"] = new(
            [new Reentrant(), new Linear()], new() { Material = [new("(2.5*exp(x - y), 1/4)")], IsPlaneStress = true })
        {
            Flux = (p, gradients, row) => Exp(p.X - p.Y) * Stress(lambda: 2.0 / 3, mu: 1, gradients, row),
        },
        ["confined"] = new([new Confined(1), new Confined(-2)], new() { Material = [new("(2.6, 0.3)")] })
        {
            Flux = (_, gradients, row) => Stress(lambda: 1.5, mu: 1, gradients, row),
        },
        ["solid"] = new([new Solid(1), new Solid(-2), new Solid(0)], new() { Material = [new("(2.6, 0.3)")] })
        {
            Flux = (_, gradients, row) => Stress(lambda: 1.5, mu: 1, gradients, row),
        },
    };

    /// <summary>One row of Hooke's law.</summary>
    private static Point Stress(double lambda, double mu, Point[] gradients, int row)
    {
        double[][] g = [.. gradients.Append(default).Select(p => new[] { p.X, p.Y, p.Z })];
        double[] stress =
            [.. Enumerable.Range(0, 3)
                .Select(j => (mu * (g[row][j] + g[j][row])) + (j == row ? lambda * (g[0][0] + g[1][1] + g[2][2]) : 0))];
        return new Point(stress[0], stress[1], stress[2]);
    }

    [Decomposition(Dimension = 3)]
    public sealed partial class Solid(double weight)
    {
        [Regular]
        private static double Smooth(double x, double y, double z) => x * y * Sin(z);

        [Singular]
        private double Tip(double r, double nx) => weight * Sqrt(r) * nx;
    }

    [Decomposition]
    public sealed partial class Linear
    {
        [Regular]
        private static double Smooth(double x) => (2 * x) - 1;
    }

    [Decomposition]
    public sealed partial class Confined(double phase)
    {
        [Singular(At = [0.25, -0.5], Cut = -PI)]
        private double Tip(double r, double theta) =>
            Sqrt(r) * Cos((theta / 2) + phase) * (1.8 - Cos(theta)) * Cutoff.Smooth(r, 0.2, 0.9);
    }

    [Decomposition]
    public sealed partial class Steep
    {
        [Regular]
        private static double Layers(double x, double y) => (1 / (1 + Exp(-1000 * x))) + (1 / Pow(Cosh(500 * y), 2));

        [Singular]
        private static double Root(double r, double nx, double x) => Sqrt(r * (nx - 2) * (x - 3));
    }

    [Decomposition]
    public sealed partial class Reentrant
    {
        [Singular]
        private static double Tip(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
    }

    [Decomposition]
    public sealed partial class Crack(Frame tip)
    {
        [Singular(Frame = nameof(tip))]
        private static double Opening(double r, double theta) => (Sqrt(r) + Pow(r, 2.5)) * Cos(theta / 2);
    }
}
