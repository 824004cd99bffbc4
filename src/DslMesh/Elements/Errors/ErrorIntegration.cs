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
            (parts[chunk], chunks[chunk]) = (Math.Max(value == 0 ? 0 : value / budget.Value, gradient == 0 ? 0 : gradient / budget.Gradient), chunk);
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

    private sealed class Worker<TDim>(LagrangeFunction function, MeshFormulas formulas, int chunkSize, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        private readonly Mesh mesh = formulas.Mesh;
        private readonly PieceBatch<TDim> batch = new(function.Space.Element, 0);
        private readonly CellIntegrator<TDim> integrator = new(function.Space.Element, formulas, cancellationToken);
        private readonly int[] table = function.Space.Numbering.CellNodes;
        private readonly double[] values = new double[function.Space.Element.NodeCount];
        private Squares sum, doubt;

        /// <summary>The integrals by the lowest rule, and how far they may be off.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (Squares Sum, Squares Doubt) Survey(int chunk)
        {
            (int start, int end, int perCell) = (chunk * chunkSize, Math.Min(mesh.CellCount, (chunk + 1) * chunkSize), values.Length);
            (SingularVertices singular, CoarseMesh coarse) = (formulas.Singular, mesh.Coarse);
            int root = mesh.CoarseCell(start), homeNumber = -1;
            double largestVolume = Accuracy.LargestVolume(coarse);
            (LocalFormula formula, Point home) = (formulas[root], default);
            sum = doubt = default;
            for (int cell = start; cell < end; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                ReadOnlySpan<int> nodes = table.AsSpan(cell * perCell, perCell);
                if (coarse.Volumes[root] > largestVolume * (1L << Math.Min((int)mesh.Levels[cell], 40))
                    || singular.IsSingular(nodes[0]) || singular.IsSingular(nodes[1]) || singular.IsSingular(nodes[2])
                    || (TDim.Value == 3 && singular.IsSingular(nodes[3])))
                {
                    Flush(formula, home);
                    return (Refine(chunk, Accuracy.Rough), new Squares(double.PositiveInfinity, double.PositiveInfinity));
                }

                int anchor = mesh.Anchors[nodes[0]];
                if (batch.IsFull || formulas[root] != formula || singular.HomeNumber(anchor) != homeNumber)
                {
                    Flush(formula, home);
                    (formula, homeNumber, home) = (formulas[root], singular.HomeNumber(anchor), singular.Home(anchor));
                }

                Gather(nodes, anchor, home);
            }

            Flush(formula, home);
            return (sum, doubt);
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

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Gather(ReadOnlySpan<int> nodes, int anchor, in Point home)
        {
            double[] nodal = function.NodalValues;
            double first = nodal[nodes[0]];
            batch.SetValue(0, first);
            for (int node = 1; node < nodes.Length; node++)
            {
                batch.SetValue(node, nodal[nodes[node]] - first);
            }

            ref Point origin = ref mesh.Coarse.Points[anchor];
            mesh.CornersFrom<TDim>(nodes, origin, out Simplex corners);
            batch.Add(origin - home, corners);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Flush(LocalFormula formula, Point home)
        {
            (Squares newSum, Squares newDoubt) = (sum, doubt);
            for (int i = 0, count = batch.Count == 0 ? 0 : batch.Integrate(formula, home); i < count; i++)
            {
                // The rule is one degree past e², and three past |∇e|²; a small rough term can hide under a large smooth one.
                Squares cell = batch[i];
                double roughness = batch.Roughness(i), part = roughness / (cell.Gradient + 1e-300);
                newSum += cell;
                newDoubt += DoubtPerRoughness * new Squares(part * cell.Value, roughness * double.MaxNative(part, 0.01));
            }

            (sum, doubt) = (newSum, newDoubt);
        }
    }
}
