namespace DslMesh;

/// <summary>
/// −∇·(C∇u) + c u = f for a u of one to three components, with its data looked up and checked on one mesh. This is all that
/// assembly, the solver and the estimate know of an equation. The components of a value travel in a <see cref="Point"/>.
/// </summary>
internal abstract class Form
{
    /// <param name="mesh">The mesh.</param>
    /// <param name="components">The number of components.</param>
    /// <param name="exact">The components of a manufactured u, or null.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    protected Form(Mesh mesh, int components, IReadOnlyList<IDecomposition>? exact, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        (Mesh, Components) = (mesh, components);
        if (exact is not null)
        {
            Formulas = MeshFormulas.Bind(mesh, exact, cancellationToken).Continuous(cancellationToken);
            (Mesh, Exact) = (Formulas.Mesh, Formulas.Components);
        }
    }

    /// <summary>The cells and vertices of the given mesh. For a manufactured u it may have other roots and anchors.</summary>
    public Mesh Mesh { get; }

    public int Components { get; }

    /// <summary>A manufactured u, which then gives f and the boundary data.</summary>
    public MeshFormulas? Formulas { get; }

    /// <summary>Each of its components.</summary>
    public MeshFormulas[]? Exact { get; }

    /// <summary>What a user should know about the result.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Whether fixed values go through <see cref="EdgeFit"/> in 2D, in place of being interpolated at the nodes.
    /// </summary>
    public bool FitsBoundaryData { get; set; }

    public abstract FacetConditions Facets { get; }

    public abstract SolverLimits Limits { get; }

    public abstract EquationWords Words { get; }

    /// <summary>The largest <see cref="Stiffness"/> over the smallest.</summary>
    public abstract double Contrast { get; }

    /// <summary>About the largest ratio of two eigenvalues of C at one point. Point smoothers fail where it is large.</summary>
    public abstract double Anisotropy { get; }

    public abstract bool HasSource { get; }

    public virtual bool HasReaction => false;

    /// <summary>Whether <see cref="IsScalar"/> is known to hold in all cells.</summary>
    public virtual bool IsScalarEverywhere => false;

    /// <summary>The number of independent fields that C∇u does not see: a constant, or the rigid motions.</summary>
    public virtual int MotionCount => Components;

    /// <summary>Below this degree the elements do badly, and the user gets <see cref="LowDegreeNote"/>.</summary>
    public virtual int LeastDegree => 1;

    public virtual string LowDegreeNote => "";

    /// <summary>The size of C in a cell.</summary>
    public abstract double Stiffness(int cell);

    /// <summary>Whether C is <see cref="Stiffness"/> times the identity in all of a cell, and c is 0.</summary>
    public virtual bool IsScalar(int cell) => false;

    /// <summary>Whether C or c may vary inside a cell.</summary>
    public virtual bool Varies(int cell) => false;

    /// <summary>C, row by row. The derivative of component a along axis i has the index a·d + i.</summary>
    public abstract void Moduli(int cell, Point position, Span<double> moduli);

    public virtual double Reaction(int cell, Point position) => 0;

    /// <summary>f at so many points of each of some cells, from this one on.</summary>
    public abstract void Sources(int cell, int each, ReadOnlySpan<Point> positions, Span<Point> values);

    public Point Source(int cell, Point position)
    {
        Point value = default;
        Sources(cell, 1, [position], new Span<Point>(ref value));
        return value;
    }

    /// <summary>One of those fields, at an offset from some centre. The first ones are the constants of each component.</summary>
    public virtual Point Motion(int motion, Point offset) => Axes.Unit(motion);

    /// <summary>The points at which u may be singular, the strongest first.</summary>
    public abstract IReadOnlyList<Corner> FindCorners(CancellationToken cancellationToken);

    /// <summary>The error for a part that nothing holds and whose loads do not balance.</summary>
    /// <param name="part">The part, in words.</param>
    /// <param name="centre">The centre of the motions.</param>
    /// <param name="free">The motions that are free, each as a combination of all.</param>
    /// <param name="work">The work of the loads on the free share of each of all motions.</param>
    public abstract ArgumentException Unbalanced(string part, Point centre, double[][] free, double[] work);

    /// <summary>Where to ask a user's function about a point of a cell, so that rounding cannot put it in another.</summary>
    public Point Inside(int root, int cell, Point position) => SamplePoints.Inside(Mesh, root, cell, position);
}

/// <summary>When the linear solver stops.</summary>
/// <param name="Tolerance">The algebraic error as a part of the solution, or null for the default.</param>
/// <param name="MaxIterations">The number of iterations after which it gives up.</param>
internal readonly record struct SolverLimits(double? Tolerance, int MaxIterations)
{
    public const int UsualIterations = 1000;

    public static double? Checked(double? tolerance, string name) => tolerance is null or (>= 1e-16 and < 1)
        ? tolerance
        : throw new ArgumentOutOfRangeException(
            name, Invariant($"The tolerance is {tolerance}; choose one from 1e-16 to below 1."));

    public static int Checked(int maxIterations, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxIterations, 1, name);
        return maxIterations;
    }
}

/// <summary>What an equation calls things, for messages.</summary>
/// <param name="Stiffness">Such as "The coefficient a".</param>
/// <param name="Data">All its data.</param>
/// <param name="Support">The kind of boundary that fixes u.</param>
internal sealed record EquationWords(string Stiffness, string Data, string Support);

/// <summary>Builds a <see cref="Point"/> from its components.</summary>
internal static class Axes
{
    public static Point Unit(int axis) => Along(axis, 1);

    public static Point Along(int axis, double value) =>
        new(axis == 0 ? value : 0, axis == 1 ? value : 0, axis == 2 ? value : 0);
}
