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

    private readonly Option<string[]> materials = Options.Repeated(
        Material.Option, "[GROUP=]E,NU", "Young's modulus and Poisson's ratio. It makes the problem elastic.");

    private readonly Option<string> plane = Options.Single("--plane", "strain|stress", "The 2D model. Default: strain.");

    public IEnumerable<Option> All => [materials, plane];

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
        };
    }
}
