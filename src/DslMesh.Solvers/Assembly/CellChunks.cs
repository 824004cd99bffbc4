namespace DslMesh;

/// <summary>The cells from <paramref name="Start"/> to <paramref name="End"/> − 1.</summary>
internal readonly record struct CellChunk(int Number, int Start, int End);

/// <summary>Loops over the cells of a mesh on all threads, in chunks that do not depend on their number.</summary>
internal static class CellChunks
{
    public const int Size = 1024;

    public static int Count(Mesh mesh) => Parallelism.ChunkCount(mesh.CellCount, Size);

    public static void For(Mesh mesh, Action<CellChunk> body, CancellationToken cancellationToken) =>
        For(mesh, () => body, static (run, chunk) => run(chunk), cancellationToken);

    public static void For<TWorker>(
        Mesh mesh, Func<TWorker> newWorker, Action<TWorker, CellChunk> body, CancellationToken cancellationToken) =>
        For(0, mesh.CellCount, newWorker, body, cancellationToken);

    /// <summary>The same for the cells from <paramref name="first"/> to <paramref name="end"/> − 1.</summary>
    public static void For<TWorker>(
        int first, int end, Func<TWorker> newWorker, Action<TWorker, CellChunk> body, CancellationToken cancellationToken) =>
        Parallelism.For(
            Parallelism.ChunkCount(end - first, Size),
            newWorker,
            (worker, i) => body(worker, new CellChunk(i, first + i * Size, Math.Min(end, first + (i + 1) * Size))),
            null,
            cancellationToken);

    public static double Sum<TWorker>(
        Mesh mesh, Func<TWorker> newWorker, Func<TWorker, CellChunk, double> part, CancellationToken cancellationToken)
    {
        double[] parts = new double[Count(mesh)];
        For(mesh, newWorker, (worker, chunk) => parts[chunk.Number] = part(worker, chunk), cancellationToken);
        double total = 0;
        foreach (double value in parts)
        {
            total += value;
        }

        return total;
    }
}
