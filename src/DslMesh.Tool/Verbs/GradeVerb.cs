using System.CommandLine;

namespace DslMesh.Tool;

internal sealed class GradeVerb() : MeshVerb("grade", "Refine a mesh toward its singular points, or for a given function.")
{
    private readonly Option<string> output = Options.Output("The graded mesh: .msh, .vtu, .xdmf or .svg.");
    private readonly Option<string> degree =
        Options.Single("--degree", "P", "The degree of the elements to grade for.", isRequired: true);

    private readonly Option<string> cells = Options.Single("--cells", "N", "The most cells, such as 20000 or 1e6.");
    private readonly Option<string> tolerance =
        Options.Single("--tolerance", "T", "In place of --cells: the H1 error allowed in the interpolant of --exact.");

    private readonly ExactOptions exact = new(isRequired: false);
    private readonly Option<string> format =
        Options.Single("--format", "msh22|msh41", "The version of a .msh file. MFEM and GetDP need msh22. Default: msh41.");

    private readonly Option<string> order =
        Options.Single("--order", "Q", "The order of the written elements, which follow a curved shape. Default: 1.");

    private readonly Option<string> refinement =
        Options.Single("--refinement", "bisection|red-green", "How cells are cut; red-green is for 2D. Default: bisection.");

    private readonly Option<bool> binary = Options.Flag("--binary", "Write a binary .msh file in place of text.");

    public override IEnumerable<Symbol> Symbols =>
        [Input, output, degree, cells, tolerance, Isotropic, .. exact.All, refinement, order, format, binary, Report];

    public override IEnumerable<string> Examples =>
    [
        "part.msh -o graded.msh --degree 2 --cells 20000",
        "part.msh -o graded.msh --degree 2 --cells 20000 --format msh22 --binary",
        "part.msh -o graded.xdmf --degree 3 --cells 1e5 --coefficient steel=50 --neumann \"free edge\"",
        "part.msh -o graded.msh --degree 2 --tolerance 1e-3 --exact \"r^(2/3)*sin(2*theta/3)\"",
        "-o kellogg.xdmf --degree 2 --cells 5000 --exact kellogg",
        "coax.msh -o graded.msh --degree 3 --cells 5000 --round shield --order 3",
        "solid.msh -o graded.vtu --degree 1 --cells 1e6 --point -1,0,0.5:0.45",
    ];

    public override string MissingArgument => "Name the mesh to read, or a ready problem in --exact.";

    public override string? ImpliedArgument(Given given) => exact.ProblemName(given);

    protected override Request Complete(Request request, Given given)
    {
        string path = given.Text(output)!;
        Outputs.CheckExtension(output.Name, path, ".msh", ".vtu", ".xdmf", ".svg");
        ExactRequest? u = exact.Read(given);
        bool isRedGreen = given.Text(refinement)?.ToUpperInvariant() switch
        {
            null or "BISECTION" => false,
            "RED-GREEN" => true,
            _ => throw Values.Bad(refinement.Name, given.Text(refinement)!, "bisection or red-green"),
        };
        string? fault = (given.Has(cells), given.Has(tolerance)) switch
        {
            (true, true) => "Give either --cells or --tolerance, not both.",
            (false, false) => "Give --cells, or --tolerance with --exact.",
            (false, true) when u is null => "--tolerance needs --exact, the function whose error it bounds. Or give --cells.",
            (false, true) when isRedGreen => "--refinement red-green needs --cells in place of --tolerance.",
            _ => null,
        };
        return fault is not null ? throw new UsageException(fault) : request with
        {
            Output = path,
            Degree = Values.Count(degree.Name, given.Text(degree)!, example: 2),
            Cells = given.Text(cells) is { } n ? Values.Count(cells.Name, n, example: 20000) : 0,
            Tolerance = given.Text(tolerance) is { } t ? Values.Tolerance(tolerance.Name, t, isRelative: false) : null,
            Exact = u,
            Isotropic = given.Has(Isotropic),
            IsRedGreen = isRedGreen,
            Order = OrderOf(path, given),
            Format = FormatOf(path, given),
        };
    }

    private int OrderOf(string path, Given given)
    {
        int value = given.Text(order) is { } text ? Values.Count(order.Name, text, example: 2) : 1;
        return MeshFile.OrderFault(path, value) is { } fault ? throw new UsageException($"{order.Name}: {fault}") : value;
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
