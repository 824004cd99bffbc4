namespace DslMesh.Benchmarks;

internal abstract class Solve(int degree, int squares) : ElementCase($"solve-p{degree}", 50 + degree, squares)
{
    protected override Figures Measure(Func<Mesh> newMesh)
    {
        var problem = new Poisson { Boundary = [BoundaryCondition.Dirichlet(_ => true, p => U.Value(p.X, p.Y))] };
        double assembly = double.PositiveInfinity;
        var (seconds, uh) = Timing.BestOfThree(() => new LagrangeSpace(newMesh(), degree), space =>
        {
            LagrangeFunction solution = problem.Solve(space, out SolveReport report);
            assembly = Math.Min(assembly, report.AssemblyTime.TotalSeconds);
            return solution;
        });
        return new()
        {
            ["seconds"] = seconds,
            ["secondsAssembly"] = assembly,
            ["elements"] = uh.Mesh.CellCount,
            ["dofs"] = uh.Space.NodeCount,
            ["error"] = uh.ErrorTo(U).H1Seminorm,
            ["hash"] = Hash(uh.Values),
        };
    }

    protected override string Describe(Figures ours) => $"{ours["dofs"]:N0} unknowns";

    protected override Row Speed(string work, Figures ours, Figures? peer)
    {
        RequireSame("the number of unknowns", ours["dofs"], peer?["dofs"]);
        RequireSame("the error", ours["error"], peer?["error"], 2e-5);
        double unknowns = ours["dofs"] / 1e6;
        return Row.Speed(work, "M unknowns/s", unknowns / ours["seconds"], "DOLFINx", unknowns / peer?["seconds"], 1.5, 5);
    }

    protected override Row TwoThreads(Figures one, Figures two) =>
        Row.TwoThreads("… assembly on two threads", one["secondsAssembly"], two["secondsAssembly"]);
}

internal sealed class SolveLinear() : Solve(degree: 1, squares: 576);

internal sealed class SolveQuadratic() : Solve(degree: 2, squares: 288);
