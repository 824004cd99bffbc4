using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Runs conjugate gradients until the algebraic error is a given part of the solution, both in the energy norm.
/// </summary>
internal sealed class Iteration
{
    /// <summary>
    /// After so many steps multigrid has failed, as on very flat cells, and a system that is not too large is factorised.
    /// </summary>
    private const int Patience = 100;

    private const int MostRounds = 6;

    /// <summary>Unless a tolerance is given, so much error is accepted, and reported, where rounding allows no less.</summary>
    private const double LargestNoise = 1e-7;

    private readonly MeshProblem problem;
    private readonly LinearSystem system;
    private readonly ConjugateGradients solver;
    private readonly double[] unknowns, residual;
    private readonly double tolerance, firstError;
    private double norm, done;

    /// <param name="problem">The problem.</param>
    /// <param name="system">Its equations.</param>
    /// <param name="multigrid">The preconditioner.</param>
    /// <param name="unknowns">The start, which <see cref="Run"/> turns into the solution.</param>
    /// <param name="tolerance">The part.</param>
    public Iteration(MeshProblem problem, LinearSystem system, Multigrid multigrid, double[] unknowns, double tolerance)
    {
        (this.problem, this.system, this.unknowns, this.tolerance) = (problem, system, unknowns, tolerance);
        residual = LargeArray.Uninitialized<double>(unknowns.Length);
        norm = Math.Sqrt(Math.Abs(system.Matrix.Multiply(unknowns, residual)));
        system.SubtractFromLoad(residual);
        solver = new ConjugateGradients(multigrid, unknowns, residual);
        norm += firstError = solver.Error;
    }

    public int Count => solver.Iterations;

    public int Levels => solver.Multigrid.LevelCount;

    public double RelativeError => norm == 0 ? 0 : solver.Error / norm;

    public void Run(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        if (!(norm < 1e140)
            || (norm < 1e-140 && Enumerable.Range(0, unknowns.Length).Any(i => system.Matrix.IsFree(i) && residual[i] != 0)))
        {
            throw new ArgumentException(
                "The energy of the solution is outside the range of doubles. Scale a, f and the boundary data nearer to 1.");
        }

        // The start only bounds the norm of the solution, so the test is made again with the true one.
        Converge(progress, cancellationToken);
        norm = Math.Max(solver.SolutionNorm(), 1e-8 * norm);
        Converge(progress, cancellationToken);

        // Where the rounding of the matrix could show, the residual is taken from the cells until it agrees.
        double grain = Grain();
        bool isSolved = 1e-17 * grain <= tolerance * norm * norm;
        for (int round = 1; !isSolved; round++)
        {
            isSolved = IsTrulySolved(grain);
            if (!isSolved && round == MostRounds)
            {
                if (problem.Problem.Tolerance is null && RelativeError <= LargestNoise)
                {
                    return;
                }

                throw NoConvergence(
                    "Rounding stops it, as with a large contrast or very flat cells. Lessen these, or raise Tolerance.");
            }

            Converge(progress, cancellationToken);
        }
    }

    private void Converge(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        while (!(solver.Error <= tolerance * norm))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Count == problem.Problem.MaxIterations || double.IsNaN(solver.Error))
            {
                throw NoConvergence("Very flat cells slow it. Improve the coarse mesh, or raise MaxIterations or Tolerance.");
            }

            if (Count == Patience && Hierarchy.Direct(system) is { } direct)
            {
                solver.Multigrid = direct;
                solver.Restart();
            }

            solver.Step();
            done = double.MaxNumber(
                done, Math.Min(1, Math.Log(firstError / solver.Error) / Math.Log(firstError / (tolerance * norm))));
            progress?.Report(done);
        }
    }

    /// <summary>The energy of changing each unknown by its own size, in random directions. Rounding makes ε² of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Grain()
    {
        (double[] diagonal, double[] x, double sum) = (system.Matrix.Diagonal, unknowns, 0);
        for (int i = 0; i < x.Length; i++)
        {
            sum += diagonal[i] * x[i] * x[i];
        }

        return sum;
    }

    private bool IsTrulySolved(double grain)
    {
        if (problem.Mesh.Dimension == 2)
        {
            CellResiduals.Of<Dim2>(system, problem.Coefficients, unknowns, residual);
        }
        else
        {
            CellResiduals.Of<Dim3>(system, problem.Coefficients, unknowns, residual);
        }

        solver.Restart();
        return solver.Error <= 2 * tolerance * norm + 1e-15 * Math.Sqrt(grain);
    }

    private InvalidOperationException NoConvergence(string advice) => new(Invariant(
        $"The solver did not converge in {Count} iterations: the error is {RelativeError:G2} of the solution, ")
        + Invariant($"the tolerance {tolerance:G2}. {advice}"));
}
