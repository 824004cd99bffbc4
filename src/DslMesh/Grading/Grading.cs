namespace DslMesh;

/// <summary>Refines a coarse mesh toward singular points, so that the H¹ error falls like N^(−p/d).</summary>
/// <remarks>
/// Every method throws <see cref="ArgumentException"/> for an argument out of range, a function that does not suit the mesh,
/// or a result past the limits: cells as small as 2⁻⁵⁰⁰ of their coarse cell; 250 million cells, or one for every 128 bytes of
/// memory.
/// </remarks>
public static partial class Grading
{
    private const string OnlyPoints = "the paper's rule grades toward points only. Use ToCellCount or ToTolerance.";

    /// <summary>The paper's γ: the smallest exponent of u, halved if any term has a logarithm; +∞ if u has no terms.</summary>
    /// <param name="u">The function.</param>
    public static double Gamma(IDecomposition u)
    {
        ArgumentNullException.ThrowIfNull(u);
        (double smallest, double factor) = (double.PositiveInfinity, 1);
        foreach (ISingularTerm term in u.Terms)
        {
            (smallest, factor) = (Math.Min(smallest, term.Gamma), term.LogPower > 0 ? 0.5 : factor);
        }

        return smallest * factor;
    }

    /// <summary>
    /// The construction of Gaspoz and Morin, with one γ for all points. Its radii assume a domain of size about 1.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="delta">
    /// The largest cell size, between 0 and 1. The mesh has about δ^(−d) cells, and the error is about δ^p.
    /// </param>
    /// <param name="gamma">The exponent to grade for; by default <see cref="Gamma(IDecomposition)"/>.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh Unified(
        Mesh coarse, IDecomposition u, int degree, double delta, double? gamma = null, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        MeshFormulas formulas = Bind(coarse, [u], degree, cancellationToken);
        CheckDelta(delta);
        TermKinds.RefuseLines(u, OnlyPoints);
        if (gamma is { } given && !(given > 0))
        {
            throw new ArgumentOutOfRangeException(nameof(gamma), Invariant($"γ is {given}; it must be positive."));
        }

        double[] gammas = new double[formulas.Gammas.Length];
        Array.Fill(gammas, gamma ?? Gamma(u));
        return new RingGrading(formulas, gammas, degree, delta, unit: 1, smallestCell, cancellationToken)
            .Refine(progress, cancellationToken);
    }

    /// <summary>
    /// The same construction with each point's own exponent, halved if its own terms have a logarithm, which spends fewer cells
    /// on weak points. Lengths count in units of the domain: the unit is 1 for a domain with the diameter of (−1, 1)^d.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="delta">The largest cell size in units of the domain, between 0 and 1.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh PerSingularity(
        Mesh coarse, IDecomposition u, int degree, double delta, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        MeshFormulas formulas = Bind(coarse, [u], degree, cancellationToken);
        CheckDelta(delta);
        TermKinds.RefuseLines(u, OnlyPoints);
        double[] gammas = [.. formulas.Gammas];
        foreach (ISingularTerm term in u.Terms)
        {
            ref double gamma = ref gammas[formulas.Singular.NumberOf(term.Center)];
            gamma = Math.Min(gamma, term.LogPower > 0 ? term.Gamma / 2 : term.Gamma);
        }

        return new RingGrading(formulas, gammas, degree, delta, DomainUnit.Of(coarse.Coarse), smallestCell, cancellationToken)
            .Refine(progress, cancellationToken);
    }

    /// <summary>
    /// A mesh on which the interpolant's H¹ error lies between 0.8 and 1 times the tolerance, or below that if the coarse mesh is
    /// already better. It bisects the cells with the largest true error, so it resolves the regular part too.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="tolerance">The largest ‖u − Iu‖ in H¹. One that cannot be reached is refused, with the reason.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh ToTolerance(
        Mesh coarse, IDecomposition u, int degree, double tolerance, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ToTolerance(coarse, [u], tolerance, new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <summary>
    /// A mesh of at most so many cells, and nearly that many, with a small |u − Iu|₁. It bisects the cells with the largest
    /// true error, so it resolves the regular part too.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells; at least those of the coarse mesh.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh ToCellCount(
        Mesh coarse, IDecomposition u, int degree, int cells, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ToCellCount(coarse, [u], cells, new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <summary>
    /// A mesh of at most so many cells, and nearly that many, for a function of which only the exponents are known.
    /// Each corner is graded as far as the degree needs.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each corner is a vertex of it.</param>
    /// <param name="corners">The singular points; with none, the mesh is uniform.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells; at least those of the coarse mesh.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh ToCellCount(
        Mesh coarse, IReadOnlyList<Corner> corners, int degree, int cells, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        ArgumentNullException.ThrowIfNull(corners);
        LagrangeElement.CheckDegree(coarse.Dimension, degree);
        CheckCells(coarse, cells);
        Point[] positions = [.. corners.Select(
            (corner, i) => corner?.Position ?? throw new ArgumentException(Invariant($"Corner {i} is null."), nameof(corners)))];
        (Mesh mesh, SingularVertices singular) =
            Rebasing.OnRootsOrLeaves(coarse, at => (at, new SingularVertices(at.Coarse, positions)), cancellationToken);
        var settings = new GreedySettings(degree, smallestCell, progress, cancellationToken);
        return coarse.Dimension == 2
            ? Greedy<Dim2>.ToCellCount(mesh, new ModelErrors<Dim2>(mesh.Coarse, corners, singular, degree), cells, settings)
            : Greedy<Dim3>.ToCellCount(mesh, new ModelErrors<Dim3>(mesh.Coarse, corners, singular, degree), cells, settings);
    }

    /// <summary>
    /// The smallest conforming refinement in which no cell's size h = volume^(1/d) passes the size at its barycentre.
    /// </summary>
    /// <param name="coarse">The mesh to refine.</param>
    /// <param name="size">The largest size at each place: positive. It is called on the caller's thread only.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is marked for bisection.</param>
    /// <param name="progress">Receives a guess of the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh ToSize(
        Mesh coarse, Func<Point, double> size, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        ArgumentNullException.ThrowIfNull(size);
        Func<Point, double> allowed = smallestCell is null ? size : point => Math.Max(size(point), smallestCell(point));
        return coarse.Dimension == 2
            ? SizeRule<Dim2>.Refine(coarse, allowed, progress, cancellationToken)
            : SizeRule<Dim3>.Refine(coarse, allowed, progress, cancellationToken);
    }

    /// <summary>The same for the components of a vector field, whose squared errors add up.</summary>
    internal static Mesh ToTolerance(Mesh coarse, IReadOnlyList<IDecomposition> u, double tolerance, GreedySettings settings)
    {
        MeshFormulas formulas = Bind(coarse, u, settings.Degree, settings.CancellationToken)
            .Continuous(settings.CancellationToken);
        if (!(tolerance > 0 && double.IsFinite(tolerance)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(tolerance), Invariant($"The tolerance is {tolerance}; it must be positive and finite."));
        }

        return coarse.Dimension == 2
            ? ToleranceSearch<Dim2>.Run(formulas, tolerance, settings)
            : ToleranceSearch<Dim3>.Run(formulas, tolerance, settings);
    }

    /// <summary>The same for the components of a vector field, whose squared errors add up.</summary>
    internal static Mesh ToCellCount(Mesh coarse, IReadOnlyList<IDecomposition> u, int cells, GreedySettings settings)
    {
        MeshFormulas formulas = Bind(coarse, u, settings.Degree, settings.CancellationToken)
            .Continuous(settings.CancellationToken);
        CheckCells(coarse, cells);
        return coarse.Dimension == 2
            ? Greedy<Dim2>.ToCellCount(formulas.Mesh,
                new TrueErrors<Dim2>(formulas, settings, withValues: false), cells, settings)
            : Greedy<Dim3>.ToCellCount(formulas.Mesh,
                new TrueErrors<Dim3>(formulas, settings, withValues: false), cells, settings);
    }

    private static MeshFormulas Bind(
        Mesh coarse, IReadOnlyList<IDecomposition> u, int degree, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        LagrangeElement.CheckDegree(coarse.Dimension, degree);
        return MeshFormulas.Bind(coarse, u, cancellationToken);
    }

    private static void CheckDelta(double delta)
    {
        if (delta is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(delta), Invariant($"δ is {delta}; choose it between 0 and 1, such as 0.1."));
        }
    }

    private static void CheckCells(Mesh coarse, int cells)
    {
        if (cells < coarse.CellCount)
        {
            throw new ArgumentOutOfRangeException(nameof(cells),
                Invariant($"The coarse mesh already has {coarse.CellCount} cells, more than the {cells} allowed. ")
                + "Allow more, or start from a coarser mesh.");
        }

        if (cells > MeshLimits.MaxCells)
        {
            throw MeshLimits.TooManyCells(cells, "Ask for fewer.");
        }
    }
}
