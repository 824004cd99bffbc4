using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Conjugate gradients, preconditioned by multigrid, one step at a time. The caller decides when to stop.</summary>
internal sealed class ConjugateGradients
{
    private readonly double[] solution, residual, correction, direction, product;
    private double square, previousSquare;

    /// <param name="multigrid">The matrix and its preconditioner.</param>
    /// <param name="solution">The start, with the values of the fixed unknowns. Each step improves it in place.</param>
    /// <param name="residual">b − A·x of the start. Each step updates it.</param>
    public ConjugateGradients(Multigrid multigrid, double[] solution, double[] residual)
    {
        (Multigrid, Multiply, this.solution, this.residual) = (multigrid, multigrid.Finest.Multiply, solution, residual);
        correction = LargeArray.Uninitialized<double>(solution.Length);
        direction = LargeArray.Zeroed<double>(solution.Length);
        product = LargeArray.Uninitialized<double>(solution.Length);
        Restart();
    }

    /// <summary>The preconditioner. <see cref="Restart"/> after changing it.</summary>
    public Multigrid Multigrid { get; set; }

    /// <summary>As <see cref="SymmetricMatrix.Multiply"/>. <see cref="Restart"/> after changing it.</summary>
    public Func<double[], double[], double> Multiply { get; set; }

    /// <summary>The error in the energy norm, as one cycle sees it.</summary>
    public double Error => Math.Sqrt(Math.Abs(square));

    public int Iterations { get; private set; }

    /// <summary>Starts afresh, as after the caller has recomputed the residual.</summary>
    public void Restart() => (previousSquare, square) = (double.PositiveInfinity, Multigrid.Cycle(residual, correction, product));

    /// <summary>The energy norm of the present solution.</summary>
    public double SolutionNorm() => Math.Sqrt(Math.Abs(Multiply(solution, product)));

    public void Step()
    {
        Combine(direction, correction, square / previousSquare, direction);
        double length = square / Multiply(direction, product);
        Combine(solution, solution, length, direction);
        Combine(residual, residual, -length, product);
        (previousSquare, square) = (square, Multigrid.Cycle(residual, correction, product));
        Iterations++;
    }

    /// <summary>result = x + factor·y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double[] result, double[] x, double factor, double[] y)
    {
        int i = 0;
        for (; i <= result.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(x, i) + factor * new Vector<double>(y, i)).CopyTo(result, i);
        }

        for (; i < result.Length; i++)
        {
            result[i] = x[i] + factor * y[i];
        }
    }
}
