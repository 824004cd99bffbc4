using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>The options of an elastic problem.</summary>
internal sealed class ElasticOptions
{
    private static readonly Assignments Material = new(
        "--material", "E,NU or GROUP=E,NU with E > 0 and -1 < NU < 0.5, such as steel=210e9,0.3", 2)
    {
        NeedsGroup = false,
        Allows = values => values is [> 0 or null, (> -1 and < 0.5) or null],
    };

    private static readonly Assignments Displacement =
        new("--displace", "GROUP=UX,UY or GROUP=UX,UY,UZ, such as top=0,0.1", 2, 3);

    private static readonly Assignments Traction = new("--traction", "GROUP=TX,TY or GROUP=TX,TY,TZ, such as top=0,1e6", 2, 3);
    private static readonly Assignments Pressure = new("--pressure", "GROUP=P, such as bore=2.5e6", 1);
    private static readonly Assignments Force = new("--force", "FX,FY or FX,FY,FZ, such as 0,-9.81", 2, 3) { NeedsGroup = false };

    private readonly Option<string[]> materials = Options.Repeated(
        Material.Option, "[GROUP=]E,NU", "Young's modulus and Poisson's ratio. It makes the problem elastic.");

    private readonly Option<string> plane = Options.Single("--plane", "strain|stress", "The 2D model. Default: strain.");

    private readonly Option<string[]> supports =
        Options.Repeated("--fix", "GROUP[:x|y|z]", "Holds a facet group, or only along an axis. Other sides are free.");

    private readonly Option<string[]> displacements =
        Options.Repeated(Displacement.Option, "GROUP=UX,UY[,UZ]", "The displacement of a facet group.");

    private readonly Option<string[]> tractions =
        Options.Repeated(Traction.Option, "GROUP=TX,TY[,TZ]", "The force on a unit of a group's area.");

    private readonly Option<string[]> pressures =
        Options.Repeated(Pressure.Option, "GROUP=P", "A pressure, which pushes inward.");

    private readonly Option<string> force = Options.Single(Force.Option, "FX,FY[,FZ]", "The force on a unit of volume.");

    public IEnumerable<Option> All => [materials, plane, supports, displacements, tractions, pressures, force];

    /// <summary>Null without --material.</summary>
    public ElasticRequest? Read(Given given)
    {
        if (!given.Has(materials))
        {
            return All.FirstOrDefault(given.Has) is { } stray
                ? throw new UsageException($"{stray.Name} belongs to an elastic problem. Give --material E,NU too.")
                : null;
        }

        return new ElasticRequest
        {
            Materials = ProblemOptions.Read(given, materials, Material),
            Plane = given.Text(plane)?.ToUpperInvariant() switch
            {
                null => null,
                "STRAIN" => Plane.Strain,
                "STRESS" => Plane.Stress,
                _ => throw Values.Bad(plane.Name, given.Text(plane)!, "strain or stress"),
            },
            Supports = [.. given.All(supports).Select(SupportOf)],
            Displacements = ProblemOptions.Read(given, displacements, Displacement),
            Tractions = ProblemOptions.Read(given, tractions, Traction),
            Pressures = ProblemOptions.Read(given, pressures, Pressure),
            Force = ProblemOptions.Read(given, force, Force) switch
            {
                [] => null,
                [{ Group: null } everywhere] => everywhere,
                _ => throw Values.Bad(force.Name, given.Text(force)!, Force.Expected),
            },
        };
    }

    private static Support SupportOf(string text) =>
        text is [_, .., ':', var letter] && "xyz".IndexOf(char.ToLowerInvariant(letter)) is >= 0 and var axis
            ? new Support(text[..^2], (Axis)axis)
            : new Support(text, null);
}
