namespace DslMesh;

/// <summary>
/// What holds on some facets, for any equation: each component of u is either fixed, or has (C∇u)·n + H u = load.
/// </summary>
/// <param name="Name">The condition in words, for messages.</param>
internal sealed record SideCondition(string Name)
{
    public string? Group { get; init; }

    public Func<Point, bool>? Where { get; init; }

    /// <summary>The value of each component that is fixed.</summary>
    public FixedValue?[] Values { get; init; } = new FixedValue?[3];

    /// <summary>The load at a position with an outward normal; null for 0, or for that of a manufactured u.</summary>
    public Func<Point, Point, Point>? Load { get; init; }

    /// <summary>H; null for 0.</summary>
    public Func<Point, double>? Transfer { get; init; }

    public bool FixesAny => Values[0] is not null || Values[1] is not null || Values[2] is not null;

    /// <summary>A copy of a user's conditions.</summary>
    /// <param name="conditions">The conditions.</param>
    /// <param name="name">The property that takes them.</param>
    /// <param name="remedy">What to do about one that has data of its own in a manufactured problem; null for any other.</param>
    public static IReadOnlyList<T> Checked<T>(IReadOnlyList<T> conditions, string name, Func<T, string?> remedy)
    {
        ArgumentNullException.ThrowIfNull(conditions, name);
        foreach (T condition in conditions)
        {
            if (remedy(condition ?? throw new ArgumentNullException(name)) is { } advice)
            {
                throw new ArgumentException($"A manufactured problem takes its boundary data from u; {advice}.", name);
            }
        }

        return [.. conditions];
    }

    public bool Fixes(int component) => Values[component] is not null;

    public bool FixesAll(int components) => Array.IndexOf(Values, null, 0, components) < 0;

    /// <summary>Both at once: the loads add up, and this one's values come first.</summary>
    public SideCondition And(SideCondition other) => new($"{Name} and {other.Name}")
    {
        Values = [.. Values.Zip(other.Values, (first, second) => first ?? second)],
        Load = Load is { } own && other.Load is { } more
            ? (at, normal) => own(at, normal) + more(at, normal)
            : Load ?? other.Load,
    };

    /// <summary>The fixed components at a point, and 0 for the others.</summary>
    public Point ValueAt(Point point) =>
        Checked(new Point(Values[0]?.At(point) ?? 0, Values[1]?.At(point) ?? 0, Values[2]?.At(point) ?? 0), point);

    public Point LoadAt(Point point, Point normal) => Load is null ? default : Checked(Load(point, normal), point);

    public double TransferAt(Point point) => (Transfer?.Invoke(point) ?? 0) is var transfer && transfer is >= 0 and < 1e300
        ? transfer
        : throw new ArgumentException(Invariant(
            $"The {Name} has the transfer coefficient {transfer} at {point}. It must be finite and not negative."));

    public ArgumentException NotFinite(double value, Point point) =>
        new(Invariant($"The {Name} gives {value} at {point}. Its data must be finite on all of its part."));

    private Point Checked(Point value, Point point) =>
        value.IsFinite ? value : throw NotFinite(value.X + value.Y + value.Z, point);
}

/// <summary>A constant, a function, or a decomposition, of which each cell picks its own branch.</summary>
internal sealed record FixedValue(double Constant = 0, Func<Point, double>? Function = null, IDecomposition? Formula = null)
{
    public bool IsConstant => Function is null && Formula is null;

    /// <summary>The value without a cell to pick the branch.</summary>
    public double At(Point point) => Function?.Invoke(point) ?? Formula?.Value(point) ?? Constant;
}
