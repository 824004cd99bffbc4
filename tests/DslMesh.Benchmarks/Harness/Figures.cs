using System.Text.Json;

namespace DslMesh.Benchmarks;

/// <summary>Named numbers, which travel between processes as one line of JSON.</summary>
internal sealed class Figures : Dictionary<string, double>
{
    /// <summary>Reads the numbers in the last line of a program's output.</summary>
    public static Figures Parse(string output)
    {
        using var json = JsonDocument.Parse(output.TrimEnd().Split('\n')[^1]);
        var figures = new Figures();
        foreach (JsonProperty field in json.RootElement.EnumerateObject().Where(f => f.Value.ValueKind == JsonValueKind.Number))
        {
            figures[field.Name] = field.Value.GetDouble();
        }

        return figures;
    }

    public static Figures Least(params Figures[] runs)
    {
        var least = new Figures();
        foreach (string name in runs[0].Keys)
        {
            least[name] = runs.Min(run => run[name]);
        }

        return least;
    }

    // Not by the serialiser, whose start would count toward the time of a small problem.
    public string ToJson() => $"{{{string.Join(",", Keys.Select(name => $"\"{name}\":{this[name]}"))}}}";
}
