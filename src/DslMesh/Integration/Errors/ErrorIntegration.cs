namespace DslMesh;

/// <summary>Integrates the error over chunks of a domain, on one thread.</summary>
internal interface IErrorWorker
{
    /// <summary>The integrals by the lowest rule, how far they may be off, and the number of cells.</summary>
    (Squares Sum, Squares Doubt, int Cells) Survey(int chunk);

    Squares Refine(int chunk, Accuracy accuracy);
}

/// <summary>
/// The error of a function on a whole domain. A first pass applies the lowest rule and estimates how far it is off;
/// a second one integrates adaptively where that matters for the total.
/// </summary>
internal static class ErrorIntegration
{
    /// <summary>The tolerance for the squares. It holds for the worse of two rules, and the better one is kept.</summary>
    public const double SixDigits = 2e-7;

    /// <summary>The same for a result that only steers other work.</summary>
    public const double ThreeDigits = 2e-4;

    public static ErrorNorms Norms(
        LagrangeFunction function, MeshFormulas formulas, IProgress<double>? progress, CancellationToken cancellationToken) =>
        Norms(function, formulas, SixDigits, progress, cancellationToken);

    /// <summary>The same to another tolerance. With +∞ the lowest rule is taken unchecked, and no feature is refused.</summary>
    public static ErrorNorms Norms(
        LagrangeFunction function, MeshFormulas formulas, double tolerance, IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        var scales = FunctionScales.Of(formulas, cancellationToken);
        double gain = scales.Gain(Largest(function.NodalValues));
        int cells = formulas.Mesh.CellCount, chunkSize = Math.Clamp(cells / 16, 1, formulas.Mesh.Dimension == 2 ? 288 : 128);
        IErrorWorker NewWorker() => formulas.Mesh.Dimension == 2
            ? new MeshErrors<Dim2>(function, formulas, scales, gain, chunkSize, cancellationToken)
            : new MeshErrors<Dim3>(function, formulas, scales, gain, chunkSize, cancellationToken);
        return Norms(Parallelism.ChunkCount(cells, chunkSize), NewWorker, gain, progress, cancellationToken, tolerance);
    }

    /// <summary>The norms from workers whose errors count times a gain.</summary>
    public static ErrorNorms Norms(
        int chunks, Func<IErrorWorker> newWorker, double gain, IProgress<double>? progress, CancellationToken cancellationToken,
        double tolerance = SixDigits)
    {
        Squares[] sums = new Squares[chunks], doubts = new Squares[chunks];
        int[] cells = new int[chunks];
        Parallelism.For(
            chunks, newWorker, (worker, chunk) => (sums[chunk], doubts[chunk], cells[chunk]) = worker.Survey(chunk),
            ProgressPart.Of(progress, 0, 0.5), cancellationToken);

        // The tolerance rests on the total, so the work is repeated if that turns out far smaller than it seemed.
        for (double done = 0.5; ; done = 0.99)
        {
            Squares seeming = Total(sums);
            int[] doubtful = double.IsFinite(tolerance) ? Doubtful(doubts, tolerance * seeming) : [];
            double sharers = 1;
            foreach (int chunk in doubtful)
            {
                sharers += cells[chunk];
            }

            var accuracy = new Accuracy(tolerance, tolerance / sharers * seeming);
            Parallelism.For(
                doubtful.Length, newWorker, (worker, i) => sums[doubtful[i]] = worker.Refine(doubtful[i], accuracy),
                ProgressPart.Of(progress, done, 0.99), cancellationToken);
            Squares total = Total(sums);
            if (seeming.IsWithin(3 * total))
            {
                progress?.Report(1);
                return new ErrorNorms(Math.Sqrt(total.Value) / gain, Math.Sqrt(total.Gradient) / gain);
            }
        }
    }

    /// <summary>The order of magnitude of many values. One that a sample misses can only overflow, which is reported.</summary>
    private static double Largest(double[] values)
    {
        double largest = 0;
        for (int i = 0, step = 1 + (values.Length / 4096); i < values.Length; i += step)
        {
            largest = Math.Max(largest, Math.Abs(values[i]));
        }

        return largest;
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

        Array.Sort(chunks, (a, b) => parts[a] == parts[b] ? a - b : parts[a].CompareTo(parts[b]));
        int trusted = 0;
        for (double used = 0; trusted < parts.Length && (used += parts[chunks[trusted]]) <= 1;)
        {
            trusted++;
        }

        // The hardest first, so that no thread is left alone with one at the end.
        Array.Reverse(chunks);
        return chunks[..^trusted];
    }
}
