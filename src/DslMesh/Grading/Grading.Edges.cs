namespace DslMesh;

public static partial class Grading
{
    /// <summary>
    /// A mesh of at most so many cells, and nearly that many, graded toward edges and vertices together. Its cells lie in layers
    /// and are long along the edges, which restores the rate N^(−p/3). Its largest angle does not grow with the depth.
    /// </summary>
    /// <remarks>
    /// A layered mesh is a new coarse mesh, with the groups and the shape of the given one, whose vertices keep their numbers.
    /// </remarks>
    /// <param name="coarse">The mesh to refine.</param>
    /// <param name="corners">The singular points. Each is a vertex of the mesh.</param>
    /// <param name="edges">The singular edges. Each follows edges of the mesh; a 2D mesh has none.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells; at least those of the coarse mesh.</param>
    /// <param name="isotropic">Whether to use bisection alone, which keeps cells round and cannot pass the rate N^(−γ).</param>
    /// <param name="notice">Is told if the mesh has fewer layers than the degree needs, or none, and why.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is bisected, and no layer is thinner.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh ToCellCount(
        Mesh coarse, IReadOnlyList<Corner> corners, IReadOnlyList<SingularEdge> edges, int degree, int cells,
        bool isotropic = false, Action<string>? notice = null, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        ArgumentNullException.ThrowIfNull(corners);
        ArgumentNullException.ThrowIfNull(edges);
        if (edges.Count == 0)
        {
            return ToCellCount(coarse, corners, degree, cells, smallestCell, progress, cancellationToken);
        }

        if (coarse.Dimension != 3)
        {
            throw new ArgumentException("A 2D mesh has no singular edges. Give its corners alone.", nameof(edges));
        }

        LagrangeElement.CheckDegree(coarse.Dimension, degree);
        CheckCells(coarse, cells);
        if (corners.Contains(null) || edges.Contains(null))
        {
            throw new ArgumentException("A corner or an edge is null.");
        }

        (Mesh mesh, SingularVertices singular) = Rebasing.OnRootsOrLeaves(
            coarse, at => (at, new SingularVertices(at.Coarse, [.. corners.Select(corner => corner.Position)])),
            cancellationToken);
        Corner[] snapped = [.. corners.Select(corner =>
            new Corner(singular.Positions[singular.NumberOf(corner.Position)], corner.Exponents, corner.Weight)
            {
                IsPlain = corner.IsPlain,
            })];
        var settings = new GreedySettings(degree, smallestCell, progress, cancellationToken);
        SingularEdge[] layered = isotropic ? [] : SingularSet.Layered(edges);
        Mesh? inLayers = layered.Length == 0
            ? null
            : new EdgeGrading(SingularSet.Of(mesh, snapped, layered), Errors(layered), cells, settings).Layered(notice);
        return inLayers ?? Greedy<Dim3>.ToCellCount(mesh, Errors([]), cells, settings);

        EdgeErrors Errors(SingularEdge[] withLayers) => new(mesh.Coarse, snapped, edges, withLayers, degree);
    }

    /// <summary>
    /// A mesh of at most so many cells, and nearly that many, with a small |u − Iu|₁. Each line along which u is singular gets
    /// layers, as far as it follows edges of the mesh. The other cells follow the true error.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function, or the components of a vector field.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells; at least those of the coarse mesh.</param>
    /// <param name="notice">Is told if a line has fewer layers than the degree needs, or none, and why.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is bisected, and no layer is thinner.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh LayeredToCellCount(
        Mesh coarse, IReadOnlyList<IDecomposition> u, int degree, int cells, Action<string>? notice = null,
        Func<Point, double>? smallestCell = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var settings = new GreedySettings(degree, smallestCell, progress, cancellationToken);
        LineGrading? lines = Lines(coarse, u, settings, notice);
        CheckCells(coarse, cells);
        return lines?.ToCellCount(cells, notice) ?? ToCellCount(coarse, u, cells, settings);
    }

    /// <summary>
    /// A mesh on which the interpolant's H¹ error is at most the tolerance, and as a rule at least 0.8 times that, with layers as
    /// in <see cref="LayeredToCellCount"/>.
    /// </summary>
    /// <param name="coarse">The mesh to refine. Each singular point is a vertex of it.</param>
    /// <param name="u">The function, or the components of a vector field.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="tolerance">The largest ‖u − Iu‖ in H¹. One that cannot be reached is refused, with the reason.</param>
    /// <param name="notice">Is told if a line has fewer layers than the degree needs, or none, and why.</param>
    /// <param name="smallestCell">The size, at each place, below which no cell is bisected, and no layer is thinner.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Mesh LayeredToTolerance(
        Mesh coarse, IReadOnlyList<IDecomposition> u, int degree, double tolerance, Action<string>? notice = null,
        Func<Point, double>? smallestCell = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var settings = new GreedySettings(degree, smallestCell, progress, cancellationToken);
        if (Lines(coarse, u, settings, notice) is not { } lines || !(tolerance > 0 && double.IsFinite(tolerance)))
        {
            return ToTolerance(coarse, u, tolerance, settings);
        }

        return lines.ToTolerance(tolerance, notice);
    }

    private static LineGrading? Lines(
        Mesh coarse, IReadOnlyList<IDecomposition> u, GreedySettings settings, Action<string>? notice)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        ArgumentNullException.ThrowIfNull(u);
        if (u.Count == 0 || u.Contains(null))
        {
            throw new ArgumentException("Give one function, or the components of a field, and no null.", nameof(u));
        }

        return u.SelectMany(part => part.Terms).Any(term => term.Axis is not null)
            ? LineGrading.Of(Bind(coarse, u, settings.Degree).Continuous(), settings, notice)
            : null;
    }
}
