namespace DslMesh.Tool;

/// <summary>A value of an option: a number, or a formula in x, y and z.</summary>
/// <param name="Text">As the user typed it.</param>
/// <param name="Constant">The value, if it is the same everywhere.</param>
/// <param name="At">The value at a point.</param>
internal sealed record Datum(string Text, double? Constant, Func<Point, double> At)
{
    public static Datum Zero { get; } = Of("0", 0);

    public static Datum Of(string text, double value) => new(text, value, _ => value);

    public override string ToString() => Constant?.ToString("R", null) ?? Text;
}

/// <summary>Values for a group, which goes by its name or its number; with no group, for the whole domain.</summary>
internal sealed record GroupData(string? Group, Datum[] Values)
{
    public Datum Value => Values[0];
}

/// <summary>A singular point as the user gave it.</summary>
internal sealed record GivenPoint(string Text, int Dimension, Point Position, double Gamma);

/// <summary>The options of a problem, parsed: −∇·(A∇u) + c u = f with its boundary conditions.</summary>
internal sealed record ProblemRequest
{
    /// <summary>One value for a scalar; xx, yy[, xy] or xx, yy, zz[, xy, xz, yz] for a tensor.</summary>
    public GroupData[] Coefficients { get; init; } = [];

    public GroupData[] Reactions { get; init; } = [];

    public GroupData[] Sources { get; init; } = [];

    public GroupData[] Dirichlet { get; init; } = [];

    public GroupData[] Neumann { get; init; } = [];

    public GivenPoint[] Points { get; init; } = [];

    public IEnumerable<string> CellKeys => KeysOf([.. Coefficients, .. Reactions, .. Sources]);

    public IEnumerable<string> FacetKeys => KeysOf([.. Dirichlet, .. Neumann]);

    private static IEnumerable<string> KeysOf(GroupData[] data) => data.Select(given => given.Group).OfType<string>();
}
