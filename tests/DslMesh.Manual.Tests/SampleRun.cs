using System.Diagnostics;
using System.Globalization;

namespace DslMesh.Manual.Tests;

/// <summary>Runs a sample as a process, in an empty folder and under a culture with a decimal comma.</summary>
internal sealed class SampleRun : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dslmesh sample ");

    public SampleRun(string name, params string[] arguments)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, name + ".dll"), .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            Environment = { ["LC_ALL"] = "de_DE.UTF-8" },
        };
        using Process process = Process.Start(start)!;
        Output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    public string Output { get; }

    /// <summary>The lines that hold nothing but numbers, after one word at most.</summary>
    public double[][] Table =>
    [
        .. Output.Split('\n').Select(line => line.Split([' ', '|', '\r'], StringSplitOptions.RemoveEmptyEntries))
            .Select(words => words is [var first, .. var rest] && char.IsAsciiLetter(first[0]) ? rest : words)
            .Where(words => words.Length > 0 && words.All(word => char.IsAsciiDigit(word[0])))
            .Select(words => words.Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()),
    ];

    public string Written(string name) => Path.Combine(folder.FullName, "output", name);

    public void Dispose() => folder.Delete(recursive: true);
}
