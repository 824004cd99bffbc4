using System.Collections.ObjectModel;

namespace DslMesh;

/// <summary>The problem −∇·(a∇u) = f. By default a = 1, f = 0, and u = 0 on the whole boundary.</summary>
/// <remarks>
/// A problem is immutable; <c>with</c> makes a changed copy. Its functions are called from several threads at once.
/// </remarks>
public sealed partial record Poisson
{
    private static readonly Func<Point, double> Zero = static _ => 0, One = static _ => 1;

    private readonly Func<Point, double>? source;

    /// <summary>The source f.</summary>
    public Func<Point, double> Source
    {
        get => source ?? (Exact is null ? Zero : point => -Coefficient(point) * Exact.Laplacian(point));
        init => source = Exact is null
            ? value ?? throw new ArgumentNullException(nameof(Source))
            : throw new ArgumentException("A manufactured problem takes its source from u; leave Source out.", nameof(Source));
    }

    /// <summary>The coefficient a &gt; 0, constant on each coarse cell. It is read near the centre of each cell.</summary>
    public Func<Point, double> Coefficient
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Coefficient));
    } = One;

    /// <summary>
    /// a on cell groups, each by its name or by its number as text. <see cref="Coefficient"/> holds in all other cells.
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
        init
        {
            ArgumentNullException.ThrowIfNull(value, nameof(Boundary));
            foreach (BoundaryCondition condition in value)
            {
                ArgumentNullException.ThrowIfNull(condition, nameof(Boundary));
                if (Exact is not null && (condition.Function is not null || condition.Constant is not null))
                {
                    throw new ArgumentException(
                        $"A manufactured problem takes its boundary data from u; give the {condition} without any.",
                        nameof(Boundary));
                }
            }

            field = [.. value];
        }
    } = [];

    /// <summary>
    /// The algebraic error at which the solver stops, in the energy norm, as a part of the solution's. By default it is 1e-10,
    /// and less where the degree, the mesh or the contrast in a could make the discretisation error nearly as small.
    /// </summary>
    public double? Tolerance
    {
        get;
        init => field = value is null or (>= 1e-16 and < 1)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(Tolerance), Invariant($"The tolerance is {value}; choose one from 1e-16 to below 1."));
    }

    /// <summary>The number of iterations after which the solver gives up; 1000 by default.</summary>
    public int MaxIterations
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(MaxIterations));
            field = value;
        }
    } = 1000;

    /// <summary>The solution of a manufactured problem.</summary>
    internal IDecomposition? Exact { get; private init; }

    internal bool HasSource => source is not null;

    internal bool HasCoefficientFunction => !ReferenceEquals(Coefficient, One);

    /// <summary>The problem whose solution is u: it takes f and the boundary data from u.</summary>
    /// <remarks>
    /// Where a ∂u/∂n jumps across a facet, f includes that source on the facet. Add Neumann parts by <c>with</c>.
    /// </remarks>
    /// <param name="u">The solution.</param>
    /// <param name="coefficient">a, by default 1.</param>
    public static Poisson Manufactured(IDecomposition u, Func<Point, double>? coefficient = null)
    {
        ArgumentNullException.ThrowIfNull(u);
        return new Poisson { Exact = u, Coefficient = coefficient ?? One };
    }

    /// <summary>The equation.</summary>
    public override string ToString() => "−∇·(a∇u) = f" + (Exact is null ? "" : $", manufactured from {Exact.GetType().Name}");

    /// <summary>f, checked.</summary>
    internal double SourceAt(Point point)
    {
        double value = source!(point);
        return double.IsFinite(value)
            ? value
            : throw new ArgumentException(Invariant($"The source f is {value} at {point}. It must be finite inside every cell."));
    }
}
