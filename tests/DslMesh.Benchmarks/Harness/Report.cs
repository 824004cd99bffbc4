using System.ComponentModel;
using System.Runtime.InteropServices;
using DslMesh.CompilerServices;

namespace DslMesh.Benchmarks;

/// <summary>Runs cases and prints the Markdown table of docs/performance.md.</summary>
internal static class Report
{
    private const string SkipPeers = "--skip-peers";

    /// <returns>0 if every case ran and its two sides did the same work, whether or not a target was missed.</returns>
    public static int Print(string[] arguments)
    {
        string[] names = [.. arguments.Where(argument => argument != SkipPeers)], known = [.. Case.All.Select(c => c.Name)];
        if (names.Except(known).Any())
        {
            Console.Error.WriteLine($"Usage: [CASE]... [{SkipPeers}], or: kernels [BenchmarkDotNet's options]");
            Console.Error.WriteLine($"Cases: {string.Join(' ', known)}");
            return 2;
        }

        bool skipPeers = arguments.Contains(SkipPeers);
        Console.WriteLine($"{Machine()}{(skipPeers ? " The peers' figures are those of their last run." : "")}");
        Console.WriteLine();
        Console.WriteLine(new Row("Work", "Measured", "Result", "Target", "Verdict"));
        Console.WriteLine("|---|---|---|---|---|");
        bool allRan = true;
        foreach (Case chosen in Case.All.Where(c => names.Length == 0 || names.Contains(c.Name)))
        {
            allRan &= TryPrint(chosen, skipPeers);
        }

        return allRan ? 0 : 1;
    }

    private static bool TryPrint(Case current, bool skipPeers)
    {
        try
        {
            foreach (Row row in current.Compare(new Runner(current, skipPeers)))
            {
                Console.WriteLine(row);
            }

            return true;
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            Console.Error.WriteLine($"{current.Name} failed: {failure.Message}");
            return false;
        }
    }

    private static string Machine()
    {
        string? model = OperatingSystem.IsLinux()
            ? File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        string processor = model?.Split(':')[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}";
        return $"{processor}, {Environment.ProcessorCount} cores, {64 * Lanes.Width}-bit vectors, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";
    }
}
