using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A <see cref="Poisson"/> problem on one mesh.</summary>
internal sealed class DiffusionForm : SingularForm
{
    private static readonly EquationWords OwnWords = new("The coefficient a", "a, f and the boundary data", "Dirichlet boundary");

    private readonly ByGroup<Func<Point, double>> reactions, sources;
    private FacetConditions? facets;

    /// <exception cref="ArgumentException">
    /// A group is unknown, a coefficient is out of range, or u does not suit the mesh.
    /// </exception>
    public DiffusionForm(Poisson problem, Mesh mesh, CancellationToken cancellationToken)
        : base(mesh, 1, problem.Exact is null ? null : [problem.Exact], cancellationToken)
    {
        Problem = problem;
        Coefficients = new CellCoefficients(problem, Mesh, Notes.Add, cancellationToken);
        reactions = new(Mesh, problem.ReactionByGroup, problem.GivenReaction, "reaction");
        sources = new(Mesh, problem.SourceByGroup, problem.GivenSource, "source");
    }

    public Poisson Problem { get; }

    public CellCoefficients Coefficients { get; }

    public override FacetConditions Facets => facets ?? LazyInitializer.EnsureInitialized(ref facets, () => new FacetConditions(
        Mesh, [.. Problem.Boundary.Select(condition => condition.Side)], BoundaryCondition.Default.Side, combine: false));

    public override SolverLimits Limits => new(Problem.Tolerance, Problem.MaxIterations);

    public override EquationWords Words => OwnWords;

    public override double Contrast => Coefficients.Contrast;

    public override double Anisotropy => Coefficients.Anisotropy;

    public override bool HasSource => !sources.IsEmpty;

    public override bool HasReaction => !reactions.IsEmpty;

    public override bool IsScalarEverywhere => !HasReaction && Coefficients.Tensors.IsEmpty;

    public override double Stiffness(int cell) => Coefficients[cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool IsScalar(int cell) => !Varies(cell);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Varies(int cell) => Coefficients.Tensors[cell] is not null || reactions[cell] is not null;

    /// <summary>A at a point of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SymmetricTensor Tensor(int cell, Point position) => Coefficients.Tensors[cell] is { } function
        ? CellCoefficients.Checked(function, position, Mesh.Dimension)
        : Coefficients[cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Moduli(int cell, Point position, Span<double> moduli)
    {
        SymmetricTensor a = Tensor(cell, position);
        ReadOnlySpan<double> rows = Mesh.Dimension == 2
            ? [a.XX, a.XY, a.XY, a.YY]
            : [a.XX, a.XY, a.XZ, a.XY, a.YY, a.YZ, a.XZ, a.YZ, a.ZZ];
        rows.CopyTo(moduli);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Reaction(int cell, Point position) =>
        (reactions[cell]?.Invoke(position) ?? 0) is var c && c is >= 0 and < double.PositiveInfinity
            ? c
            : throw new ArgumentException(Invariant($"The reaction c is {c} at {position}. It must be finite and not negative."));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sources(int cell, int each, ReadOnlySpan<Point> positions, Span<Point> values)
    {
        for (int first = 0; first < positions.Length; cell++, first += each)
        {
            Span<Point> own = values.Slice(first, each);
            if (sources[cell] is not { } source)
            {
                own.Clear();
                continue;
            }

            ref Point value = ref own[0];
            foreach (ref readonly Point position in positions.Slice(first, each))
            {
                double f = source(position);
                value = double.IsFinite(f) ? new Point(f, 0) : throw NotFinite(f, position);
                value = ref Unsafe.Add(ref value, 1);
            }
        }

        static ArgumentException NotFinite(double f, Point position) =>
            new(Invariant($"The source f is {f} at {position}. It must be finite inside every cell."));
    }

    public override CornerRules NewRules() => new DiffusionCorners(this);

    public override ArgumentException Unbalanced(string part, Point centre, double[][] free, double[] work) => new(
        $"{part} has no Dirichlet boundary, no Robin side and no reaction, so its source and its fluxes must add up to 0. "
        + Invariant($"They add up to {work[0]:G6}. Balance them, or give it one of those."));
}
