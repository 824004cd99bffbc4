using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh.Benchmarks;

internal static class Timing
{
    /// <summary>The seconds of the fastest of three runs, as the peers report, and the last result.</summary>
    public static (double Seconds, T Result) BestOfThree<T>(Func<T> work) => BestOfThree(() => work, fresh => fresh());

    /// <summary>The same, with a new and untimed input for each run, so that no run finds another's caches.</summary>
    public static (double Seconds, T Result) BestOfThree<TInput, T>(Func<TInput> prepare, Func<TInput, T> work)
    {
        double first = SecondsOf(prepare, work), second = SecondsOf(prepare, work);
        var (third, result) = Once(prepare, work);
        return (Math.Min(first, Math.Min(second, third)), result);
    }

    /// <summary>The most memory that this process has held, in bytes.</summary>
    public static long PeakBytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64;
    }

    // A frame of its own, so that the result is garbage before the next run.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double SecondsOf<TInput, T>(Func<TInput> prepare, Func<TInput, T> work) => Once(prepare, work).Seconds;

    private static (double Seconds, T Result) Once<TInput, T>(Func<TInput> prepare, Func<TInput, T> work)
    {
        TInput input = prepare();
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        T result = work(input);
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, result);
    }
}
