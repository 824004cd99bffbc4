using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    private const double LargestNoise = 1e-3, HarmlessNoise = 1e-7;

    private const string RoundingAdvice = "A large contrast or very flat cells cause that: lessen these, or use fewer cells.";

    private readonly LinearSystem system;
    private readonly ConjugateGradients solver;
    private readonly double[] unknowns, residual;
    private readonly double tolerance, firstError;
    private readonly bool isStartZero;
    private double norm, done;

    /// <param name="system">The equations.</param>
    /// <param name="multigrid">The preconditioner.</param>
    /// <param name="unknowns">The start, which <see cref="Run"/> turns into the solution.</param>
    /// <param name="tolerance">The part.</param>
    public Iteration(LinearSystem system, Multigrid multigrid, double[] unknowns, double tolerance)
    {
        (this.system, this.unknowns, this.tolerance) = (system, unknowns, tolerance);
        isStartZero = !MemoryMarshal.Cast<double, long>(unknowns).ContainsAnyExcept(0);
        residual = isStartZero ? LargeArray.Zeroed<double>(unknowns.Length) : LargeArray.Uninitialized<double>(unknowns.Length);
        norm = isStartZero ? 0 : Math.Sqrt(Math.Abs(system.Matrix.Multiply(unknowns, residual)));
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
                $"The energy of the solution is outside the range of doubles. Scale {system.Form.Words.Data} nearer to 1.");
        }

        // A start other than 0 only bounds the norm of the solution, so the test is made again with the true one.
        Converge(progress, cancellationToken);
        if (!isStartZero)
        {
            norm = Math.Max(Math.Sqrt(Math.Abs(system.Matrix.Energy(unknowns))), 1e-8 * norm);
            Converge(progress, cancellationToken);
        }

        // Where the rounding of the matrix could show, the iteration goes on cell by cell until its residual is true.
        double grain = Grain();
        bool isSolved = 1e-17 * grain <= tolerance * norm * norm;
        for (int round = 1; !isSolved; round++)
        {
            isSolved = IsTrulySolved(grain);
            if (!isSolved && round == MostRounds)
            {
                if (system.Form.Limits.Tolerance is null && RelativeError <= LargestNoise)
                {
                    system.Form.Notes.AddRange(RelativeError <= HarmlessNoise ? [] : [Invariant(
                        $"Rounding leaves an error of {RelativeError:G2} of the solution, in the energy norm. ")
                        + RoundingAdvice]);
                    return;
                }

                throw NoConvergence($"Rounding stops it. {RoundingAdvice}");
            }

            Converge(progress, cancellationToken);
        }
    }

    private void Converge(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        while (!(solver.Error <= tolerance * norm))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Count == system.Form.Limits.MaxIterations || double.IsNaN(solver.Error))
            {
                throw NoConvergence(
                    "Very flat cells, a strong anisotropy or a nearly incompressible material slow it. Lessen these, use fewer "
                    + "cells, or in the library raise MaxIterations.");
            }

            if (Count == Patience && Levels > 1 && Hierarchy.Direct(system, cancellationToken) is { } direct)
            {
                solver.Multigrid = direct;
                solver.Restart();
            }

            solver.Step();
            norm = isStartZero ? solver.Distance : norm;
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
        solver.Multiply = system.MultiplyByCells;
        system.MultiplyByCells(unknowns, residual);
        system.SubtractFromLoad(residual);
        solver.Restart();
        return solver.Error <= 2 * tolerance * norm + 1e-15 * Math.Sqrt(grain);
    }

    private InvalidOperationException NoConvergence(string advice) => new(Invariant(
        $"The solver did not converge in {Count} iterations: the error is {RelativeError:G2} of the solution, ")
        + Invariant($"the tolerance {tolerance:G2}. {advice}"));
}
