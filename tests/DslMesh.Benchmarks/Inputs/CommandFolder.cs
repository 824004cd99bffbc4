using System.Diagnostics;

namespace DslMesh.Benchmarks;

/// <summary>A temporary folder in which to run the command.</summary>
internal sealed class CommandFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>The seconds and the peak memory of one process. Spaces part the arguments.</summary>
    public Figures Run(string arguments)
    {
        string[] all = [Path.Combine(AppContext.BaseDirectory, "DslMesh.Tool.dll"), .. arguments.Split(' ')];
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", all) { WorkingDirectory = folder.FullName, RedirectStandardOutput = true })!;
        process.BeginOutputReadLine();

        // The peak can be read only while the process lives.
        long peak = 0;
        while (!process.WaitForExit(milliseconds: 20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? new() { ["seconds"] = watch.Elapsed.TotalSeconds, ["peak"] = peak }
            : throw new InvalidOperationException($"dslmesh {arguments}: exit {process.ExitCode}.");
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
