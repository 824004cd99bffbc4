namespace DslMesh.Benchmarks;

/// <summary>What fifty terms at <c>MaxDegree = 4</c> add to a build, against the same methods without attributes.</summary>
internal sealed class BuildTime() : Case("build", 70)
{
    private const int Terms = 50;

    public override Figures Measure(string variant)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string project = Path.Combine(folder.FullName, "Terms.csproj");
            File.WriteAllText(project, Project());
            Runner.Run("dotnet", "restore", project);
            int edit = 0;
            var (seconds, _) = Timing.BestOfThree(() =>
            {
                // A changed source and a new compiler process each time: the slowest case, with nothing cached or warm.
                File.WriteAllText(Path.Combine(folder.FullName, "Terms.cs"), Source(marked: variant == "marked", edit++));
                return Runner.Run("dotnet", "build", project, "-c", "Release", "--no-restore", "--disable-build-servers");
            });
            long bytes = folder.GetFiles("Terms.dll", SearchOption.AllDirectories).Max(file => file.Length);
            return new() { ["seconds"] = seconds, ["bytes"] = bytes };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public override IEnumerable<Row> Compare(Runner runner)
    {
        Figures marked = runner.Ours("marked"), plain = runner.Ours("plain");
        if (marked["bytes"] < 2 * plain["bytes"])
        {
            throw new InvalidOperationException("The generator did not run.");
        }

        string measured = $"{Row.Round(marked["seconds"])} s; without them {Row.Round(plain["seconds"])} s";
        yield return Row.AtMost("`build`, time added by fifty terms", measured, marked["seconds"] - plain["seconds"], 2, " s");
    }

    private static string Project() => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
          <ItemGroup>
            <Reference Include="{typeof(Mesh).Assembly.Location}" />
            <Analyzer Include="{Path.Combine(AppContext.BaseDirectory, "DslMesh.Generator.dll")}" />
          </ItemGroup>
        </Project>
        """;

    private static string Source(bool marked, int edit)
    {
        string[] shapes =
        [
            "Sin(G * theta)",
            "Log(r) * (2 + Cos(theta))",
            "Cos(G * theta) * Cutoff.Smooth(r, 0.25, 0.75)",
            "Exp(-r) * Sin(G * theta)",
        ];
        var methods = Enumerable.Range(0, Terms).Select(i => (marked ? $"[Singular(At = [{i}, {i % 7}])] " : "")
            + $"static double Term{i}(double r, double theta) => Pow(r, G) * {shapes[i % shapes.Length]};"
                .Replace("G", $"{(301 + 20 * i + edit) / 1000.0}", StringComparison.Ordinal));
        return $$"""
            using DslMesh;
            using static System.Math;

            {{(marked ? "[Decomposition(MaxDegree = 4)]" : "")}}
            partial class Many
            {
                {{string.Join("\n    ", methods)}}
            }
            """;
    }
}
