namespace DslMesh.Tool;

/// <summary>Solves a problem to a tolerance, or on a number of cells.</summary>
internal sealed class Solver(
    Request request, Equation equation, Mesh coarse, Stages stages, List<string> notices, CancellationToken cancellationToken)
{
    private const int MostSteps = 6;

    /// <summary>Up to so many cells, more solves cost less than the start of the program.</summary>
    private const int FewCells = 5000;

    private readonly AnswerOptions options = new()
    {
        Probes = [.. request.Probes.Select(probe => Inside(probe, coarse))],
        Intensities = request.Intensities,
        MaxUnknowns = request.MaxUnknowns,
        Isotropic = request.Isotropic,
    };

    /// <summary>Only the file needs the limit. Solving with it would spoil u everywhere, if an exponent is small.</summary>
    public Solution Solve(Corner[] corners, SingularEdge[] edges, Func<Point, double>? limit)
    {
        Solution solution = request.Tolerance is { } tolerance ? To(tolerance) : OnCells(corners, edges);
        notices.AddRange(solution.Numbers.Answer.Notes);

        // A layered mesh is a coarse one: it has no bisections to take back, and no cell that a file cannot hold.
        return limit is null || solution.Components[0].Mesh.IsCoarse
            ? solution
            : solution with { Components = Truncation.Of(solution.Components, coarse, limit, cancellationToken) };
    }

    private static Point Inside(GivenPlace probe, Mesh mesh) => PointLocator.Of(mesh).Find(probe.In(mesh), new double[4]) >= 0
        ? probe.Position
        : throw new ArgumentException($"{probe.Text} lies outside the mesh.");

    private Solution To(double tolerance)
    {
        if (request.Problem.Points.Length > 0)
        {
            notices.Add("With a tolerance the cells follow the error, so --point has no effect on them.");
        }

        Numbers numbers = equation.SolveTo(coarse, tolerance, options, stages("Solving"));
        SolveStep[] steps = [.. numbers.Answer.Steps.Select(step =>
            new SolveStep(step.Cells, step.Degree, step.Report.Unknowns, step.Report.Iterations, step.Energy, step.Estimate))];
        return new Solution(equation, numbers, numbers.Components, steps, []);
    }

    private Solution OnCells(Corner[] corners, SingularEdge[] edges)
    {
        Solved solved = equation.Solve(Space(corners, edges, request.Cells, stages("Grading")), stages("Solving"));
        notices.AddRange(solved.Notes);
        stages("Measuring");
        Numbers numbers = equation.Measure(solved.Components, options);
        return request.Report is null
            ? new Solution(equation, numbers, solved.Components, [solved.Step], [])
            : new Solution(
                equation, numbers, solved.Components,
                Series(corners, edges, stages("Solving on fewer cells"), solved.Step),
                Series([], [], stages("Solving on uniform meshes")));
    }

    /// <summary>
    /// Solves for budgets that rise by equal factors, up to the given one, whose result may be known already. Unless the cells
    /// are few, a series costs a quarter of that solve.
    /// </summary>
    private SolveStep[] Series(Corner[] corners, SingularEdge[] edges, IProgress<double>? progress, SolveStep? last = null)
    {
        int cells = request.Cells;
        bool areFew = cells <= FewCells;
        double factor = areFew ? Math.Clamp(Math.Pow((double)cells / coarse.CellCount, 1.0 / (MostSteps - 1)), 1.5, 4) : 5;
        return [.. Enumerable.Range(0, MostSteps).Reverse()
            .Select(step => (int)Math.Round(cells / Math.Pow(factor, step)))
            .Where(budget => areFew || (budget == cells ? last is not null : budget >= coarse.CellCount))
            .Select(budget => Math.Max(coarse.CellCount, budget))
            .Distinct()
            .Select(budget => budget == cells && last is not null ? last : equation.Solve(
                Space(corners, edges, budget, null),
                ProgressPart.Of(progress, budget / factor / cells, (double)budget / cells)).Step)
            .GroupBy(step => step.Cells, (_, same) => same.Last())];
    }

    private LagrangeSpace Space(Corner[] corners, SingularEdge[] edges, int cells, IProgress<double>? progress) => new(
        Grading.ToCellCount(
            coarse, corners, edges, request.Degree, cells, request.Isotropic, cells == request.Cells ? notices.Add : null, null,
            progress, cancellationToken),
        request.Degree, cancellationToken);
}
