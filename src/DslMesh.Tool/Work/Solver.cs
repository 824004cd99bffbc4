namespace DslMesh.Tool;

/// <summary>Solves one problem on one mesh after another.</summary>
internal sealed class Solver(Poisson problem, int degree, CancellationToken cancellationToken)
{
    private const int MostSteps = 6;

    public (LagrangeFunction Field, SolveStep Step) Solve(Mesh mesh, IProgress<double>? progress)
    {
        LagrangeFunction field =
            problem.Solve(new LagrangeSpace(mesh, degree), out SolveReport report, progress, cancellationToken);
        (double energy, double estimate) =
            (problem.Energy(field, cancellationToken), problem.Estimate(field, cancellationToken).Total);
        return (field, new SolveStep(mesh.CellCount, report.Unknowns, report.Iterations, energy, estimate));
    }

    /// <summary>Solves for budgets that rise by equal factors, up to the given one, whose result may be known already.</summary>
    public SolveStep[] Series(Mesh coarse, Corner[] corners, int cells, IProgress<double>? progress, SolveStep? last = null)
    {
        double factor = Math.Clamp(Math.Pow((double)cells / coarse.CellCount, 1.0 / (MostSteps - 1)), 1.5, 4);
        int[] budgets = [.. Enumerable.Range(0, MostSteps).Reverse()
            .Select(step => Math.Max(coarse.CellCount, (int)Math.Round(cells / Math.Pow(factor, step))))
            .Distinct()];
        List<SolveStep> steps = [];
        foreach (int budget in budgets)
        {
            steps.Add(budget == cells && last is not null ? last : Solve(
                Grading.ToCellCount(coarse, corners, degree, budget, cancellationToken: cancellationToken),
                ProgressPart.Of(progress, budget / factor / cells, (double)budget / cells)).Step);
        }

        return [.. steps.DistinctBy(step => step.Cells)];
    }
}
