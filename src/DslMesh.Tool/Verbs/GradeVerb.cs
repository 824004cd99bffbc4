using System.CommandLine;

namespace DslMesh.Tool;

internal sealed class GradeVerb() : MeshVerb("grade", "Refine a mesh toward its singular points, up to a number of cells.")
{
    private readonly Option<string> output = Options.Output("The graded mesh: .msh, .vtu, .xdmf or .svg.");
    private readonly Option<string> degree =
        Options.Single("--degree", "P", "The degree of the elements to grade for.", isRequired: true);

    private readonly Option<string> cells =
        Options.Single("--cells", "N", "The most cells, such as 20000 or 1e6.", isRequired: true);

    private readonly Option<string> format =
        Options.Single("--format", "msh22|msh41", "The version of a .msh file. MFEM and GetDP need msh22. Default: msh41.");

    private readonly Option<bool> binary = Options.Flag("--binary", "Write a binary .msh file in place of text.");

    public override IEnumerable<Symbol> Symbols => [Input, output, degree, cells, format, binary, Report];

    public override IEnumerable<string> Examples =>
    [
        "part.msh -o graded.msh --degree 2 --cells 20000",
        "part.msh -o graded.msh --degree 2 --cells 20000 --format msh22 --binary",
        "part.msh -o graded.xdmf --degree 3 --cells 1e5 --coefficient steel=50 --neumann \"free edge\"",
        "solid.msh -o graded.vtu --degree 1 --cells 1e6 --point -1,0,0.5:0.45",
    ];

    protected override Request Complete(Request request, Given given)
    {
        string path = given.Text(output)!;
        Outputs.CheckExtension(output.Name, path, ".msh", ".vtu", ".xdmf", ".svg");
        return request with
        {
            Output = path,
            Degree = Values.Count(degree.Name, given.Text(degree)!, example: 2),
            Cells = Values.Count(cells.Name, given.Text(cells)!, example: 20000),
            Format = FormatOf(path, given),
        };
    }

    private MshFormat FormatOf(string path, Given given)
    {
        if (!Outputs.Has(path, ".msh") && Array.Find<Option>([format, binary], given.Has) is { } idle)
        {
            throw new UsageException($"{idle.Name} is for a .msh file, but the output is {path}.");
        }

        return given.Text(format)?.ToUpperInvariant() switch
        {
            null or "MSH41" => given.Has(binary) ? MshFormat.Binary41 : MshFormat.Text41,
            "MSH22" => given.Has(binary) ? MshFormat.Binary22 : MshFormat.Text22,
            _ => throw Values.Bad(format.Name, given.Text(format)!, "msh22 or msh41"),
        };
    }
}
