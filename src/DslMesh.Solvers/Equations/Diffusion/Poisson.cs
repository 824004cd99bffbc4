using System.Collections.ObjectModel;

namespace DslMesh;

/// <summary>The problem −∇·(A∇u) + c u = f. By default A = 1, c = f = 0, and u = 0 on the whole boundary.</summary>
/// <remarks>
/// A problem is immutable; <c>with</c> makes a changed copy. Its functions are called from several threads at once.
/// </remarks>
public sealed partial record Poisson
{
    private static readonly Func<Point, double> Zero = static _ => 0, One = static _ => 1;

    /// <summary>The source f. That of a manufactured problem is computed from u, A and c, the slope of A numerically.</summary>
    public Func<Point, double> Source
    {
        get => GivenSource ?? (Exact is null ? Zero : point => ManufacturedSource.At(this, Exact, point));
        init => GivenSource = Unless(Exact is not null, value ?? throw new ArgumentNullException(nameof(Source)), nameof(Source));
    }

    /// <summary>
    /// f on cell groups, each by its name or by its number as text. <see cref="Source"/> holds in all other cells.
    /// </summary>
    public IReadOnlyDictionary<string, Func<Point, double>> SourceByGroup
    {
        get;
        init => field =
            Unless(Exact is not null && value?.Count > 0, GroupSettings.Copy(value!, nameof(SourceByGroup)),
                nameof(SourceByGroup));
    } = ReadOnlyDictionary<string, Func<Point, double>>.Empty;

    /// <summary>The reaction c ≥ 0.</summary>
    public Func<Point, double> Reaction
    {
        get => GivenReaction ?? Zero;
        init => GivenReaction = value ?? throw new ArgumentNullException(nameof(Reaction));
    }

    /// <summary>c on cell groups. <see cref="Reaction"/> holds in all other cells.</summary>
    public IReadOnlyDictionary<string, Func<Point, double>> ReactionByGroup
    {
        get;
        init => field = GroupSettings.Copy(value, nameof(ReactionByGroup));
    } = ReadOnlyDictionary<string, Func<Point, double>>.Empty;

    /// <summary>
    /// A as a scalar a &gt; 0 that is constant on each coarse cell, which is fastest. It is read near the centre of each cell.
    /// </summary>
    public Func<Point, double> Coefficient
    {
        get;
        init => field =
            Unless(Diffusion is not null, value ?? throw new ArgumentNullException(nameof(Coefficient)), nameof(Coefficient));
    } = One;

    /// <summary>
    /// A as a positive definite tensor, or a double, in place of <see cref="Coefficient"/>. It is read at every quadrature point,
    /// and may jump between coarse cells.
    /// </summary>
    public Func<Point, SymmetricTensor>? Diffusion
    {
        get;
        init => field = Unless(value is not null && HasCoefficientFunction, value, nameof(Diffusion));
    }

    /// <summary>A on cell groups, like <see cref="Materials"/> but read as <see cref="Diffusion"/> is.</summary>
    public IReadOnlyDictionary<string, Func<Point, SymmetricTensor>> DiffusionByGroup
    {
        get;
        init => field = GroupSettings.Copy(value, nameof(DiffusionByGroup));
    } = ReadOnlyDictionary<string, Func<Point, SymmetricTensor>>.Empty;

    /// <summary>
    /// a on cell groups, each by its name or by its number as text. <see cref="Coefficient"/> or <see cref="Diffusion"/> holds in
    /// all other cells.
    /// </summary>
    public IReadOnlyDictionary<string, double> Materials
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(Materials));
            foreach ((string group, double a) in value)
            {
                if (!CellCoefficients.IsValid(a))
                {
                    throw CellCoefficients.Invalid(a, $"in the group \"{group}\"");
                }
            }

            field = value.ToDictionary().AsReadOnly();
        }
    } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// The conditions. The first that covers a facet or a node holds there; where none does, u is 0, or the manufactured u.
    /// </summary>
    public IReadOnlyList<BoundaryCondition> Boundary
    {
        get;
        init => field = SideCondition.Checked(
            value, nameof(Boundary),
            condition => Exact is not null && condition.HasGivenData ? $"give the {condition} without any" : null);
    } = [];

    /// <summary>
    /// The algebraic error at which the solver stops, in the energy norm, as a part of the solution's. By default it is 1e-10,
    /// and less where the degree, the mesh or the contrast in a could make the discretisation error nearly as small.
    /// </summary>
    public double? Tolerance
    {
        get;
        init => field = SolverLimits.Checked(value, nameof(Tolerance));
    }

    /// <summary>The number of iterations after which the solver gives up; 1000 by default.</summary>
    public int MaxIterations
    {
        get;
        init => field = SolverLimits.Checked(value, nameof(MaxIterations));
    } = SolverLimits.UsualIterations;

    /// <summary>The solution of a manufactured problem.</summary>
    internal IDecomposition? Exact { get; private init; }

    internal Func<Point, double>? GivenSource { get; private init; }

    internal Func<Point, double>? GivenReaction { get; private init; }

    internal bool HasCoefficientFunction => !ReferenceEquals(Coefficient, One);

    /// <summary>The problem whose solution is u: it takes f and the boundary data from u.</summary>
    /// <remarks>
    /// Where a ∂u/∂n jumps across a facet, f includes that source on the facet. Add a tensor, c, and Neumann or Robin sides
    /// by <c>with</c>.
    /// </remarks>
    /// <param name="u">The solution.</param>
    /// <param name="coefficient">a, by default 1.</param>
    public static Poisson Manufactured(IDecomposition u, Func<Point, double>? coefficient = null)
    {
        ArgumentNullException.ThrowIfNull(u);
        return new Poisson { Exact = u, Coefficient = coefficient ?? One };
    }

    /// <summary>The equation.</summary>
    public override string ToString() =>
        (Diffusion is null && DiffusionByGroup.Count == 0 ? "−∇·(a∇u)" : "−∇·(A∇u)")
        + (GivenReaction is null && ReactionByGroup.Count == 0 ? " = f" : " + c u = f")
        + (Exact is null ? "" : $", manufactured from {Exact.GetType().Name}");

    private T Unless<T>(bool isTaken, T value, string name) => !isTaken
        ? value
        : throw new ArgumentException(
            Exact is not null && name.StartsWith("Source", StringComparison.Ordinal)
                ? $"A manufactured problem takes its source from u; leave {name} out."
                : "Give A either as Coefficient or as Diffusion, not as both.",
            name);
}
