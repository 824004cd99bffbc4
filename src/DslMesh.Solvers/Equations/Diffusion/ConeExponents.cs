using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;
using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>
/// The exponents of diffusion at a vertex in 3D, from elements of rising degree on the cross-section of its cone.
/// </summary>
internal sealed class ConeExponents
{
    /// <summary>The exponents are right to this.</summary>
    public const double Accuracy = 1e-4;

    private const int Wanted = 3, KrylovSize = 20, HighestDegree = 12;

    private readonly int size, steps;
    private readonly SparseCholesky stiffness;
    private readonly CompressedColumnStorage<double> skew, mass;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ConeExponents(ConePatch patch, Matrix3[] tensors, ConeElement element, int steps)
    {
        int[][] nodes = Number(patch, element.Lagrange, out size);
        this.steps = Math.Min(steps, size);
        int entries = nodes.Length * nodes[0].Length * nodes[0].Length;
        CoordinateStorage<double> s = new(size, size, entries), g = new(size, size, entries), m = new(size, size, entries);
        foreach ((int[] own, PatchTriangle triangle) in nodes.Zip(patch.Triangles))
        {
            Matrix3 metric = ConeElement.Metric(triangle.Frame, tensors[triangle.Cell]);
            for (int test = 0; test < own.Length; test++)
            {
                for (int trial = 0; trial < own.Length && own[test] >= 0; trial++)
                {
                    if (own[trial] >= 0)
                    {
                        (double S, double G, double M) entry = element.Entries(metric, test, trial);
                        s.At(own[test], own[trial], entry.S);
                        g.At(own[test], own[trial], entry.G);
                        m.At(own[test], own[trial], entry.M);
                    }
                }
            }
        }

        stiffness = SparseCholesky.Create(SparseMatrix.OfIndexed(s), ColumnOrdering.MinimumDegreeAtPlusA);
        (skew, mass) = (SparseMatrix.OfIndexed(g), SparseMatrix.OfIndexed(m));
    }

    /// <summary>The first three different exponents; of a complex pair, the one above the real axis.</summary>
    /// <param name="patch">The cross-section.</param>
    /// <param name="tensors">A in each of its cells.</param>
    /// <param name="isRough">Whether the first exponent to about 1e-3 will do.</param>
    public static Complex[] Of(ConePatch patch, Matrix3[] tensors, bool isRough)
    {
        if (isRough)
        {
            return [.. new ConeExponents(patch, tensors, ConeElement.Of(2), KrylovSize * 2 / 3).Leading(out _).Take(1)];
        }

        // Two more degrees divide the error by some tens, so the change is nearly all the error of the lower one.
        Complex[] last = [];
        for (int degree = 2; ; degree += 2)
        {
            Complex[] next = new ConeExponents(patch, tensors, ConeElement.Of(degree), KrylovSize).Leading(out int converged);
            int settled = next.TakeWhile(root => last.Any(other => (other - root).Magnitude < 20 * Accuracy)).Count();
            if (settled >= Wanted || degree == HighestDegree || (settled > 0 && degree > 6))
            {
                return next[..Math.Clamp(Math.Min(settled, converged), Math.Min(1, next.Length), Wanted)];
            }

            last = next;
        }
    }

    /// <summary>The unknown at each node of each triangle, or −1 where u is fixed.</summary>
    private static int[][] Number(ConePatch patch, LagrangeElement element, out int count)
    {
        Dictionary<(long, long, long), int> numbers = [];
        foreach (PatchTriangle triangle in patch.Triangles.Where(triangle => triangle.IsHeld))
        {
            foreach (int node in Enumerable.Range(0, element.NodeCount).Where(node => element.Index(node)[2] == 0))
            {
                numbers[Key(triangle, node)] = -1;
            }
        }

        int held = numbers.Count;
        int[][] nodes = [.. patch.Triangles.Select(triangle => Enumerable.Range(0, element.NodeCount)
            .Select(node => Key(triangle, node))
            .Select(key => numbers.TryAdd(key, numbers.Count - held) ? numbers.Count - held - 1 : numbers[key]).ToArray())];
        count = numbers.Count - held;
        return nodes;

        (long, long, long) Key(PatchTriangle triangle, int node)
        {
            ReadOnlySpan<int> index = element.Index(node);
            Span<long> parts = [Part(triangle.Points.First, index[0]), Part(triangle.Points.Second, index[1]),
                Part(triangle.Points.Third, index[2])];
            parts.Sort();
            return (parts[0], parts[1], parts[2]);
        }

        static long Part(int point, int share) => share == 0 ? 0 : 32L * point + share;
    }

    /// <summary>Arnoldi's method for the largest 1/μ², which μ and −μ share.</summary>
    /// <param name="converged">So many of the first have stopped moving by more than <see cref="Accuracy"/>.</param>
    private Complex[] Leading(out int converged)
    {
        var random = new Random(1);
        double[] start = Step(Step([.. Enumerable.Range(0, 2 * size).Select(_ => random.NextDouble() - 0.5)]));
        List<double[]> basis = [CreateVector.Dense(start).Normalize(2).AsArray()];
        var projected = CreateMatrix.Dense<double>(steps + 1, steps);
        for (int step = 0; step < steps; step++)
        {
            double[] next = Step(Step(basis[step]));
            for (int k = 0; k < 2 * basis.Count; k++)
            {
                double[] known = basis[k % basis.Count];
                double part = Spans.Dot(known, next);
                Spans.AddCombination(next, [-part], known);
                projected[k % basis.Count, step] += part;
            }

            projected[step + 1, step] = Math.Sqrt(Spans.Dot(next, next));
            basis.Add(CreateVector.Dense(next).Normalize(2).AsArray());
        }

        // Rounding breeds a second copy of each value, which is still on its way while the first has settled.
        Complex[] earlier = [.. Exponents(steps - 2)];
        List<Complex> exponents = [];
        foreach (Complex gamma in Exponents(steps).Where(gamma => Drift(gamma) < 20 * Accuracy).OrderBy(Drift))
        {
            if (gamma.Real > 1e-6 && !exponents.Exists(other => (other - gamma).Magnitude < Accuracy + 2 * Drift(gamma)))
            {
                exponents.Add(gamma);
            }
        }

        Complex[] rising = [.. exponents.OrderBy(gamma => gamma.Real)];
        converged = rising.TakeWhile(gamma => Drift(gamma) < Accuracy).Count();
        return rising;

        double Drift(Complex gamma) => earlier.Min(other => (other - gamma).Magnitude);

        IEnumerable<Complex> Exponents(int count) => projected.SubMatrix(0, count, 0, count).Evd().EigenValues
            .Select(value => 1 / Complex.Sqrt(value) - 0.5)
            .Select(gamma => new Complex(gamma.Real, Math.Abs(gamma.Imaginary) < Accuracy ? 0 : Math.Abs(gamma.Imaginary)));
    }

    /// <summary>Takes (U, μU) to itself over μ.</summary>
    private double[] Step(double[] pair)
    {
        (double[] right, double[] next) = (new double[size], new double[2 * size]);
        mass.Multiply(pair.AsSpan(size), right);
        skew.Multiply(-1, pair.AsSpan(0, size), 1, right);
        stiffness.Solve(right, next.AsSpan(0, size));
        pair.AsSpan(0, size).CopyTo(next.AsSpan(size));
        return next;
    }
}
