using System.Diagnostics;

namespace DslMesh;

/// <summary>Assembles a problem and solves it.</summary>
internal static class GalerkinSolver
{
    private const double AssemblyShare = 0.3;
    private const double LargestContrast = 1e12;

    /// <param name="problem">The problem.</param>
    /// <param name="space">The space.</param>
    /// <param name="start">Nodal values to start from, which are overwritten; or null.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static (LagrangeFunction Solution, SolveReport Report) Solve(
        MeshProblem problem, LagrangeSpace space, double[]? start,
        IProgress<double>? progress, CancellationToken cancellationToken)
    {
        long began = Stopwatch.GetTimestamp();
        problem.Facets.CheckEveryPartIsHeld();
        CheckLimits(problem, space);
        double tolerance = problem.Problem.Tolerance ?? DefaultTolerance(problem, space.Degree);
        var system = LinearSystem.Assemble(problem, space, DefaultTolerance(problem, space.Degree), cancellationToken);
        TimeSpan assemblyTime = Stopwatch.GetElapsedTime(began);
        progress?.Report(AssemblyShare);

        Multigrid multigrid = Hierarchy.Of(system, cancellationToken);
        double[] unknowns = StartVector(system, start, cancellationToken);
        var iteration = new Iteration(problem, system, multigrid, unknowns, tolerance);
        iteration.Run(ProgressPart.Of(progress, AssemblyShare, 1), cancellationToken);
        var solution = new LagrangeFunction(space, NodalValues(system, unknowns, cancellationToken));
        progress?.Report(1);
        return (solution, new SolveReport
        {
            Unknowns = system.Matrix.FreeCount,
            Levels = iteration.Levels,
            Iterations = iteration.Count,
            AlgebraicError = iteration.RelativeError,
            AssemblyTime = assemblyTime,
            SolveTime = Stopwatch.GetElapsedTime(began) - assemblyTime,
        });
    }

    private static void CheckLimits(MeshProblem problem, LagrangeSpace space)
    {
        if (problem.Coefficients.Contrast > LargestContrast * (1 + 1e-9))
        {
            throw new ArgumentException(
                Invariant($"The coefficient a varies by a factor of {problem.Coefficients.Contrast:G3}; ")
                + Invariant($"the limit is {LargestContrast:G3}. ")
                + "Lessen the contrast, or put a boundary condition in place of the extreme material.");
        }

        // At most 12 bytes for each entry of each cell's matrix, and the vectors and levels besides.
        double entries = 0.5 * space.Numbering.CellNodes.Length * (space.Element.NodeCount - 1);
        double bytes = 12 * entries + 200.0 * space.NodeCount, available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (entries > 2e9 || bytes > available)
        {
            throw new ArgumentException(Invariant(
                $"The system would have up to {entries:G2} entries and take {bytes / 1e9:F1} GB; ")
                + Invariant($"the limits are 2E+09 and {available / 1e9:F1} GB. Use fewer cells or a lower degree."));
        }
    }

    /// <summary>
    /// Far below N^(−p/d)/p!, the relative error of a smooth function on the best mesh. The energy norm sees an error where a is
    /// least by the root of the contrast less than elsewhere.
    /// </summary>
    private static double DefaultTolerance(MeshProblem problem, int degree)
    {
        double best = Math.Pow(problem.Mesh.CellCount, -(double)degree / problem.Mesh.Dimension);
        for (int factor = 2; factor <= degree; factor++)
        {
            best /= factor;
        }

        return Math.Max(1e-14, Math.Min(1e-10, 1e-3 * best) / Math.Sqrt(problem.Coefficients.Contrast));
    }

    private static double[] StartVector(LinearSystem system, double[]? start, CancellationToken cancellationToken)
    {
        (LagrangeSpace space, DirichletValues dirichlet) = (system.Space, system.Dirichlet);
        double[] nodal = start ?? LargeArray.Zeroed<double>(space.NodeCount);
        Shift(start, -dirichlet.Offset);
        dirichlet.Impose(nodal, dirichlet.Offset);
        if (start is null)
        {
            dirichlet.Continue(space.Mesh, nodal);
        }

        double[] unknowns = SolverBasis.Of(space.Element).FromNodal(space, nodal, cancellationToken);
        if (start is null && system.Linear is var (embedding, _))
        {
            double[] linear = LargeArray.Zeroed<double>(space.NodeCount);
            embedding.Prolong(unknowns, linear);
            for (int node = space.Mesh.VertexCount; node < unknowns.Length; node++)
            {
                unknowns[node] = dirichlet.IsFixed[node] ? unknowns[node] : linear[node];
            }
        }

        return unknowns;
    }

    private static double[] NodalValues(LinearSystem system, double[] unknowns, CancellationToken cancellationToken)
    {
        double[] nodal = SolverBasis.Of(system.Space.Element).ToNodal(system.Space, unknowns, cancellationToken);
        Shift(nodal, system.Dirichlet.Offset);
        system.Dirichlet.Impose(nodal, 0);
        return nodal;
    }

    private static void Shift(Span<double> values, double by)
    {
        foreach (ref double value in by == 0 ? [] : values)
        {
            value += by;
        }
    }
}
