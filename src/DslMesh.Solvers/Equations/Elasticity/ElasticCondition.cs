using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A direction along which a side is held.</summary>
public enum Axis
{
    /// <summary>The first coordinate.</summary>
    X,

    /// <summary>The second coordinate.</summary>
    Y,

    /// <summary>The third coordinate.</summary>
    Z,
}

/// <summary>A support or a load on a part of the boundary, chosen by a facet group or by a predicate.</summary>
/// <remarks>
/// A group goes by its name, or by its number as text. A predicate is asked about the centre of each boundary facet. All
/// conditions that cover a facet hold there: loads add up, and act on the components that are not fixed. In a manufactured
/// problem, a fixed component has the value of u, and a free one its traction.
/// </remarks>
public sealed class ElasticCondition
{
    private static readonly FixedValue Zero = new();

    private ElasticCondition(string kind, object part, FixedValue?[]? values = null, Func<Point, Point, Point>? load = null) =>
        Side = new SideCondition(kind + (part is string group ? $" on the group \"{group}\"" : ""))
        {
            Group = part as string,
            Where = part as Func<Point, bool>,
            Values = values ?? new FixedValue?[3],
            Load = load,
        };

    internal SideCondition Side { get; }

    /// <summary>Whether it has a displacement or a load of its own, which a manufactured problem takes from u.</summary>
    internal bool HasGivenData =>
        Side.Load is not null || Side.Values.Any(value => value is not null && !ReferenceEquals(value, Zero));

    /// <summary>A side that cannot move; or, with an axis, one that slides but cannot move along that axis.</summary>
    /// <param name="group">The group's name or number. It may also lie inside the domain.</param>
    /// <param name="axis">The one component that is 0, or null for all.</param>
    public static ElasticCondition Fixed(string group, Axis? axis = null) => Holding(Given(group), axis);

    /// <inheritdoc cref="Fixed(string, Axis?)"/>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="axis">The one component that is 0, or null for all.</param>
    public static ElasticCondition Fixed(Func<Point, bool> where, Axis? axis = null) => Holding(Given(where), axis);

    /// <summary>A side with a given displacement.</summary>
    /// <param name="group">The group's name or number. It may also lie inside the domain.</param>
    /// <param name="displacement">The displacement. Each bank of a crack gets its own values of a decomposition.</param>
    public static ElasticCondition Displaced(string group, Point displacement) => Moving(Given(group), displacement);

    /// <inheritdoc cref="Displaced(string, Point)"/>
    public static ElasticCondition Displaced(string group, Func<Point, Point> displacement) =>
        Moving(Given(group), Given(displacement));

    /// <inheritdoc cref="Displaced(string, Point)"/>
    public static ElasticCondition Displaced(string group, IVectorDecomposition displacement) =>
        Moving(Given(group), Given(displacement));

    /// <summary>A side with a given displacement.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="displacement">The displacement. Each bank of a crack gets its own values of a decomposition.</param>
    public static ElasticCondition Displaced(Func<Point, bool> where, Point displacement) => Moving(Given(where), displacement);

    /// <inheritdoc cref="Displaced(Func{Point, bool}, Point)"/>
    public static ElasticCondition Displaced(Func<Point, bool> where, Func<Point, Point> displacement) =>
        Moving(Given(where), Given(displacement));

    /// <inheritdoc cref="Displaced(Func{Point, bool}, Point)"/>
    public static ElasticCondition Displaced(Func<Point, bool> where, IVectorDecomposition displacement) =>
        Moving(Given(where), Given(displacement));

    /// <summary>σn = traction, with n the outward normal.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="traction">The force on a unit of area.</param>
    public static ElasticCondition Traction(string group, Point traction) => Pulling(Given(group), _ => traction);

    /// <inheritdoc cref="Traction(string, Point)"/>
    public static ElasticCondition Traction(string group, Func<Point, Point> traction) => Pulling(Given(group), Given(traction));

    /// <summary>σn = traction, with n the outward normal.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="traction">The force on a unit of area.</param>
    public static ElasticCondition Traction(Func<Point, bool> where, Point traction) => Pulling(Given(where), _ => traction);

    /// <inheritdoc cref="Traction(Func{Point, bool}, Point)"/>
    public static ElasticCondition Traction(Func<Point, bool> where, Func<Point, Point> traction) =>
        Pulling(Given(where), Given(traction));

    /// <summary>σn = −pressure·n: a positive pressure pushes inward.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="pressure">The pressure.</param>
    public static ElasticCondition Pressure(string group, double pressure) => Pressing(Given(group), _ => pressure);

    /// <inheritdoc cref="Pressure(string, double)"/>
    public static ElasticCondition Pressure(string group, Func<Point, double> pressure) =>
        Pressing(Given(group), Given(pressure));

    /// <summary>σn = −pressure·n: a positive pressure pushes inward.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="pressure">The pressure.</param>
    public static ElasticCondition Pressure(Func<Point, bool> where, double pressure) => Pressing(Given(where), _ => pressure);

    /// <inheritdoc cref="Pressure(Func{Point, bool}, double)"/>
    public static ElasticCondition Pressure(Func<Point, bool> where, Func<Point, double> pressure) =>
        Pressing(Given(where), Given(pressure));

    /// <summary>A side without support. Only a manufactured problem needs this, since its other sides are fixed.</summary>
    /// <param name="group">The group's name or number.</param>
    public static ElasticCondition Free(string group) => new("free side", Given(group));

    /// <inheritdoc cref="Free(string)"/>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    public static ElasticCondition Free(Func<Point, bool> where) => new("free side", Given(where));

    /// <summary>The kind of condition, and its group if it has one.</summary>
    public override string ToString() => Side.Name;

    /// <summary>The condition for a mesh of some dimension.</summary>
    /// <exception cref="ArgumentException">It does not suit that dimension.</exception>
    internal SideCondition In(int dimension)
    {
        if (Side.Values[0]?.Formula is { } u && u.Dimension != dimension)
        {
            throw new ArgumentException(Invariant($"The {this} is {u.Dimension}D, but the mesh is {dimension}D."));
        }

        return dimension == 3 ? Side
            : Side.Values is [null, null, not null] or [_, _, { Constant: not 0 }]
                ? throw new ArgumentException($"The {this} acts along z, but the mesh is 2D.")
                : Side with { Values = [Side.Values[0], Side.Values[1], null] };
    }

    private static ElasticCondition Holding(object part, Axis? axis) => axis is null || Enum.IsDefined(axis.Value)
        ? new("support", part, Each(component => axis is null || (int)axis == component ? Zero : null))
        : throw new ArgumentOutOfRangeException(nameof(axis), $"The axis is {axis}; choose X, Y or Z.");

    private static ElasticCondition Moving(object part, Point displacement) => displacement.IsFinite
        ? new("displacement", part, Each(component => new(displacement[component])))
        : throw new ArgumentException($"The displacement is {displacement}; give a finite one.", nameof(displacement));

    private static ElasticCondition Moving(object part, Func<Point, Point> displacement) =>
        new("displacement", part, Each(component => new(Function: at => displacement(at)[component])));

    private static ElasticCondition Moving(object part, IVectorDecomposition u) =>
        new("displacement", part, Each(component => component < u.Dimension ? new(Formula: u.Components[component]) : null));

    private static ElasticCondition Pulling(object part, Func<Point, Point> traction) =>
        new("traction", part, load: (at, _) => traction(at));

    private static ElasticCondition Pressing(object part, Func<Point, double> pressure) =>
        new("pressure", part, load: (at, normal) => -pressure(at) * normal);

    private static FixedValue?[] Each(Func<int, FixedValue?> value) => [value(0), value(1), value(2)];

    private static T Given<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);
}
