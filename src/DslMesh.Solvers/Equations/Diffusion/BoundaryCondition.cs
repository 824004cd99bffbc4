using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A Dirichlet, Neumann or Robin condition on a part of the boundary, chosen by a facet group or by a predicate.
/// </summary>
/// <remarks>
/// A group goes by its name, or by its number as text. A predicate is asked about the centre of each boundary facet.
/// Without data, the value, flux or ambient value is 0, or that of u in a <see cref="Poisson.Manufactured"/> problem.
/// </remarks>
public sealed class BoundaryCondition
{
    private BoundaryCondition(
        string kind, string? group, Func<Point, bool>? where, bool isGiven, Func<SideCondition, SideCondition> data)
    {
        string name = $"{kind} condition" + (group is null ? "" : $" on the group \"{group}\"");
        (Side, HasGivenData) = (data(new SideCondition(name) { Group = group, Where = where }), isGiven);
    }

    /// <summary>What holds where no condition is given.</summary>
    internal static BoundaryCondition Default { get; } = Dirichlet(static _ => true);

    internal SideCondition Side { get; }

    /// <summary>
    /// Whether it has a value, a flux or an ambient value of its own, which a manufactured problem takes from u.
    /// </summary>
    internal bool HasGivenData { get; }

    /// <summary>u = value on a group of facets, which may also lie inside the domain.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(string group, double? value = null) => Fixed(Given(group), null, Constant(value));

    /// <inheritdoc cref="Dirichlet(string, double?)"/>
    public static BoundaryCondition Dirichlet(string group, Func<Point, double> value) =>
        Fixed(Given(group), null, new(Function: Given(value)));

    /// <summary>The values of a decomposition on a group of facets. Each bank of a slit gets its own.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(string group, IDecomposition value) =>
        Fixed(Given(group), null, new(Formula: Given(value)));

    /// <summary>The values of a decomposition on the facets that a predicate accepts. Each bank of a slit gets its own.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(Func<Point, bool> where, IDecomposition value) =>
        Fixed(null, Given(where), new(Formula: Given(value)));

    /// <summary>u = value on the boundary facets that a predicate accepts.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(Func<Point, bool> where, double? value = null) =>
        Fixed(null, Given(where), Constant(value));

    /// <inheritdoc cref="Dirichlet(Func{Point, bool}, double?)"/>
    public static BoundaryCondition Dirichlet(Func<Point, bool> where, Func<Point, double> value) =>
        Fixed(null, Given(where), new(Function: Given(value)));

    /// <summary>A∇u·n = flux on a group of boundary facets, with n the outward normal.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="flux">The value of A∇u·n.</param>
    public static BoundaryCondition Neumann(string group, double? flux = null) => Loaded(Given(group), null, flux);

    /// <inheritdoc cref="Neumann(string, double?)"/>
    public static BoundaryCondition Neumann(string group, Func<Point, double> flux) =>
        Loaded(Given(group), null, Given(flux));

    /// <summary>A∇u·n = flux on the boundary facets that a predicate accepts, with n the outward normal.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="flux">The value of A∇u·n.</param>
    public static BoundaryCondition Neumann(Func<Point, bool> where, double? flux = null) =>
        Loaded(null, Given(where), flux);

    /// <inheritdoc cref="Neumann(Func{Point, bool}, double?)"/>
    public static BoundaryCondition Neumann(Func<Point, bool> where, Func<Point, double> flux) =>
        Loaded(null, Given(where), Given(flux));

    /// <summary>A∇u·n = transfer·(ambient − u) on a group of boundary facets, with n the outward normal.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="transfer">The transfer coefficient H, from 0.</param>
    /// <param name="ambient">The value that u is drawn to.</param>
    public static BoundaryCondition Robin(string group, double transfer, double? ambient = null) =>
        Exchanging(Given(group), null, transfer, ambient);

    /// <inheritdoc cref="Robin(string, double, double?)"/>
    public static BoundaryCondition Robin(string group, Func<Point, double> transfer, Func<Point, double>? ambient = null) =>
        Exchanging(Given(group), null, Given(transfer), ambient);

    /// <summary>A∇u·n = transfer·(ambient − u) on the boundary facets that a predicate accepts.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="transfer">The transfer coefficient H, from 0.</param>
    /// <param name="ambient">The value that u is drawn to.</param>
    public static BoundaryCondition Robin(Func<Point, bool> where, double transfer, double? ambient = null) =>
        Exchanging(null, Given(where), transfer, ambient);

    /// <inheritdoc cref="Robin(Func{Point, bool}, double, double?)"/>
    public static BoundaryCondition Robin(
        Func<Point, bool> where, Func<Point, double> transfer, Func<Point, double>? ambient = null) =>
        Exchanging(null, Given(where), Given(transfer), ambient);

    /// <summary>The kind of condition, and its group if it has one.</summary>
    public override string ToString() => Side.Name;

    private static FixedValue? Constant(double? value) => value is { } number ? new(Finite(number, "Dirichlet value")) : null;

    private static BoundaryCondition Fixed(string? group, Func<Point, bool>? where, FixedValue? value) =>
        new("Dirichlet", group, where, value is not null, side => side with { Values = [value ?? new(), null, null] });

    private static BoundaryCondition Loaded(string? group, Func<Point, bool>? where, double? flux) =>
        Finite(flux ?? 0, "Neumann flux") is not 0 and double given
            ? Loaded(group, where, _ => given)
            : new("Neumann", group, where, flux is not null, side => side);

    private static BoundaryCondition Loaded(string? group, Func<Point, bool>? where, Func<Point, double> flux) =>
        new("Neumann", group, where, true, side => side with { Load = (at, _) => new Point(flux(at), 0) });

    private static BoundaryCondition Exchanging(string? group, Func<Point, bool>? where, double transfer, double? ambient)
    {
        double value = Finite(ambient ?? 0, "ambient value");
        return transfer is >= 0 and < double.PositiveInfinity
            ? Exchanging(group, where, _ => transfer, ambient is null ? null : _ => value)
            : throw new ArgumentOutOfRangeException(nameof(transfer), Invariant(
                $"The transfer coefficient H{(group is null ? "" : $" on the group \"{group}\"")} is {transfer}. ")
                + "It must be finite and not negative.");
    }

    private static BoundaryCondition Exchanging(
        string? group, Func<Point, bool>? where, Func<Point, double> transfer, Func<Point, double>? ambient) =>
        new("Robin", group, where, ambient is not null, side => side with
        {
            Transfer = transfer,
            Load = ambient is null ? null : (at, _) => new Point(transfer(at) * ambient(at), 0),
        });

    private static double Finite(double number, string name) =>
        double.IsFinite(number) ? number : throw new ArgumentException(Invariant($"The {name} is {number}; give a finite one."));

    private static T Given<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);
}
