using System.CommandLine;

namespace DslMesh.Tool;

internal class SolveVerb(string name, string description) : MeshVerb(name, description)
{
    private const double UsualTolerance = 1e-4;

    private readonly Option<string> output = Options.Output("The solution: .vtu, or .svg for a picture.", isRequired: false);
    private readonly Option<string> tolerance = Options.Single(
        "--tolerance", "T", "The relative error allowed in each number. Default: 1e-4, unless --cells is given.");

    private readonly Option<string> budget = Options.Single(
        "--max-unknowns", "N", "The budget for reaching the tolerance. Default: 4e6 in 2D, 1e6 in 3D.");

    private readonly Option<string> degree = Options.Single("--degree", "P", "With --cells: the degree of the elements.");
    private readonly Option<string> cells =
        Options.Single("--cells", "N", "In place of a tolerance: solve once, on at most so many cells.");

    private readonly Option<string[]> probes = Options.Repeated("--probe", "X,Y[,Z]", "A point at which to report the solution.");

    private readonly Option<bool> noIntensities =
        Options.Flag("--no-intensities", "Leave out the intensities, which often cost more than all other numbers.");

    public SolveVerb()
        : this("solve", "Solve -div(A grad u) + c u = f, and give its energy, fluxes and intensities to a tolerance.")
    {
    }

    public override IEnumerable<Symbol> Symbols =>
        [Input, output, tolerance, budget, degree, cells, Isotropic, probes, noIntensities, Report];

    public override IEnumerable<string> Examples =>
    [
        "part.msh --dirichlet core=1",
        "roof.msh --coefficient wood=0.12 --robin inside=1/0.11,20 --robin outside=1/0.06,0 --neumann ends --probe 0,0",
        "part.msh -o u.vtu --tolerance 1e-8 --source \"chip=1+x^2\" --report report.html",
        "part.msh -o u.vtu --degree 3 --cells 5000 --dirichlet inlet=1 --neumann wall --neumann 7=-2",
    ];

    protected override Request Complete(Request request, Given given)
    {
        Outputs.CheckExtension(output.Name, given.Text(output), ".vtu", ".svg");
        request = request with
        {
            Output = given.Text(output),
            Probes = [.. given.All(probes).Select(Values.Probe)],
            Isotropic = given.Has(Isotropic),
            Intensities = !given.Has(noIntensities),
        };
        if (!given.Has(degree) && !given.Has(cells))
        {
            return request with
            {
                Tolerance =
                    given.Text(tolerance) is { } t ? Values.Tolerance(tolerance.Name, t, isRelative: true) : UsualTolerance,
                MaxUnknowns = given.Text(budget) is { } n ? Values.Count(budget.Name, n, example: 500000) : null,
            };
        }

        if (Array.Find<Option>([tolerance, budget], given.Has) is { } other)
        {
            throw new UsageException($"With {other.Name}, the degree and the cells are chosen for you. Leave those options out.");
        }

        return given.Text(degree) is { } p && given.Text(cells) is { } most
            ? request with { Degree = Values.Count(degree.Name, p, 2), Cells = Values.Count(cells.Name, most, 20000) }
            : throw new UsageException("Give both --degree and --cells, or neither to solve to a tolerance.");
    }

    protected override void Write(string path, Outcome outcome, IProgress<double>? progress, CancellationToken stop)
    {
        Solution solution = outcome.Solution!;
        if (Outputs.Has(path, ".svg"))
        {
            new OutcomePictures(outcome, stop).FieldWithZooms.Save(path, progress, stop);
        }
        else
        {
            solution.Equation.WriteVtu(path, solution.Components, progress);
        }
    }
}
