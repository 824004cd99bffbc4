using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Conjugate gradients, preconditioned by multigrid, one step at a time. The caller decides when to stop.</summary>
internal sealed class ConjugateGradients
{
    private readonly double[] solution, direction, product;
    private readonly LevelVectors cycle;
    private double square, previousSquare;

    /// <param name="multigrid">The matrix and its preconditioner.</param>
    /// <param name="solution">The start, with the values of the fixed unknowns. Each step improves it in place.</param>
    /// <param name="residual">b − A·x of the start. Each step updates it.</param>
    public ConjugateGradients(Multigrid multigrid, double[] solution, double[] residual)
    {
        (Multigrid, this.solution, int size) = (multigrid, solution, solution.Length);
        cycle = new LevelVectors(residual, LargeArray.Uninitialized<double>(size), LargeArray.Uninitialized<double>(size));
        (direction, product) = (LargeArray.Zeroed<double>(size), LargeArray.Zeroed<double>(size));
        Restart();
    }

    /// <summary>The preconditioner. <see cref="Restart"/> after changing it.</summary>
    public Multigrid Multigrid { get; set; }

    /// <summary>
    /// A truer <see cref="SymmetricMatrix.Multiply"/>. Without one, the product of a direction is combined from that of the last
    /// one and what the cycle gives. <see cref="Restart"/> after changing it.
    /// </summary>
    public Func<double[], double[], double>? Multiply { get; set; }

    /// <summary>The error in the energy norm, as one cycle sees it.</summary>
    public double Error => Math.Sqrt(Math.Abs(square));

    /// <summary>The energy norm of what the steps have added to the start, since they are orthogonal in it.</summary>
    public double Distance { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>Starts afresh, as after the caller has recomputed the residual.</summary>
    public void Restart() => (previousSquare, square) = (double.PositiveInfinity, Multigrid.Cycle(cycle, Multiply is null));

    public void Step()
    {
        double energy = Turn(square / previousSquare), length = square / (Multiply?.Invoke(direction, product) ?? energy);
        Combine(solution, solution, length, direction);
        Combine(cycle.RightSide, cycle.RightSide, -length, product);
        Distance = Math.Sqrt(Distance * Distance + Math.Abs(length * square));
        (previousSquare, square) = (square, Multigrid.Cycle(cycle, Multiply is null));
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

    /// <summary>Finds the next direction and, from the cycle's product, its own. Returns its energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Turn(double share)
    {
        (double[] p, double[] q, double[] z, double[] w) = (direction, product, cycle.Solution, cycle.Scratch);
        (Vector256<double> sums, int i) = (default, 0);
        for (; i <= p.Length - 4; i += 4)
        {
            Vector256<double> next = Vector256.Create(z, i) + share * Vector256.Create(p, i);
            Vector256<double> image = Vector256.Create(w, i) + share * Vector256.Create(q, i);
            next.CopyTo(p, i);
            image.CopyTo(q, i);
            sums += next * image;
        }

        double energy = Vector256.Sum(sums);
        for (; i < p.Length; i++)
        {
            energy += (p[i] = z[i] + share * p[i]) * (q[i] = w[i] + share * q[i]);
        }

        return energy;
    }
}
