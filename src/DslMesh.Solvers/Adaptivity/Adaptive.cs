namespace DslMesh;

/// <summary>The adaptive loop: solve, estimate, mark, refine.</summary>
public static partial class Adaptive
{
    /// <summary>The loop for any equation.</summary>
    private static IEnumerable<(LagrangeFunction[] Solution, ErrorEstimate Estimate, SolveReport Report)> Steps(
        Func<Mesh, Form> formOn, Mesh coarse, int degree, AdaptiveOptions? options,
        IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        LagrangeElement.CheckDegree(coarse.Dimension, degree);
        return Enumerate();

        IEnumerable<(LagrangeFunction[], ErrorEstimate, SolveReport)> Enumerate()
        {
            LagrangeFunction[]? solution = null;
            var tips = new TipRefinement();
            for (Mesh mesh = Rooted(formOn(coarse)); ;)
            {
                (Form form, LagrangeSpace space) = (formOn(mesh), new(mesh, degree, cancellationToken));
                double[][]? start = solution?.Select(component => Reinterpolation.NodalValues(component, space)).ToArray();
                (solution, SolveReport report) = GalerkinSolver.Solve(form, space, start, null, progress, cancellationToken);
                ErrorEstimate estimate = options?.Estimator is { } own
                    ? Checked(own(solution[0]), mesh)
                    : ResidualEstimator.Estimate(form, solution, cancellationToken);
                yield return (solution, estimate, report with { Notes = [.. report.Notes, .. estimate.Notes] });

                int[] marked = options?.Marker is { } marker ? marker(estimate) : Marking.Dorfler(estimate);
                if (marked is null or [])
                {
                    yield break;
                }

                CheckDepth(mesh, marked);
                mesh = options is { BisectOnce: true }
                    ? mesh.Refine(marked, cancellationToken)
                    : tips.Refine(mesh, estimate, marked, cancellationToken);
            }
        }
    }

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
    internal static Mesh Rooted(Form form)
    {
        Mesh mesh = form.Mesh;
        if (mesh.IsCoarse)
        {
            return mesh;
        }

        bool materialsChange = Enumerable.Range(0, mesh.CellCount)
            .Any(cell => form.Stiffness(cell) != form.Stiffness(mesh.FirstCells[mesh.CoarseCell(cell)]));
        bool conditionsChange = form.Facets.All
            .GroupBy(facet => mesh.Neighbours[Link.Index(facet.Link, mesh.Dimension)], facet => facet.Condition)
            .Any(coarseFacet => coarseFacet.Distinct().Count() > 1);
        return materialsChange || conditionsChange ? Rebasing.AsCoarse(mesh) ?? mesh : mesh;
    }
}
