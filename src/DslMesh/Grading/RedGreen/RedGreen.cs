namespace DslMesh;

/// <summary>
/// Grades triangles by red-green refinement in place of bisection. A red split makes four similar triangles, and green
/// bisections close the mesh, so only the shapes of the given cells and of their halves occur. The result keeps the groups and
/// the shape, and its digits at any depth. <see cref="Mesh.CellLevel"/> counts a red split as two bisections.
/// </summary>
public static class RedGreen
{
    /// <summary>The rule of <c>Grading.Unified</c>, applied to the red cells.</summary>
    /// <param name="coarse">A mesh of triangles, with a vertex at each singular point.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="delta">δ, between 0 and 1: the size of the cells far from the singular points.</param>
    /// <param name="gamma">The exponent to grade for; by default <c>Grading.Gamma(u)</c>.</param>
    /// <param name="smallestCell">The size below which no cell at a point is asked for.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The mesh is 3D, u does not suit it, a number is out of range, or the mesh would pass the depth or cell limit.
    /// </exception>
    public static Mesh Unified(
        Mesh coarse, IDecomposition u, int degree, double delta, double? gamma = null, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Grading.UnifiedRedGreen(
            Plane(coarse), u, delta, gamma, new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <summary>At most so many cells, with the red splits where they reduce the interpolation error of u most.</summary>
    /// <param name="coarse">A mesh of triangles, with a vertex at each singular point.</param>
    /// <param name="u">The function.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells, green ones included.</param>
    /// <param name="smallestCell">The size at which cells near a point are split no more.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The mesh is 3D, u does not suit it, or a number is out of range.</exception>
    public static Mesh ToCellCount(
        Mesh coarse, IDecomposition u, int degree, int cells, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ToCellCount(coarse, [u], cells, new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <summary>At most so many cells, graded for an unknown function with the given corners.</summary>
    /// <param name="coarse">A mesh of triangles, with a vertex at each corner.</param>
    /// <param name="corners">The points and their exponents.</param>
    /// <param name="degree">The polynomial degree p.</param>
    /// <param name="cells">The most cells, green ones included.</param>
    /// <param name="smallestCell">The size at which cells near a point are split no more.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The mesh is 3D, a corner is no vertex, or a number is out of range.</exception>
    public static Mesh ToCellCount(
        Mesh coarse, IReadOnlyList<Corner> corners, int degree, int cells, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Grading.ToRedGreenCount(
            Plane(coarse), corners, cells, new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <summary>Refines by markings of your own. Green cells are made once, at the end, so none is ever refined.</summary>
    /// <param name="coarse">A mesh of triangles.</param>
    /// <param name="rounds">
    /// Each is asked about every red cell; then the marked ones are split, with those that must follow.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The mesh is 3D, or would pass the depth or cell limit.</exception>
    public static Mesh Refine(Mesh coarse, IEnumerable<Func<RedCell, bool>> rounds, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(rounds);
        using var tree = new RedTree(Plane(coarse), "Mark fewer or larger cells.");
        foreach (Func<RedCell, bool> isMarked in rounds)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ArgumentNullException.ThrowIfNull(isMarked, nameof(rounds));
            Enumerable.Range(0, tree.Cells.Count).Where(cell => tree.IsLeaf(cell) && isMarked(Describe(cell))).ToList()
                .ForEach(tree.Refine);
        }

        return tree.ToMesh(tree.Now);

        RedCell Describe(int cell)
        {
            (int root, int level) = (tree.Cells.Label(cell), tree.Cells.Level(cell));
            tree.Cells.CornersFrom(cell, default, out Simplex corners);
            corners = CellMap.Of(coarse.Coarse, root)?.Corners(default, corners) ?? corners;
            double straight = coarse.Coarse.Sizes[root] * MeshLimits.SizeFactors(2)[level];
            return new RedCell(corners[0], corners[1], corners[2], TrueShape.Of(coarse.Coarse, tree.Cells, cell, straight).Size);
        }
    }

    internal static Mesh ToCellCount(Mesh coarse, IReadOnlyList<IDecomposition> u, int cells, GreedySettings settings) =>
        Grading.ToRedGreenCount(Plane(coarse), u, cells, settings);

    private static Mesh Plane(Mesh coarse)
    {
        ArgumentNullException.ThrowIfNull(coarse);
        return coarse.Dimension == 2 ? coarse : throw new ArgumentException(
            "Red-green refinement is for triangles, but the mesh has tetrahedra. Grade it by bisection.", nameof(coarse));
    }
}
