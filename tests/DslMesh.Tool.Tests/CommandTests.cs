using System.Runtime.InteropServices;
using System.Text.Json;
using System.Xml.Linq;

namespace DslMesh.Tool.Tests;

/// <summary>Runs the command in a folder of its own, whose name has a space.</summary>
public abstract class CommandTests : IDisposable
{
    protected const string OddName = "free edge, a=é";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("dslmesh tests ").FullName;

    /// <summary>The L-shape in (−1, 1)², with the facet group 1 on the side from the corner to (1, 0).</summary>
    protected static Mesh LShape => Domains.LShape().WithBoundaryGroup(1, OddName, p => p is { Y: 0, X: > 0 });

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Mesh Moved(Mesh mesh, double x, double y) => Mesh.Create(
        2,
        [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).SelectMany(p => new[] { p.X + x, p.Y + y })],
        [.. Enumerable.Range(0, mesh.CellCount).SelectMany(cell => mesh.Cell(cell).ToArray())]);

    protected static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(number => number.GetDouble())];

    protected static JsonElement[] Points(JsonElement json) => [.. json.GetProperty("singularPoints").EnumerateArray()];

    protected static string Notices(JsonElement json) => string.Join('\n', json.GetProperty("notices").EnumerateArray());

    protected string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The rows of an array in u.vtu.</summary>
    protected double[][] VtuArray(string name, int components)
    {
        XElement array =
            XDocument.Load(PathOf("u.vtu")).Descendants("DataArray").Single(a => (string?)a.Attribute("Name") == name);
        return [.. MemoryMarshal.Cast<byte, double>(Convert.FromBase64String(array.Value).AsSpan(8)).ToArray().Chunk(components)];
    }

    protected void Given(Mesh mesh) => MeshFile.Write(PathOf("in.msh"), mesh);

    /// <summary>Splits the line at spaces, and puts words that start with ./ in the folder.</summary>
    protected string[] Arguments(string line, params string[] more) =>
    [
        .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => word is ['.', '/', .. var name] ? PathOf(name) : word),
        .. more,
    ];

    protected string Succeeds(string line, params string[] more)
    {
        (int exitCode, string output, string error) = Run(Arguments(line, more));
        Assert.Equal(("", 0), (error, exitCode));
        return output;
    }

    protected JsonElement Json(string line, params string[] more) => JsonElement.Parse(Succeeds(line, [.. more, "--json"]));

    /// <summary>The error, which must be one line and the only output, and must leave the folder as it was.</summary>
    protected string Fails(int expectedCode, string line, CancellationToken cancellationToken = default)
    {
        string[] before = Snapshot();
        (int exitCode, string output, string error) = Run(Arguments(line), cancellationToken: cancellationToken);
        Assert.Matches(@"\Adslmesh: error: [^\r\n]+\r?\n\z", error);
        Assert.DoesNotMatch("Exception|Parameter", error);
        Assert.Equal((expectedCode, ""), (exitCode, output));
        Assert.Equal(before, Snapshot());
        return error;

        string[] Snapshot() => [.. Directory.GetFiles(Folder).Order().Select(path => path + File.ReadAllText(path))];
    }

    protected static (int ExitCode, string Output, string Error) Run(
        string[] arguments, bool isTerminal = false, CancellationToken cancellationToken = default)
    {
        using StringWriter output = new(), error = new();
        return (new App(output, error, isTerminal).Run(arguments, cancellationToken), output.ToString(), error.ToString());
    }
}
