namespace DslMesh.Tool;

/// <summary>Reads, grades and solves, as far as the verb asks. It writes nothing.</summary>
internal sealed class Job(Request request, Stages stages, CancellationToken cancellationToken)
{
    private readonly List<string> notices = [];

    public Outcome Run()
    {
        Mesh coarse = Read();
        request = request with { Problem = request.Problem.On(coarse) };
        notices.AddRange(Notices.OnGroups(request.Problem, coarse));
        Func<Point, double>? limit = Outputs.HoldsCoordinates(request.Output) ? MeshFile.SmallestCellSize(coarse) : null;
        if (request.Exact is { } exact)
        {
            return GradeFor(exact.LoadComponents(coarse.Dimension, notices.Add), coarse, limit);
        }

        stages("Finding singular points");
        var equation = Equation.Of(request, coarse, cancellationToken);
        IReadOnlyList<Corner> found = equation.FindCorners(coarse);
        var polygons = new Polygons(coarse);
        notices.AddRange(polygons.Notices);
        SingularEdge[] edges = polygons.WithoutKinks(equation.FindEdges(coarse));
        SingularPoint[] points = SingularPoints.Merge(coarse, found, request.Problem.Points, notices.Add);
        notices.AddRange(Notices.OnProblem(request, equation, coarse, edges));

        Corner[] corners = [.. points.Select(point => point.Corner)];
        Solution? solution = request.Solves
            ? new Solver(request, equation, coarse, stages, notices, cancellationToken).Solve(corners, edges, limit)
            : null;
        Mesh mesh = solution?.Components[0].Mesh ?? (request.Grades ? Grade(coarse, corners, edges, limit) : coarse);
        return Measure(coarse, mesh, polygons.WithoutKinks(points), limit, solution) with { Edges = edges };
    }

    private Mesh Read()
    {
        Mesh coarse = request.Ready?.Domain
            ?? MeshFile.ReadCurved(request.Input, notices.Add, stages("Reading"), cancellationToken);
        if (request is { Ready: not null, Exact: null })
        {
            notices.Add($"{request.Input} is the domain of that ready problem; the equation is that of the options.");
        }

        if (request.Cells > 0 && request.Cells < coarse.CellCount)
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

        notices.AddRange(flaws.Select(flaw => flaw.Message));
        coarse = MshReaders.Suit(request, coarse, notices.Add);
        return request.Problem.Round.Distinct().Aggregate(coarse, (mesh, group) => mesh.WithRound(group, cancellationToken));
    }

    private Outcome GradeFor(IReadOnlyList<IDecomposition> u, Mesh coarse, Func<Point, double>? limit)
    {
        if (request.Problem.Points.Length > 0)
        {
            notices.Add("The mesh is graded for --exact alone, so --point has no effect.");
        }

        notices.AddRange(Notices.OnLines(u, coarse));
        Mesh mesh = Grade(coarse, u, new GreedySettings(request.Degree, limit, stages("Grading"), cancellationToken));
        var space = new LagrangeSpace(mesh, request.Degree, cancellationToken);
        double error = u
            .Select(part => space.Interpolate(part, null, cancellationToken)
                .ErrorTo(part, stages("Measuring"), cancellationToken))
            .Aggregate(0.0, (sum, norms) => double.Hypot(sum, norms.H1Seminorm));
        return Measure(coarse, mesh, SingularPoints.Of(coarse, u), limit, solution: null) with { InterpolationError = error };
    }

    private Outcome Measure(Mesh coarse, Mesh mesh, SingularPoint[] points, Func<Point, double>? limit, Solution? solution)
    {
        MeshStatistics statistics = MeshStatistics.Of(mesh, stages("Measuring"), cancellationToken);
        points = SingularPoints.Measure(mesh, points, limit);
        notices.AddRange(Notices.OnDepth(mesh, statistics, points, solution));
        return new Outcome(request, coarse, mesh, statistics, points, [], solution, [.. notices.Distinct()]);
    }

    private Mesh Grade(Mesh coarse, IReadOnlyList<IDecomposition> u, GreedySettings settings)
    {
        (int degree, Func<Point, double>? limit, IProgress<double>? progress, CancellationToken token) = settings;
        return (request.Tolerance, request.Isotropic) switch
        {
            ({ } tolerance, true) => Grading.ToTolerance(coarse, u, tolerance, settings),
            ({ } tolerance, false) =>
                Grading.LayeredToTolerance(coarse, u, degree, tolerance, notices.Add, limit, progress, token),
            _ when request.IsRedGreen => RedGreen.ToCellCount(coarse, u, request.Cells, settings),
            (_, true) => Grading.ToCellCount(coarse, u, request.Cells, settings),
            _ => Grading.LayeredToCellCount(coarse, u, degree, request.Cells, notices.Add, limit, progress, token),
        };
    }

    private Mesh Grade(Mesh coarse, Corner[] corners, SingularEdge[] edges, Func<Point, double>? limit) => request.IsRedGreen
        ? RedGreen.ToCellCount(coarse, corners, request.Degree, request.Cells, limit, stages("Grading"), cancellationToken)
        : Grading.ToCellCount(
            coarse, corners, edges, request.Degree, request.Cells, request.Isotropic, notices.Add, limit, stages("Grading"),
            cancellationToken);
}
