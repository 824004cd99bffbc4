using System.Runtime.ExceptionServices;

namespace DslMesh;

/// <summary>How many threads DslMesh uses. Results are the same, bit for bit, for any number.</summary>
public static class Parallelism
{
    private static Action<int>? followers;
    private static bool isLimitSet;

    /// <summary>
    /// The most threads that one call uses; by default, one for each processor. With DslMesh.Solvers, setting it also sets
    /// MathNet's <c>Control.MaxDegreeOfParallelism</c>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is less than 1.</exception>
    public static int MaxThreads
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            (field, isLimitSet) = (value, true);
            followers?.Invoke(value);
        }
    } = Environment.ProcessorCount;

    /// <summary>Tells a library with threads of its own each limit that the user sets, and leaves it alone until then.</summary>
    internal static void PassLimitTo(Action<int> follower)
    {
        followers += follower;
        if (isLimitSet)
        {
            follower(MaxThreads);
        }
    }

    internal static int ChunkCount(int items, int chunkSize) => (int)(((long)items + chunkSize - 1) / chunkSize);

    /// <summary>Runs work that cannot be stopped at every step on a thread that the caller may leave.</summary>
    internal static T Leavable<T>(Func<T> work, CancellationToken cancellationToken) => cancellationToken.CanBeCanceled
        ? Task.Run(work, cancellationToken).WaitAsync(cancellationToken).GetAwaiter().GetResult()
        : work();

    internal static void For(int chunks, Action<int> body, CancellationToken cancellationToken = default) =>
        For(chunks, () => body, static (run, chunk) => run(chunk), null, cancellationToken);

    /// <summary>
    /// Runs <paramref name="body"/> once for each chunk, with one worker's buffers for each thread. Callers fix their chunks
    /// and add partial results in order, so nothing depends on the threads. If chunks throw, the first one's exception is
    /// rethrown.
    /// </summary>
    internal static void For<TWorker>(
        int chunks, Func<TWorker> newWorker, Action<TWorker, int> body,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        int taken = -1, failedChunk = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();

        void Work(IProgress<double>? reporter)
        {
            int chunk = -1;
            try
            {
                TWorker worker = newWorker();
                while (Volatile.Read(ref failure) is null && (chunk = Interlocked.Increment(ref taken)) < chunks)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    body(worker, chunk);
                    reporter?.Report((double)chunk / chunks);
                }
            }
            catch (Exception exception)
            {
                lock (gate)
                {
                    if (chunk < failedChunk)
                    {
                        (failedChunk, failure) = (chunk, ExceptionDispatchInfo.Capture(exception));
                    }
                }
            }
        }

        var others = new Task[Math.Max(0, Math.Min(MaxThreads, chunks) - 1)];
        for (int i = 0; i < others.Length; i++)
        {
            others[i] = Task.Run(() => Work(null), CancellationToken.None);
        }

        // Only the caller's thread reports, so that reports come in order.
        Work(progress);
        Task.WaitAll(others, CancellationToken.None);
        failure?.Throw();
        progress?.Report(1);
    }
}
