using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A Dirichlet or Neumann condition on a part of the boundary, chosen by a facet group or by a predicate.</summary>
/// <remarks>
/// A group goes by its name, or by its number as text. A predicate is asked about the centre of each boundary facet.
/// Without data, the value or flux is 0, or that of u in a <see cref="Poisson.Manufactured"/> problem.
/// </remarks>
public sealed class BoundaryCondition
{
    private BoundaryCondition(
        bool isDirichlet, string? group, Func<Point, bool>? where, Func<Point, double>? data, double? constant)
    {
        if (constant is { } number && !double.IsFinite(number))
        {
            throw new ArgumentException(
                Invariant($"The {(isDirichlet ? "Dirichlet value" : "Neumann flux")} is {number}; give a finite one."));
        }

        (IsDirichlet, Group, Where, Function, Constant) = (isDirichlet, group, where, data, constant);
    }

    /// <summary>What holds where no condition is given.</summary>
    internal static BoundaryCondition Default { get; } = Dirichlet(static _ => true);

    internal bool IsDirichlet { get; }

    internal string? Group { get; }

    internal Func<Point, bool>? Where { get; }

    internal Func<Point, double>? Function { get; }

    internal double? Constant { get; }

    internal bool HasData => Function is not null || Constant is not (null or 0);

    /// <summary>u = value on a group of facets, which may also lie inside the domain.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(string group, double? value = null) => new(true, Given(group), null, null, value);

    /// <inheritdoc cref="Dirichlet(string, double?)"/>
    public static BoundaryCondition Dirichlet(string group, Func<Point, double> value) =>
        new(true, Given(group), null, Given(value), null);

    /// <summary>u = value on the boundary facets that a predicate accepts.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="value">The value of u.</param>
    public static BoundaryCondition Dirichlet(Func<Point, bool> where, double? value = null) =>
        new(true, null, Given(where), null, value);

    /// <inheritdoc cref="Dirichlet(Func{Point, bool}, double?)"/>
    public static BoundaryCondition Dirichlet(Func<Point, bool> where, Func<Point, double> value) =>
        new(true, null, Given(where), Given(value), null);

    /// <summary>a ∂u/∂n = flux on a group of boundary facets, with n the outward normal.</summary>
    /// <param name="group">The group's name or number.</param>
    /// <param name="flux">The value of a ∂u/∂n.</param>
    public static BoundaryCondition Neumann(string group, double? flux = null) => new(false, Given(group), null, null, flux);

    /// <inheritdoc cref="Neumann(string, double?)"/>
    public static BoundaryCondition Neumann(string group, Func<Point, double> flux) =>
        new(false, Given(group), null, Given(flux), null);

    /// <summary>a ∂u/∂n = flux on the boundary facets that a predicate accepts, with n the outward normal.</summary>
    /// <param name="where">Whether the facet with this centre belongs to the part.</param>
    /// <param name="flux">The value of a ∂u/∂n.</param>
    public static BoundaryCondition Neumann(Func<Point, bool> where, double? flux = null) =>
        new(false, null, Given(where), null, flux);

    /// <inheritdoc cref="Neumann(Func{Point, bool}, double?)"/>
    public static BoundaryCondition Neumann(Func<Point, bool> where, Func<Point, double> flux) =>
        new(false, null, Given(where), Given(flux), null);

    /// <summary>The kind of condition, and its group if it has one.</summary>
    public override string ToString() =>
        (IsDirichlet ? "Dirichlet condition" : "Neumann condition") + (Group is null ? "" : $" on the group \"{Group}\"");

    /// <summary>The value or flux, checked.</summary>
    internal double At(Point point)
    {
        double value = Function?.Invoke(point) ?? Constant ?? 0;
        return double.IsFinite(value)
            ? value
            : throw new ArgumentException(
                Invariant($"The {this} gives {value} at {point}. Its data must be finite on all of its part."));
    }

    private static T Given<T>(T argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);
}
