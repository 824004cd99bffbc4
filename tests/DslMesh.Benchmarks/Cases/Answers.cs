using System.Text.Json.Nodes;

namespace DslMesh.Benchmarks;

/// <summary>The time from starting the command to an answer with its digits, with the JIT, on all cores.</summary>
internal sealed class Answers() : Case("answers", 62)
{
    public override Figures Measure(string variant) => [];

    public override IEnumerable<Row> Compare(Runner runner)
    {
        string folder = Directory.CreateTempSubdirectory("dslmesh-answers").FullName, mesh = Path.Combine(folder, "in.msh");
        Runner.Run("gmsh", "-2", "-v", "2", "-o", mesh, Geometry("roof"));
        yield return Timed(
            "the roof of ISO 10211 to 1e-4", "solve", mesh, json => json["fluxes"]!["inside"]!, 9.4914, 1e-4,
            "--tolerance 1e-4 --coefficient concrete=1.15 --coefficient wood=0.12 --coefficient insulation=0.029 "
            + "--coefficient aluminium=230 --robin inside=1/0.11,20 --robin outside=1/0.06,0 --neumann ends");

        MeshFile.Write(mesh, Domains.LShape());
        yield return Timed(
            "the L-shape's energy to 1e-10", "solve", mesh, json => json["energy"]!, 0.21407580268653, 1e-10,
                "--tolerance 1e-10 --source 1");

        Runner.Run("gmsh", "-2", "-v", "2", "-setnumber", "half", "21", "-o", mesh, Geometry("edge-crack"));
        yield return Timed(
            "an edge crack's K_I to 1e-5", "elastic", mesh, json => json["singularPoints"]![0]!["kI"]!,
                2.8246 * Math.Sqrt(3.5 * Math.PI), 3e-5,
            "--tolerance 1e-5 --material 1,0.3 --traction foot=0,-1 --traction top=0,1");
        Directory.Delete(folder, recursive: true);
    }

    private static string Geometry(string name) => Path.Combine(AppContext.BaseDirectory, "Inputs", $"{name}.geo");

    private static Row Timed(
        string work, string verb, string mesh, Func<JsonNode, JsonNode> number, double known, double accuracy, string options)
    {
        (double seconds, string output) = Runner.Command([verb, mesh, "--json", .. options.Split(' ')]);
        JsonNode json = JsonNode.Parse(output)!;
        RequireSame(work, (double)number(json), known, accuracy);
        return Row.AtMost($"`answers`, the process `dslmesh {verb}`: {work}", $"{(double)number(json):G11}", seconds, 2, " s");
    }
}
