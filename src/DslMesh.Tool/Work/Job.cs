namespace DslMesh.Tool;

/// <summary>Reads, grades and solves, as far as the verb asks. It writes nothing.</summary>
internal sealed class Job(Request request, Stages stages, CancellationToken cancellationToken)
{
    private readonly List<string> notices = [];

    public Outcome Run()
    {
        Mesh coarse = MeshFile.Read(request.Input, notices.Add, stages("Reading"), cancellationToken);
        if (request.Grades && request.Cells < coarse.CellCount)
        {
            throw new ArgumentException(
                $"--cells {request.Cells} is fewer than the {coarse.CellCount} cells that {request.Input} already has. "
                + "Allow more, or start from a coarser mesh.");
        }

        IReadOnlyList<MeshFlaw> flaws = MeshFlaw.Find(coarse, cancellationToken);
        if (request.Solves && flaws.FirstOrDefault(flaw => flaw.Kind == MeshFlawKind.Overlap) is { } overlap)
        {
            throw new InvalidDataException($"{request.Input}: {overlap}");
        }

        notices.AddRange([.. flaws.Select(flaw => flaw.Message).Except(notices)]);
        coarse = MshReaders.Suit(request, coarse, notices.Add);
        stages("Finding singular points");
        notices.AddRange(Notices.OnGroups(request.Problem, coarse));
        Poisson problem = Problems.Of(request.Problem, coarse, allowsForSource: !request.Solves);
        IReadOnlyList<Corner> found = coarse.Dimension == 2 ? problem.FindCorners(coarse, cancellationToken) : [];
        IReadOnlyList<SingularEdge> edges = problem.FindSingularEdges(coarse, cancellationToken);
        SingularPoint[] points = SingularPoints.Merge(coarse, found, request.Problem.Points, notices.Add);
        notices.AddRange(Notices.OnProblem(request, coarse, edges));

        Corner[] corners = [.. points.Select(point => point.Corner)];
        Func<Point, double>? limit = request.Grades && Outputs.HoldsCoordinates(request.Output)
            ? MeshFile.SmallestCellSize(coarse)
            : null;
        Solution? solution = request.Solves ? Solve(problem, coarse, corners, limit) : null;
        Mesh mesh = solution?.Field.Mesh ?? (request.Grades ? Grade(coarse, corners, limit) : coarse);

        MeshStatistics statistics = MeshStatistics.Of(mesh, stages("Measuring"), cancellationToken);
        points = SingularPoints.Measure(mesh, points, limit);
        notices.AddRange(Notices.OnDepth(mesh, statistics, points, solution));
        return new Outcome(request, coarse, mesh, statistics, points, edges, solution, notices);
    }

    private Mesh Grade(Mesh coarse, Corner[] corners, Func<Point, double>? limit) =>
        Grading.ToCellCount(coarse, corners, request.Degree, request.Cells, limit, stages("Grading"), cancellationToken);

    /// <summary>Only the file needs the limit. Solving with it would spoil u everywhere, if an exponent is small.</summary>
    private Solution Solve(Poisson problem, Mesh coarse, Corner[] corners, Func<Point, double>? limit)
    {
        var solver = new Solver(problem, request.Degree, cancellationToken);
        (LagrangeFunction field, SolveStep final) = solver.Solve(Grade(coarse, corners, limit: null), stages("Solving"));
        if (limit is not null)
        {
            field = Truncation.Of(field, coarse, limit, cancellationToken);
        }

        if (request.Report is null)
        {
            return new Solution(field, final, [], []);
        }

        SolveStep[] graded = solver.Series(coarse, corners, request.Cells, stages("Solving on fewer cells"), final);
        return new Solution(field, final, graded, solver.Series(coarse, [], request.Cells, stages("Solving on uniform meshes")));
    }
}
