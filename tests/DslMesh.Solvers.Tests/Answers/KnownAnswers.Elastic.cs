using static DslMesh.ElasticCondition;

namespace DslMesh.Solvers.Tests;

internal static partial class KnownAnswers
{
    private static IEnumerable<Problem> Elastic()
    {
        foreach (double nu in new[] { 0.3, 0.499 })
        {
            // Lamé's pipe: σ_rr = (1 − 4/r²)/3 and σ_θθ = (1 + 4/r²)/3.
            double Radial(double r) => (1 + nu) / 3 * ((1 - 2 * nu) * r + 4 / r);
            yield return Body(
                $"pipe {nu}", new()
                {
                    Material = new(1, nu),
                    Boundary = [Pressure("left", 1), Fixed("bottom", Axis.Y), Fixed("top", Axis.X)],
                },
                Grids.QuarterRing(), [new(1.2, 0)], a =>
                [
                    new("energy", a.Energy, PI / 2 * Radial(1)), new("reaction", a.Reactions["bottom"][1], -1),
                    new("displacement", a.Probes[0].Displacement[0], Radial(1.2)),
                        new("stress", a.Probes[0].Stress![1], (1 + 4 / 1.44) / 3),
                ]);
        }

        // Kirsch's hole in a plate under a unit tension along x.
        static Point Kirsch(Point p, Point n)
        {
            (double t, double s) = (Atan2(p.Y, p.X), 1 / Point.Dot(p, p));
            return new SymmetricTensor(
                1 - s * (1.5 * Cos(2 * t) + Cos(4 * t)) + 1.5 * s * s * Cos(4 * t),
                -s * (0.5 * Cos(2 * t) - Cos(4 * t)) - 1.5 * s * s * Cos(4 * t),
                -s * (0.5 * Sin(2 * t) + Sin(4 * t)) + 1.5 * s * s * Sin(4 * t)) * n;
        }

        yield return Body(
            "hole",
            new()
            {
                Material = new(7e10, 0.33),
                Plane = Plane.Stress,
                Boundary = [Traction("right", p => Kirsch(p, 0.5 * p)), Fixed("bottom", Axis.Y), Fixed("top", Axis.X)],
            },
            Grids.QuarterRing(), [new(0, 1)], a =>
                [new("stress", a.Probes[0].Stress![0], 3), new("displacement", a.Probes[0].Displacement[1], -1 / 7e10)]);

        // Half of a strip with a crack through half its width, and a quarter of a plate with one in the middle.
        yield return Body(
            "edge crack",
            new()
            {
                Material = new(1, 0.3),
                Boundary = [Traction("top", new Point(0, 1)), Fixed(p => p.Y == 0 && p.X > 0.5, Axis.Y)],
            },
            Grids.Of([0, 0.5, 1], Grids.Steps(0, 4, 8)), [], a =>
            [
                // |g| is largest at the bank, where u = K_I·(κ + 1)/(2μ)·√(r/2π).
                new("K", a.Corners[0].Intensities[0], -2.8246 * Sqrt(PI / 2) * 2.8 * 1.3 / Sqrt(Tau), 3e-4),
            ]);
    }

    private static Problem Body(
        string name, Elasticity problem, Mesh mesh, Point[] probes, Func<ElasticAnswer, Known[]> values) =>
        new(name, tolerance =>
            problem.SolveTo(mesh, tolerance, new() { Probes = probes }) is var answer ? (answer, values(answer)) : default);
}
