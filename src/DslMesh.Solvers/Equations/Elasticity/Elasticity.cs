using System.Collections.ObjectModel;

namespace DslMesh;

/// <summary>
/// Isotropic linear elasticity, −∇·σ(u) = f, in plane strain, plane stress or 3D. By default f = 0, and the whole boundary is
/// free.
/// </summary>
/// <remarks>
/// A problem is immutable; <c>with</c> makes a changed copy. Its functions are called from several threads at once.
/// </remarks>
public sealed partial record Elasticity
{
    /// <summary>The material of all cells that <see cref="Materials"/> does not cover.</summary>
    public Material? Material { get; init; }

    /// <summary>The materials of cell groups, each by its name or by its number as text.</summary>
    public IReadOnlyDictionary<string, Material> Materials
    {
        get;
        init => field = GroupSettings.Copy(value, nameof(Materials));
    } = ReadOnlyDictionary<string, Material>.Empty;

    /// <summary>What a 2D body stands for; plane strain by default.</summary>
    public Plane Plane
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Plane), $"The plane is {value}; choose Strain or Stress.");
    }

    /// <summary>The body force f on a unit of volume, or null for none.</summary>
    public Func<Point, Point>? Force
    {
        get;
        init => field = Exact is null || value is null
            ? value
            : throw new ArgumentException("A manufactured problem takes its body force from u; leave Force out.", nameof(Force));
    }

    /// <summary>
    /// The supports and loads. Where there is none, the boundary is free, or has the value of the manufactured u.
    /// </summary>
    public IReadOnlyList<ElasticCondition> Boundary
    {
        get;
        init => field = SideCondition.Checked(
            value, nameof(Boundary),
            condition => Exact is not null && condition.HasGivenData ? $"use Fixed or Free in place of the {condition}" : null);
    } = [];

    /// <inheritdoc cref="Poisson.Tolerance"/>
    public double? Tolerance
    {
        get;
        init => field = SolverLimits.Checked(value, nameof(Tolerance));
    }

    /// <inheritdoc cref="Poisson.MaxIterations"/>
    public int MaxIterations
    {
        get;
        init => field = SolverLimits.Checked(value, nameof(MaxIterations));
    } = SolverLimits.UsualIterations;

    /// <summary>The solution of a manufactured problem.</summary>
    internal IVectorDecomposition? Exact { get; private init; }

    /// <summary>The problem whose solution is u: it takes the body force and the boundary data from u.</summary>
    /// <remarks>
    /// All sides have the value of u. Add sides with its traction as <see cref="ElasticCondition.Free(string)"/>.
    /// </remarks>
    /// <param name="u">The solution.</param>
    /// <param name="material">The material.</param>
    /// <param name="plane">What a 2D body stands for.</param>
    public static Elasticity Manufactured(IVectorDecomposition u, Material material, Plane plane = Plane.Strain)
    {
        ArgumentNullException.ThrowIfNull(u);
        ArgumentNullException.ThrowIfNull(material);
        return new Elasticity { Exact = u, Material = material, Plane = plane };
    }

    /// <summary>The equation.</summary>
    public override string ToString() => "−∇·σ(u) = f" + (Exact is null ? "" : $", manufactured from {Exact.GetType().Name}");
}
