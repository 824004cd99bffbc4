using MathNet.Numerics;
using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

/// <summary>A reading and its true value, which is itself known to <paramref name="Accuracy"/>.</summary>
internal sealed record Known(string Name, Reading? Reading, double Truth, double Accuracy = 0);

/// <summary>Problems whose answers come from closed forms, series or the literature.</summary>
internal static partial class KnownAnswers
{
    private static readonly BoundaryCondition Insulated = Neumann(_ => true);

    private static readonly double[] MotzSeries = [401.162453745234, 87.655920195088, 17.237915079447];

    public static Dictionary<string, Func<double, (Answer Answer, Known[] Values)>> All { get; } = Diffusion().Concat(Elastic())
        .ToDictionary(problem => problem.Name, problem => problem.Run);

    private static IEnumerable<Problem> Diffusion()
    {
        yield return Of("L-shape", Cases.UnitSource, Domains.LShape(), [], a =>
            [new("energy", a.Energy, Cases.LShapeEnergy, 1e-14)]);
        yield return Of("Motz", Cases.Motz, Cases.MotzMesh, [], a =>
            [.. MotzSeries.Select((k, j) => new Known("K", a.Corners[0].Intensities[j], k, 1e-12))]);
        yield return Of("sector with a source", Cases.UnitSource, Grids.Sector(1.5 * PI), [], a =>
            [new("energy", a.Energy, 0.14312070641699, 1e-14), new("K", a.Corners[0].Intensities[0], 9 / (8 * PI))]);
        yield return Of(
            "Gopal and Trefethen", new() { Boundary = [Dirichlet(_ => true, p => p.X * p.X)] },
            Grids.Of([0, 1, 2], [0, 1, 2], p => p.X < 1 || p.Y < 1), [new(0.99, 0.99)],
            a => [new("value", a.Probes[0].Value, 1.0267919261073, 1e-13)]);
        yield return Of(
            "Kellogg",
            new() { Coefficient = Cases.Checkerboard, Boundary = [Dirichlet(_ => true, ReferenceProblems.Named("kellogg").U)] },
            Domains.Square(), [], a => [new("energy", a.Energy, Pow(0.565011543756889, 2), 1e-15)]);
        foreach (double turns in new[] { 0.7, 1.1, 1.25, 1.45, 1.75, 1.95 })
        {
            yield return Wedge(turns, isMixed: false);
            yield return Wedge(turns, isMixed: true);
        }

        foreach (double c in new[] { 1, 100, 1e4 })
        {
            double k = Sqrt(c);
            yield return Of(
                $"layer {c}", new() { Reaction = _ => c, Boundary = [Dirichlet("left", 1), Insulated] }, Grids.UnitSquare,
                    [new(0.02, 0.3)], a =>
                [
                    new("energy", a.Energy, k * Tanh(k)), new("flux", a.Fluxes["left"], k * Tanh(k)),
                    new("value", a.Probes[0].Value, Cosh(0.98 * k) / Cosh(k)),
                        new("slope", a.Probes[0].Gradient![0], -k * Sinh(0.98 * k) / Cosh(k)),
                ]);
        }

        foreach (double k in new[] { 0.3, 1.5 })
        {
            yield return Of(
                $"fin {k}",
                new() { Boundary = [Dirichlet("top", p => Cos(k * p.X) * Cosh(k)), Robin("right", k * Tan(k)), Insulated] },
                Grids.UnitSquare, [new(1, 0)], a =>
                [
                    new("in", a.Fluxes["top"], Sin(k) * Sinh(k)), new("out", a.Fluxes["right"], -Sin(k) * Sinh(k)),
                    new("value", a.Probes[0].Value, Cos(k)),
                        new("energy", a.Energy, k * Sinh(k) * Cosh(k) * (0.5 + Sin(2 * k) / (4 * k))),
                ]);
        }

        double Odd(Func<int, double> term) => Enumerable.Range(0, 20_000).Reverse().Sum(i => term(2 * i + 1));
        yield return Of("torsion", Cases.UnitSource, Grids.UnitSquare, [new(0.5, 0.5)], a =>
        [
            new("energy", a.Energy, 1.0 / 12 - 16 / Pow(PI, 5) * Odd(n => Tanh(n * PI / 2) / Pow(n, 5))),
                new("flux", a.Fluxes["top"], -0.25),
            new("value", a.Probes[0].Value,
                0.125 - 4 / Pow(PI, 3) * Odd(n => double.SinPi(n / 2.0) / Pow(n, 3) / Cosh(n * PI / 2))),
        ]);
        yield return Of(
            "two electrodes that meet", new() { Boundary = [Dirichlet(_ => true, p => Exp(p.X) * Sin(p.Y))] },
                Grids.UnitSquare, [], a =>
            [new("left", a.Fluxes["left"], Cos(1) - 1), new("top", a.Fluxes["top"], Cos(1) * (E - 1)),
                new("bottom", a.Fluxes["bottom"], 1 - E)]);
        yield return Of(
            "graded material",
                new() { Diffusion = p => 1 + 9 * p.X * p.X, Boundary = [Dirichlet("left"), Dirichlet("right", 1), Insulated] },
            Grids.UnitSquare, [new(0.3, 0.6)], a =>
            [new("flux", a.Fluxes["right"], 3 / Atan(3)), new("value", a.Probes[0].Value, Atan(0.9) / Atan(3))]);
        yield return Of(
            "tensor",
            new()
            {
                Diffusion = _ => new SymmetricTensor(2, 1, 0.5),
                Source = p => PI * PI * (3 * Sin(PI * p.X) * Sin(PI * p.Y) - Cos(PI * p.X) * Cos(PI * p.Y)),
            },
            Grids.UnitSquare, [new(0.25, 0.4)], a =>
            [new("energy", a.Energy, 0.75 * PI * PI), new("flux", a.Fluxes["left"], -4),
                new("slope", a.Probes[0].Gradient![1], PI * Sqrt(0.5) * Cos(0.4 * PI))]);
        yield return Of(
            "insulated", new() { Source = p => Cos(PI * p.X) * Cos(2 * PI * p.Y), Boundary = [Insulated] },
                Grids.UnitSquare, [new(0, 0)],
            a => [new("energy", a.Energy, 1 / (20 * PI * PI)), new("value", a.Probes[0].Value, 1 / (5 * PI * PI))]);
        yield return Of(
            "disc with a reaction", new() { Reaction = _ => 9, Boundary = [Dirichlet("rim", 1)] }, Grids.Ball(2),
                [new(0, 0)], a =>
            [
                new("flux", a.Fluxes["rim"], 6 * PI * SpecialFunctions.BesselI1(3) / SpecialFunctions.BesselI0(3)),
                new("value", a.Probes[0].Value, 1 / SpecialFunctions.BesselI0(3)),
            ]);
        yield return Of(
            "cooled wire", new() { Source = _ => 4, Boundary = [Robin("rim", 2, 20)] }, Grids.Ball(2), [new(0.3, 0.4)],
            a => [new("flux", a.Fluxes["rim"], -4 * PI), new("value", a.Probes[0].Value, 21.75),
                new("slope", a.Probes[0].Gradient![0], -0.6)]);
        yield return Of(
            "ring", new() { Boundary = [Dirichlet("left", 1), Dirichlet("right"), Insulated] }, Grids.QuarterRing(), [new(1, 1)],
            a => [new("energy", a.Energy, PI / 2 / Log(2)), new("flux", a.Fluxes["right"], -PI / 2 / Log(2)),
                new("value", a.Probes[0].Value, 0.5)]);
        yield return Of("3D cube", Cases.UnitSource, Domains.Cube(), [], a =>
            [new("energy", a.Energy, 32 * 0.0201685003188, 2e-12)]);
        yield return Of("3D Fichera", Cases.UnitSource, Domains.Fichera(), [], a => [new("energy", a.Energy, 0.397968848, 1e-9)]);
        yield return Of(
            "3D ball", new() { Reaction = _ => 1, Boundary = [Dirichlet("rim", 1)] }, Grids.Ball(3), [],
            a => [new("flux", a.Fluxes["rim"], 4 * PI * (1 / Tanh(1) - 1))]);
    }

    /// <summary>u is the sum of the first term and half of the second.</summary>
    private static Problem Wedge(double turns, bool isMixed)
    {
        (double first, double second) = isMixed ? (0.5 / turns, 1.5 / turns) : (1 / turns, 2 / turns);
        static double Angle(Point p) => Atan2(p.Y, p.X) is < -1e-9 and double below ? below + Tau : Max(0, Atan2(p.Y, p.X));
        double U(Point p) => Pow(p.Length, first) * Sin(first * Angle(p)) + 0.5 * Pow(p.Length, second) * Sin(second * Angle(p));
        var problem = new Poisson { Boundary = [Dirichlet("rim", U), isMixed ? Neumann("last") : Dirichlet("last")] };
        var probe = new Point(-0.1, 0.3);
        return Of($"wedge {turns}{(isMixed ? " mixed" : "")}", problem, Grids.Sector(turns * PI), [probe], a =>
        [
            new("energy", a.Energy, turns * PI / 2 * (first + second / 4)), new("flux", a.Fluxes["first"], -1.5),
            new("value", a.Probes[0].Value, U(probe)),
            .. a.Corners.First(at => at.Corner.Position == default)
            .Intensities.Select((k, j) => new Known("K", k, j == 0 ? 1 : j == 1 ? 0.5 : 0)),
        ]);
    }

    private static Problem Of(string name, Poisson problem, Mesh mesh, Point[] probes, Func<PoissonAnswer, Known[]> values) =>
        new(name, tolerance =>
            problem.SolveTo(mesh, tolerance, new() { Probes = probes }) is var answer ? (answer, values(answer)) : default);

    private sealed record Problem(string Name, Func<double, (Answer, Known[])> Run);
}
