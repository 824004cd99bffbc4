using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The error of a function on a whole mesh. A first pass applies the lowest rule and estimates how far it is off;
/// a second one integrates adaptively where that matters for the total.
/// </summary>
internal static class ErrorIntegration
{
    /// <summary>The tolerance for the squares. It holds for the worse of two rules, and the better one is kept.</summary>
    private const double Tolerance = 2e-7;

    /// <summary>The lowest rule's relative error, as a multiple of the relative roughness: measured, with a margin.</summary>
    private const double DoubtPerRoughness = 2;

    public static ErrorNorms Norms(
        LagrangeFunction function, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Squares total = formulas.Mesh.Dimension == 2
            ? Integrate<Dim2>(function, formulas, progress, cancellationToken)
            : Integrate<Dim3>(function, formulas, progress, cancellationToken);
        progress?.Report(1);
        return new ErrorNorms(Math.Sqrt(total.Value), Math.Sqrt(total.Gradient));
    }

    private static Squares Integrate<TDim>(
        LagrangeFunction function, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        int cells = formulas.Mesh.CellCount, chunkSize = Math.Clamp(cells / 16, 1, TDim.Value == 2 ? 288 : 128);
        int chunks = Parallelism.ChunkCount(cells, chunkSize);
        Squares[] sums = new Squares[chunks], doubts = new Squares[chunks];
        Worker<TDim> NewWorker() => new(function, formulas, chunkSize, cancellationToken);

        Parallelism.For(
            chunks, NewWorker, (worker, chunk) => (sums[chunk], doubts[chunk]) = worker.Survey(chunk),
            ProgressPart.Of(progress, 0, 0.5), cancellationToken);

        // The tolerance rests on the total, so the work is repeated if that turns out far smaller than it seemed.
        for (double done = 0.5; ; done = 0.99)
        {
            Squares seeming = Total(sums);
            int[] doubtful = Doubtful(doubts, Tolerance * seeming);
            var accuracy = new Accuracy(Tolerance, Tolerance / Math.Max(1, (double)doubtful.Length * chunkSize) * seeming);
            Parallelism.For(
                doubtful.Length, NewWorker, (worker, i) => sums[doubtful[i]] = worker.Refine(doubtful[i], accuracy),
                ProgressPart.Of(progress, done, 0.99), cancellationToken);
            if (seeming.IsWithin(3 * Total(sums)))
            {
                return Total(sums);
            }
        }
    }

    private static Squares Total(Squares[] sums)
    {
        Squares total = default;
        foreach (Squares sum in sums)
        {
            total += sum;
        }

        return total;
    }

    /// <summary>The chunks that remain when the least doubtful ones have used up the budget.</summary>
    private static int[] Doubtful(Squares[] doubts, Squares budget)
    {
        double[] parts = new double[doubts.Length];
        int[] chunks = new int[doubts.Length];
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            (double value, double gradient) = doubts[chunk];
            (parts[chunk], chunks[chunk]) =
                (Math.Max(value == 0 ? 0 : value / budget.Value, gradient == 0 ? 0 : gradient / budget.Gradient), chunk);
        }

        Array.Sort(parts, chunks);
        int trusted = 0;
        for (double used = 0; trusted < parts.Length && (used += parts[trusted]) <= 1;)
        {
            trusted++;
        }

        // The hardest first, so that no thread is left alone with one at the end.
        Array.Reverse(chunks);
        return chunks[..^trusted];
    }

    private sealed class Worker<TDim>(
        LagrangeFunction function, MeshFormulas formulas, int chunkSize, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        private readonly Mesh mesh = formulas.Mesh;
        private readonly PieceBatch<TDim> batch = new(function.Space.Element, 0);
        private readonly CellIntegrator<TDim> integrator = new(function.Space.Element, formulas, cancellationToken);
        private readonly int[] table = function.Space.Numbering.CellNodes;
        private readonly double[] values = new double[function.Space.Element.NodeCount];

        /// <summary>The integrals by the lowest rule, and how far they may be off.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public (Squares Sum, Squares Doubt) Survey(int chunk)
        {
            (int start, int last) = (chunk * chunkSize, Math.Min(mesh.CellCount, (chunk + 1) * chunkSize));
            int root = mesh.CoarseCell(start);
            if (HasHardCell(start, last, root))
            {
                return (Refine(chunk, Accuracy.Rough), new Squares(double.PositiveInfinity, double.PositiveInfinity));
            }

            (double values, double gradients, double valueDoubt, double gradientDoubt) = (0, 0, 0, 0);
            for (int end; start < last; start = end)
            {
                end = formulas.EndOfRun(start, Math.Min(last, start + batch.Capacity), ref root, out int anchor);
                Point home = formulas.Singular.Home(anchor);
                batch.Fill(function, start, end, home);
                for (int i = 0, count = batch.Integrate(formulas[root], home); i < count; i++)
                {
                    // The rule is one degree past e², and three past |∇e|²; a small rough term can hide under a large smooth one.
                    (double value, double gradient) = batch[i];
                    double roughness = batch.Roughness(i), part = roughness / (gradient + 1e-300);
                    (values, gradients) = (values + value, gradients + gradient);
                    valueDoubt += part * value;
                    gradientDoubt += roughness * double.MaxNative(part, 0.01);
                }
            }

            return (new Squares(values, gradients), DoubtPerRoughness * new Squares(valueDoubt, gradientDoubt));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public Squares Refine(int chunk, Accuracy accuracy)
        {
            (int start, int end) = (chunk * chunkSize, Math.Min(mesh.CellCount, (chunk + 1) * chunkSize));
            Span<Squares> result = [default];
            integrator.Accuracy = accuracy;
            for (int cell = start, root = mesh.CoarseCell(start); cell < end; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                ReadOnlySpan<int> nodes = table.AsSpan(cell * values.Length, values.Length);
                for (int node = 0; node < nodes.Length; node++)
                {
                    values[node] = function.NodalValues[nodes[node]];
                }

                int anchor = mesh.Anchors[nodes[0]];
                mesh.CornersFrom<TDim>(nodes, anchor, out Simplex corners);
                integrator.Add(root, nodes, anchor, corners, values, 0, result);
            }

            integrator.Run(result);
            return result[0];
        }

        /// <summary>Whether a cell touches a singular point, or is too large for one rule to see all of u.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private bool HasHardCell(int start, int end, int root)
        {
            (double largest, double[] volumes) = (Accuracy.LargestVolume(mesh.Coarse), mesh.Coarse.Volumes);
            for (; mesh.FirstCells[root] < end; root++)
            {
                int to = Math.Min(end, mesh.FirstCells[root + 1]);
                for (int cell = Math.Max(start, mesh.FirstCells[root]); volumes[root] > largest && cell < to; cell++)
                {
                    if (volumes[root] > largest * (1L << Math.Min((int)mesh.Levels[cell], 40)))
                    {
                        return true;
                    }
                }
            }

            return formulas.Singular.AnyIn(mesh.Cells.AsSpan((start * (TDim.Value + 1))..(end * (TDim.Value + 1))));
        }
    }
}
