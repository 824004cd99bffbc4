using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>The options of a problem. Every verb takes them all, so that one line of options serves every verb.</summary>
internal sealed class ProblemOptions
{
    private static readonly Assignments Coefficient = new(
        "--coefficient", "GROUP=A with a positive A, such as steel=50, or a tensor in brackets, such as wood=(2,0.5)", 1, 2, 3, 6)
    {
        NeedsGroup = false,
        NeedsBrackets = true,
        Allows = a => a is not [<= 0],
    };

    private static readonly Assignments Reaction =
        new("--reaction", "C or GROUP=C with a C that is not negative, such as 0.5", 1)
        {
            NeedsGroup = false,
            Allows = c => c is not [< 0],
        };

    private static readonly Assignments Source =
        new("--source", "F or GROUP=F, such as 1 or chip=2*x", 1) { NeedsGroup = false };

    private static readonly Assignments Dirichlet = new("--dirichlet", "GROUP=VALUE, such as inlet=1.5", 1);

    private static readonly Assignments Robin =
        new("--robin", "GROUP=H,AMBIENT with H not negative, such as air=25,-5", 2) { Allows = h => h is not [< 0, _] };

    private readonly Option<string[]> coefficients = Options.Repeated(
        Coefficient.Option, "[GROUP=]A", "A scalar, (XX,YY[,XY]) or (XX,YY,ZZ[,XY,XZ,YZ]). Elsewhere 1.");

    private readonly Option<string[]> reactions = Options.Repeated(Reaction.Option, "[GROUP=]C", "The reaction c. Elsewhere 0.");
    private readonly Option<string[]> sources = Options.Repeated(Source.Option, "[GROUP=]F", "The source f. Elsewhere 0.");
    private readonly Option<string[]> dirichlet =
        Options.Repeated(Dirichlet.Option, "GROUP=V", "u = V on a facet group. The rest of the boundary has u = 0.");

    private readonly Option<string[]> neumann =
        Options.Repeated("--neumann", "GROUP[=G]", "The flux A grad u.n = G into the domain, or none.");

    private readonly Option<string[]> robin =
        Options.Repeated(Robin.Option, "GROUP=H,AMBIENT", "The flux A grad u.n = H (AMBIENT - u).");

    private readonly Option<string[]> round =
        Options.Repeated("--round", "GROUP", "A facet group that stands for a circle, a sphere or a cylinder.");

    private readonly Option<string[]> points = Options.Repeated(
        "--point", "X,Y[,Z]:GAMMA", "A vertex where u is like r^GAMMA. It is added to those that are found.");

    private readonly ElasticOptions elastic = new();

    public IEnumerable<Option> All => Groups.SelectMany(group => group.Options);

    public IEnumerable<(string Title, IEnumerable<Option> Options)> Groups =>
        [("Diffusion, -div(A grad u) + c u = f", OfDiffusion), ("Elasticity", elastic.All), ("Geometry", [round, points])];

    private IEnumerable<Option> OfDiffusion => [coefficients, reactions, sources, dirichlet, neumann, robin];

    public ProblemRequest Read(Given given) => new()
    {
        Coefficients = Read(given, coefficients, Coefficient),
        Reactions = Read(given, reactions, Reaction),
        Sources = Read(given, sources, Source),
        Dirichlet = Read(given, dirichlet, Dirichlet),
        Neumann = [.. given.All(neumann).Select(text => new GroupData(text, [Datum.Zero]))],
        Robin = Read(given, robin, Robin),
        Elastic = elastic.Read(given) is not { } request ? null
            : OfDiffusion.FirstOrDefault(given.Has) is not { } stray ? request
            : throw new UsageException($"--material makes the problem elastic, but {stray.Name} belongs to diffusion."),
        Round = given.All(round),
        Points = [.. given.All(points).Select(Values.Point)],
    };

    public static GroupData[] Read(Given given, Option option, Assignments form)
    {
        GroupData[] data = [.. given.All(option).Select(form.Read)];
        return data.Where(each => each.Group is null).DistinctBy(each => each.Text).ToArray() is [var first, var second, ..]
            ? throw new UsageException($"{option.Name} is given both {first.Text} and {second.Text}. Keep one, or name a group.")
            : [.. data.DistinctBy(each => (each.Group, each.Text))];
    }
}
