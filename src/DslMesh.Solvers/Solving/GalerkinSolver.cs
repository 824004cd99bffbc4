using System.Diagnostics;

namespace DslMesh;

/// <summary>Assembles a problem and solves it.</summary>
internal static class GalerkinSolver
{
    private const double AssemblyShare = 0.3;

    /// <param name="problem">The problem.</param>
    /// <param name="space">The space.</param>
    /// <param name="start">Nodal values to start from, which are overwritten; or null.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static (LagrangeFunction Solution, SolveReport Report) Solve(
        MeshProblem problem, LagrangeSpace space, double[]? start, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        long began = Stopwatch.GetTimestamp();
        problem.Facets.CheckEveryPartIsHeld();
        double tolerance = problem.Problem.Tolerance ?? DefaultTolerance(problem, space.Degree);
        var system = LinearSystem.Assemble(problem, space, DefaultTolerance(problem, space.Degree), cancellationToken);
        TimeSpan assemblyTime = Stopwatch.GetElapsedTime(began);
        progress?.Report(AssemblyShare);

        Multigrid multigrid = Hierarchy.Of(system, cancellationToken);
        double[] unknowns = StartVector(system, start, cancellationToken);
        (int iterations, double error) = Iterate(
            system, multigrid, unknowns, tolerance, problem.Problem.MaxIterations, ProgressPart.Of(progress, AssemblyShare, 1), cancellationToken);
        var solution = new LagrangeFunction(space, NodalValues(system, unknowns, cancellationToken));
        progress?.Report(1);
        return (solution, new SolveReport
        {
            Unknowns = system.Matrix.FreeCount,
            Levels = multigrid.LevelCount,
            Iterations = iterations,
            AlgebraicError = error,
            AssemblyTime = assemblyTime,
            SolveTime = Stopwatch.GetElapsedTime(began) - assemblyTime,
        });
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

        return Math.Max(1e-15, Math.Min(1e-10, 1e-3 * best) / Math.Sqrt(problem.Coefficients.Contrast));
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
            embedding.Prolong(unknowns[..(embedding.CoarseSize + 1)], linear);
            for (int node = space.Mesh.VertexCount; node < unknowns.Length; node++)
            {
                unknowns[node] = dirichlet.IsFixed[node] ? unknowns[node] : linear[node];
            }
        }

        return unknowns;
    }

    private static (int Iterations, double Error) Iterate(
        LinearSystem system, Multigrid multigrid, double[] unknowns, double tolerance, int maxIterations,
        IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double[] residual = LargeArray.Uninitialized<double>(unknowns.Length);
        double norm = Math.Sqrt(Math.Abs(system.Matrix.Multiply(unknowns, residual)));
        ConjugateGradients.Combine(residual, system.Load, -1, residual);
        var solver = new ConjugateGradients(multigrid, unknowns, residual);
        double firstError = solver.Error, done = 0;
        norm += firstError;

        // The start's norm only bounds the solution's, so the test is made again with the true one.
        for (bool isFinal = false; ; isFinal = true)
        {
            while (!(solver.Error <= tolerance * norm) || !double.IsFinite(norm))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (!double.IsFinite(solver.Error + norm))
                {
                    throw new ArgumentException("The energy of the solution overflows. Scale a, f and the boundary data nearer to 1.");
                }

                if (solver.Iterations == maxIterations)
                {
                    throw new InvalidOperationException(
                        Invariant($"Conjugate gradients did not converge in {maxIterations} iterations: the error is {solver.Error / norm:G2} ")
                        + Invariant($"of the solution, and the tolerance {tolerance:G2}. Very flat cells slow the solver. ")
                        + "Improve the coarse mesh, or raise MaxIterations or Tolerance.");
                }

                solver.Step();
                progress?.Report(done = Math.Clamp(Math.Log(firstError / solver.Error) / Math.Log(firstError / (tolerance * norm)), done, 1));
            }

            if (isFinal || norm == 0)
            {
                return (solver.Iterations, norm == 0 ? 0 : solver.Error / norm);
            }

            norm = Math.Max(solver.SolutionNorm(), 1e-8 * norm);
        }
    }

    private static double[] NodalValues(LinearSystem system, double[] unknowns, CancellationToken cancellationToken)
    {
        double[] nodal = SolverBasis.Of(system.Space.Element).ToNodal(system.Space, unknowns, cancellationToken);
        Shift(nodal, system.Dirichlet.Offset);
        system.Dirichlet.Impose(nodal, 0);

        // A coarse vertex that no cell uses gets 0, as in an interpolant.
        for (int vertex = 0; vertex < system.Space.Mesh.Coarse.Points.Length; vertex++)
        {
            nodal[vertex] = system.Matrix.Diagonal[vertex] == 0 && !system.Dirichlet.IsFixed[vertex] ? 0 : nodal[vertex];
        }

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
