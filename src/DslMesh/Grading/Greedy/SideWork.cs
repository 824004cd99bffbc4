using System.Runtime.ExceptionServices;

namespace DslMesh;

/// <summary>
/// Chunks of work that a <see cref="Crew"/> starts on at once. The caller joins later, and waits only for chunks that are under
/// way, so a round of a few hundred microseconds gains too. If chunks throw, the first one's exception is rethrown.
/// </summary>
internal sealed class SideWork(int chunks, Action<int> body)
{
    private readonly Lock gate = new();
    private int taken, done, failedChunk = int.MaxValue;
    private ExceptionDispatchInfo? failure;

    /// <summary>Whether all chunks have been started.</summary>
    public bool IsTaken => Volatile.Read(ref taken) >= chunks;

    /// <summary>Runs chunks until none is left.</summary>
    public void Run()
    {
        for (int chunk; (chunk = Interlocked.Increment(ref taken) - 1) < chunks; Interlocked.Increment(ref done))
        {
            try
            {
                if (chunk < Volatile.Read(ref failedChunk))
                {
                    body(chunk);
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
    }

    public void Finish()
    {
        Join();
        failure?.Throw();
    }

    /// <summary>Drops the chunks that have not started.</summary>
    public void Abandon()
    {
        lock (gate)
        {
            failedChunk = -1;
        }

        Join();
    }

    private void Join()
    {
        // Only a slow chunk is worth sleeping for.
        const int SpinsBeforeSleep = 2000;
        Run();
        for (SpinWait wait = default; Volatile.Read(ref done) < chunks;)
        {
            wait.SpinOnce(SpinsBeforeSleep);
        }
    }
}
