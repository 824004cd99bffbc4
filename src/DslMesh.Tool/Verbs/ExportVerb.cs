using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;

namespace DslMesh.Tool;

internal sealed class ExportVerb() : Verb("export", "Write an exact u, its gradient and its source f for another solver.")
{
    private readonly ExactOptions exact = new(isRequired: true);
    private readonly Option<string> language =
        Options.Single("--to", "c|numpy|ufl|muparser", "The language to write.", isRequired: true);

    private readonly Option<string> output = Options.Output("The file to write, such as exact.h or exact.py.");
    private readonly Option<string> mesh =
        Options.Single("--mesh", "IN", "The domain: the cut of theta goes outside it, and its groups place the coefficients.");

    private readonly Option<string> dimension = Options.Single("--dimension", "2|3", "Default: that of the mesh, or of u.");
    private readonly Option<string> inside =
        Options.Single("--inside", "X,Y[,Z]", "Points on a slit take the bank on the side of this point.");

    public override IEnumerable<Symbol> Symbols => [.. exact.All, language, output, mesh, dimension, inside];

    public override IEnumerable<string> Examples =>
    [
        "--exact \"r^(2/3)*sin(2*theta/3)\" --to numpy -o exact.py --mesh part.msh",
        "--exact \"sqrt(r)*sin(theta/2)\" --at 0.5,0 --cut -pi --to c -o exact.h --reaction 2",
        "--exact Wedge.cs:Wedge --to ufl -o exact.py",
    ];

    public override Reply Run(Invocation call)
    {
        Given given = call.Given;
        (string path, string name) = (given.Text(output)!, given.Text(language)!.ToLowerInvariant());
        ExportLanguage target = name switch
        {
            "c" => ExportLanguage.C,
            "numpy" => ExportLanguage.NumPy,
            "ufl" => ExportLanguage.Ufl,
            "muparser" => ExportLanguage.MuParser,
            _ => throw Values.Bad(language.Name, given.Text(language)!, "c, numpy, ufl or muparser"),
        };
        int? wanted = given.Text(dimension) switch
        {
            null => null,
            "2" or "3" => given.Text(dimension)![0] - '0',
            var other => throw Values.Bad(dimension.Name, other, "2 or 3"),
        };
        ExactRequest request = exact.Read(given)!;
        ExportOptions options = FormulaValue.WithCaret("A coefficient", () => OptionsOf(call, request.Ready));
        ReadyProblem? ready = given.Text(mesh) is { } named ? ExactProblem.InPlaceOf(named) : request.Ready;
        string? file = ready is null ? given.Text(mesh) : null;
        Outputs.Check([.. new[] { request.File, file }.OfType<string>()], [path]);

        List<string> notices = call.Problem.Sources is [] ? [] : ["f follows from u, so --source is not used."];
        (string code, IReadOnlyList<IDecomposition> u) = call.Abandonable(() =>
        {
            Mesh? domain = file is null
                ? ready?.Domain
                : MeshFile.Read(file, notices.Add, call.Stages("Reading"), call.CancellationToken);
            IReadOnlyList<IDecomposition> components = domain is not null && wanted is not null && domain.Dimension != wanted
                ? throw new ArgumentException(
                    $"--dimension is {wanted}, but {given.Text(mesh) ?? $"{request}"} is {domain.Dimension}D.")
                : request.LoadComponents(wanted ?? domain?.Dimension, notices.Add);
            return (FormulaExport.ToCode(components, target, options with { Mesh = domain }, notices.Add), components);
        });
        call.CancellationToken.ThrowIfCancellationRequested();
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(code)));
        return new Reply(call.Json ? Json(name, u, notices, path) : TextSummary.Of([], notices, [path]));
    }

    private static string Json(string language, IReadOnlyList<IDecomposition> u, List<string> notices, string path) =>
        JsonSummary.Of(new JsonObject
        {
            ["command"] = "export",
            ["to"] = language,
            ["dimension"] = u[0].Dimension,
            ["components"] = u.Count,
            ["terms"] = JsonSummary.List(u.SelectMany(component => component.Terms), term => new JsonObject
            {
                ["position"] = JsonSummary.List(Words.Coordinates(term.Center, u[0].Dimension), x => x),
                ["axis"] = term.Axis is { } line ? JsonSummary.List(Words.Coordinates(line, 3), x => x) : null,
                ["gamma"] = term.Gamma,
                ["logPower"] = term.LogPower,
            }),
            ["notices"] = JsonSummary.List(notices, notice => notice),
            ["files"] = new JsonArray(path),
        });

    private static ExportCoefficient[] Coefficients(GroupData[] data) => Array.ConvertAll(
        data,
        given => new ExportCoefficient(Array.ConvertAll(given.Values, value => TextFormula.Parse(value.Text)), given.Group));

    /// <summary>The displacement of a ready problem solves it only with its own materials.</summary>
    private static ExportCoefficient[] MaterialsOf(ReadyProblem? ready)
    {
        return ready is ReadyElasticProblem { Equation: var own }
            ? [Of(own.Material!, null), .. own.Materials.Select(pair => Of(pair.Value, pair.Key))]
            : [];

        static ExportCoefficient Of(Material material, string? group) => new($"({material.Young}, {material.Poisson})", group);
    }

    private ExportOptions OptionsOf(Invocation call, ReadyProblem? ready) => new()
    {
        Diffusion = Coefficients(call.Problem.Coefficients),
        Reaction = Coefficients(call.Problem.Reactions),
        Material = call.Problem.Elastic is { } elastic ? Coefficients(elastic.Materials) : MaterialsOf(ready),
        IsPlaneStress = call.Problem.Elastic?.Plane == Plane.Stress,
        Inside = call.Given.Text(inside) is { } text
            && FormulaValue.Constants(inside.Name, text, "X,Y or X,Y,Z, such as 0.5,-0.1", 2, 3) is var at
            ? new Point(at[0], at[1], at.ElementAtOrDefault(2))
            : null,
    };
}
