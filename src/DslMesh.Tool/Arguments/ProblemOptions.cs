using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>The options of a problem. Every verb takes them all, so that one line of options serves every verb.</summary>
internal sealed class ProblemOptions
{
    private readonly Option<string[]> coefficients =
        Options.Repeated("--coefficient", "GROUP=A", "The coefficient in a cell group. Elsewhere a = 1.");

    private readonly Option<string> source = Options.Single("--source", "F", "The source f. Default: 0.");
    private readonly Option<string[]> dirichlet =
        Options.Repeated("--dirichlet", "GROUP=VALUE", "u on a facet group. Elsewhere u = 0.");

    private readonly Option<string[]> neumann =
        Options.Repeated("--neumann", "GROUP", "A boundary group with no flux. The rest is Dirichlet.");

    private readonly Option<string[]> points = Options.Repeated(
        "--point", "X,Y[,Z]:GAMMA", "A vertex where u is like r^GAMMA. Only 2D finds points by itself.");

    public IEnumerable<Option> All => [coefficients, source, dirichlet, neumann, points];

    public ProblemRequest Read(Given given) => new()
    {
        Coefficients = [.. given.All(coefficients).Select(Values.Coefficient)],
        Sources = [.. given.All(source).Select(Values.Source)],
        Dirichlet = [.. given.All(dirichlet).Select(Values.Dirichlet)],
        Neumann = [.. given.All(neumann).Select(group => new GroupData(group, [Datum.Zero]))],
        Points = [.. given.All(points).Select(Values.Point)],
    };
}
