using System.Diagnostics;

namespace DslMesh;

/// <summary>The other threads of one caller, who offers them one piece of work after another.</summary>
internal sealed class Crew : IThreadPoolWorkItem
{
    /// <summary>
    /// A thread waits 2 ms for more work before it leaves. Waking it would take a good part of a round, and a scheduler may put a
    /// thread that often sleeps on the caller's core.
    /// </summary>
    private static readonly long Patience = Stopwatch.Frequency / 500;

    private SideWork? latest;
    private int members;

    /// <summary>The caller must finish the work, and does all of it if no thread comes in time.</summary>
    public SideWork Offer(int chunks, Action<int> body)
    {
        var work = new SideWork(chunks, body);
        if (chunks > 1)
        {
            Volatile.Write(ref latest, work);
            while (Volatile.Read(ref members) + 1 < Math.Min(Parallelism.MaxThreads, chunks) && !work.IsTaken)
            {
                Interlocked.Increment(ref members);
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }
        }

        return work;
    }

    public void Execute()
    {
        for (long since = Stopwatch.GetTimestamp(); Stopwatch.GetTimestamp() - since < Patience;)
        {
            if (Volatile.Read(ref latest) is { IsTaken: false } work)
            {
                work.Run();
                since = Stopwatch.GetTimestamp();
            }
            else
            {
                // Not a mere spin, which would keep the caller from a core that they share.
                Thread.Yield();
            }
        }

        Interlocked.Decrement(ref members);
    }
}
