using System.Diagnostics;

namespace DslMesh.Benchmarks;

/// <summary>Runs the two sides of a case, each in a process of its own.</summary>
internal sealed class Runner(Case current, bool skipPeers)
{
    public const string MeasureVerb = "measure";

    public static string PeerFolder => Path.Combine(AppContext.BaseDirectory, "Peers");

    /// <summary>Runs <see cref="Case.Measure"/>.</summary>
    public Figures Ours(string variant = "") =>
        Figures.Parse(Run("dotnet", typeof(Runner).Assembly.Location, MeasureVerb, current.Name, variant));

    /// <summary>
    /// Runs variants in turn, three times, and keeps the least of each figure. A busy spell then spoils no ratio.
    /// </summary>
    public (Figures First, Figures Second) OursInTurn(string first, string second)
    {
        (Figures First, Figures Second)[] rounds = [.. Enumerable.Range(0, 3).Select(_ => (Ours(first), Ours(second)))];
        return (Figures.Least([.. rounds.Select(round => round.First)]),
            Figures.Least([.. rounds.Select(round => round.Second)]));
    }

    /// <summary>Runs a case of Peers/run.sh.</summary>
    public Figures? Peer(string name, double size) =>
        Peer($"{name}-{size}", () => Run("sh", Path.Combine(PeerFolder, "run.sh"), name, $"{size}"));

    /// <summary>Runs a peer that prints a line of JSON. If skipped, gives its last run's figures, or null.</summary>
    public Figures? Peer(string key, Func<string> run)
    {
        string saved = Path.Combine(PeerFolder, $"{key}.json");
        if (!skipPeers)
        {
            File.WriteAllText(saved, run());
        }

        return File.Exists(saved) ? Figures.Parse(File.ReadAllText(saved)) : null;
    }

    /// <summary>The seconds that a process of the command takes, at best, and what it prints.</summary>
    public static (double Seconds, string Output) Command(params string[] arguments) => Timing.BestOfThree(
        () => Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "DslMesh.Tool.dll"), .. arguments]));

    /// <summary>Runs a program and gives its standard output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)}: exit {process.ExitCode}. {output}");
        }

        return output;
    }
}
