namespace DslMesh;

/// <summary>The adaptive loop: solve, estimate, mark, refine.</summary>
public static class Adaptive
{
    /// <summary>
    /// The steps of the loop, from the given mesh on. Each is computed when it is asked for, starting from the last solution.
    /// </summary>
    /// <remarks>
    /// The steps end only when no cell is marked, as when the estimate is 0; stop at the error or the size that you want.
    /// </remarks>
    /// <param name="problem">The problem.</param>
    /// <param name="coarse">The mesh of the first step.</param>
    /// <param name="degree">The polynomial degree.</param>
    /// <param name="options">Another estimator, marking or refinement.</param>
    /// <param name="progress">Receives the fraction done of each step's solve.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The degree is out of range. While the steps are enumerated: as <see cref="Poisson.Solve(LagrangeSpace, IProgress{double},
    /// CancellationToken)"/> and <see cref="Mesh.Refine"/>.
    /// </exception>
    public static IEnumerable<AdaptiveStep> Solve(
        Poisson problem, Mesh coarse, int degree, AdaptiveOptions? options = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(coarse);
        LagrangeElement.CheckDegree(coarse.Dimension, degree);
        return Steps();

        IEnumerable<AdaptiveStep> Steps()
        {
            LagrangeFunction? solution = null;
            var tips = new TipRefinement();
            for (Mesh mesh = Rooted(new MeshProblem(problem, coarse, cancellationToken)); ;)
            {
                (MeshProblem data, LagrangeSpace space) = (new(problem, mesh, cancellationToken), new(mesh, degree));
                double[]? start = solution is null ? null : Reinterpolation.NodalValues(solution, space);
                (solution, SolveReport report) = GalerkinSolver.Solve(data, space, start, progress, cancellationToken);
                ErrorEstimate estimate = options?.Estimator is { } own
                    ? Checked(own(solution), mesh)
                    : Estimate(data, solution, cancellationToken);
                yield return new AdaptiveStep(solution, estimate, report);

                int[] marked = options?.Marker is { } marker ? marker(estimate) : Marking.Dorfler(estimate);
                if (marked is null or [])
                {
                    yield break;
                }

                CheckDepth(mesh, marked);
                mesh = options is { BisectOnce: true } ? mesh.Refine(marked) : tips.Refine(mesh, estimate, marked);
            }
        }
    }

    internal static ErrorEstimate Estimate(MeshProblem problem, LagrangeFunction function, CancellationToken cancellationToken) =>
        problem.Mesh.Dimension == 2
            ? ResidualEstimator<Dim2>.Estimate(problem, function, cancellationToken)
            : ResidualEstimator<Dim3>.Estimate(problem, function, cancellationToken);

    private static ErrorEstimate Checked(ErrorEstimate? estimate, Mesh mesh) => estimate?.Indicators.Length == mesh.CellCount
        ? estimate
        : throw new ArgumentException(Invariant(
            $"The estimator gave {estimate?.Indicators.Length ?? 0} indicators for {mesh.CellCount} cells; give one each."));

    private static void CheckDepth(Mesh mesh, int[] marked)
    {
        foreach (int cell in marked)
        {
            if (mesh.CellLevel(cell) >= mesh.Dimension * (MeshLimits.MaxHalvings - 1))
            {
                throw MeshLimits.TooDeep(
                    mesh.Vertex(mesh.Cell(cell)[0]),
                    "The error there falls too slowly, or not at all, as where Dirichlet values jump. Stop at an earlier step.");
            }
        }
    }

    /// <summary>
    /// Cells can be tiny only at coarse vertices, so where the data change inside a coarse cell, the given cells become coarse.
    /// </summary>
    private static Mesh Rooted(MeshProblem problem)
    {
        Mesh mesh = problem.Formulas?.Mesh ?? problem.Mesh;
        if (mesh.IsCoarse)
        {
            return mesh;
        }

        bool materialsChange = Enumerable.Range(0, mesh.CellCount)
            .Any(cell => problem.Coefficients[cell] != problem.Coefficients[mesh.FirstCells[mesh.CoarseCell(cell)]]);
        bool conditionsChange = problem.Facets.All
            .GroupBy(facet => mesh.Neighbours[Link.Index(facet.Link, mesh.Dimension)], facet => facet.Condition)
            .Any(coarseFacet => coarseFacet.Distinct().Count() > 1);
        return materialsChange || conditionsChange ? Rebasing.AsCoarse(mesh) ?? mesh : mesh;
    }
}
