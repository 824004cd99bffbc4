namespace DslMesh.Tool;

/// <summary>A value of an option: a number, or a formula in x, y and z.</summary>
/// <param name="Text">As the user typed it.</param>
/// <param name="Constant">The value, if it is the same everywhere.</param>
/// <param name="At">The value at a point.</param>
internal sealed record Datum(string Text, double? Constant, Func<Point, double> At)
{
    public static Datum Zero { get; } = Of("0", 0);

    public static Datum Of(string text, double value) => new(text, value, _ => value);

    public override string ToString() => Values.Number(Text)?.ToString("R", null) ?? Text;
}

/// <summary>Values for a group, which goes by its name or its number; with no group, for the rest of the domain.</summary>
internal sealed record GroupData(string? Group, Datum[] Values)
{
    public Datum Value => Values[0];

    public bool IsZero => Values.All(value => value.Constant == 0);

    public string Text => Values is [var only] ? $"{only}" : $"({string.Join<Datum>(", ", Values)})";
}

/// <summary>A point as the user gave it, with its option in the text.</summary>
internal sealed record GivenPlace(string Text, int Dimension, Point Position)
{
    public Point In(Mesh mesh) => Dimension == mesh.Dimension
        ? Position
        : throw new ArgumentException($"{Text} has {Dimension} coordinates, but the mesh is {mesh.Dimension}D.");
}

/// <summary>A singular point as the user gave it.</summary>
internal sealed record GivenPoint(GivenPlace Place, double Gamma);

/// <summary>The options of a problem, parsed: −∇·(A∇u) + c u = f with its boundary conditions.</summary>
internal sealed record ProblemRequest
{
    private static readonly Assignments Flux = new("--neumann", "GROUP or GROUP=G, such as wall or heater=2.5", 1);

    /// <summary>One value for a scalar; xx, yy[, xy] or xx, yy, zz[, xy, xz, yz] for a tensor.</summary>
    public GroupData[] Coefficients { get; init; } = [];

    public GroupData[] Reactions { get; init; } = [];

    public GroupData[] Sources { get; init; } = [];

    public GroupData[] Dirichlet { get; init; } = [];

    /// <summary>Each is taken for the name of a group, until <see cref="On"/> knows better.</summary>
    public GroupData[] Neumann { get; init; } = [];

    /// <summary>H and the ambient value.</summary>
    public GroupData[] Robin { get; init; } = [];

    /// <summary>If there is one, it takes the place of the equation and the conditions above.</summary>
    public ElasticRequest? Elastic { get; init; }

    public string[] Round { get; init; } = [];

    public GivenPoint[] Points { get; init; } = [];

    /// <summary>Whether anything makes u differ from 0.</summary>
    public bool HasData => Elastic is { HasData: true }
        || Sources.Concat(Dirichlet).Concat(Neumann).Any(given => !given.IsZero)
        || Robin.Any(given => given.Values[1].Constant != 0);

    public IEnumerable<string> CellKeys => KeysOf([.. Coefficients, .. Reactions, .. Sources, .. Elastic?.Materials ?? []]);

    public IEnumerable<string> FacetKeys => KeysOf([.. Dirichlet, .. Neumann, .. Robin, .. Elastic?.OnFacets ?? []])
        .Concat(Round).Concat(Elastic?.Supports.Select(support => support.Group) ?? []);

    /// <summary>Only the mesh tells whether --neumann x=0 is the group "x=0", or a flux through the group "x".</summary>
    public ProblemRequest On(Mesh mesh)
    {
        return this with { Neumann = [.. Neumann.Select(given => HasValue(given.Group!) ? Flux.Read(given.Group!) : given)] };

        bool HasValue(string text) =>
            Assignments.SignIn(text) is > 0 and var sign && !IsGroup(text) && IsGroup(text[..sign]);

        bool IsGroup(string key) => mesh.FacetGroups.Any(group => group.Name == key || $"{group.Number}" == key);
    }

    private static IEnumerable<string> KeysOf(GroupData[] data) => data.Select(given => given.Group).OfType<string>();
}
