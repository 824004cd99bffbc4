using System.CommandLine;

namespace DslMesh.Tool;

internal sealed class SolveVerb() : MeshVerb("solve", "Grade a mesh, and solve -div(a grad u) = f on it.")
{
    private readonly Option<string> output = Options.Output("The solution: .vtu, or .svg for a picture.", isRequired: false);
    private readonly Option<string> degree = Options.Single("--degree", "P", "The degree of the elements.", isRequired: true);
    private readonly Option<string> cells =
        Options.Single("--cells", "N", "The most cells, such as 20000 or 1e6.", isRequired: true);

    public override IEnumerable<Symbol> Symbols => [Input, output, degree, cells, Report];

    public override IEnumerable<string> Examples =>
    [
        "part.msh -o u.vtu --degree 2 --cells 20000 --source 1 --report report.html",
        "part.msh -o u.vtu --degree 3 --cells 5000 --dirichlet inlet=1 --neumann wall --neumann 7",
    ];

    protected override Request Complete(Request request, Given given)
    {
        Outputs.CheckExtension(output.Name, given.Text(output), ".vtu", ".svg");
        return request with
        {
            Output = given.Text(output),
            Degree = Values.Count(degree.Name, given.Text(degree)!, example: 2),
            Cells = Values.Count(cells.Name, given.Text(cells)!, example: 20000),
        };
    }

    protected override void Write(string path, Outcome outcome, IProgress<double>? progress, CancellationToken stop) =>
        MeshFile.Write(path, outcome.Solution!.Field, progress, stop);
}
