namespace DslMesh.Benchmarks;

/// <summary>Assembly and solution on MFEM's very mesh, which has no hierarchy.</summary>
internal abstract class MfemSolve(string kind, int degree, int size, double target, double? aim)
    : Case($"mfem-{kind}-p{degree}", 54)
{
    public override Figures Measure(string variant)
    {
        var poisson = new Poisson { Source = _ => 1, Tolerance = 1e-10 };
        var elastic = new Elasticity
        {
            // Both of Lamé's constants are 1.
            Material = new(young: 2.5, poisson: 0.25),
            Force = _ => new Point(0, -1),
            Boundary = [ElasticCondition.Fixed(_ => true)],
            Tolerance = 1e-10,
        };
        var (seconds, solution) = Timing.BestOfThree(
            () => new LagrangeSpace(kind == "poisson3d" ? PeerMeshes.GivenSolid(size) : PeerMeshes.Given(size), degree),
            space => kind == "elastic" ? elastic.Solve(space).Components : [poisson.Solve(space)]);
        return new()
        {
            ["seconds"] = seconds,
            ["dofs"] = solution.Count * solution[0].Space.NodeCount,
            ["check"] = kind == "elastic" ? elastic.Energy(new(solution)) : poisson.Energy(solution[0]),
        };
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        (Figures? peer, Figures ours) = (runner.Peer(Name, size), runner.Ours());
        RequireSame("the number of unknowns", ours["dofs"], peer?["dofs"]);
        RequireSame("the energy", ours["check"], peer?["check"], 1e-9);
        double unknowns = ours["dofs"] / 1e6;
        yield return Row.Speed(
            $"`{Name}`, {ours["dofs"]:N0} unknowns", "M unknowns/s", unknowns / ours["seconds"], "MFEM",
                unknowns / peer?["seconds"], target, aim);
    }
}

internal sealed class MfemLinear() : MfemSolve("poisson2d", degree: 1, size: 408, target: 4, aim: 10);

internal sealed class MfemQuadratic() : MfemSolve("poisson2d", degree: 2, size: 204, target: 6, aim: 10);

internal sealed class MfemSolidLinear() : MfemSolve("poisson3d", degree: 1, size: 28, target: 5, aim: 15);

internal sealed class MfemSolidQuadratic() : MfemSolve("poisson3d", degree: 2, size: 14, target: 8, aim: 15);

internal sealed class MfemElastic() : MfemSolve("elastic", degree: 2, size: 128, target: 3, aim: null);
