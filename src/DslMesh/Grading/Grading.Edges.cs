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

        var grading = new EdgeGrading(coarse, corners, edges, cells, new(degree, smallestCell, progress, cancellationToken));
        return isotropic ? grading.Isotropic() : grading.Layered(notice);
    }
}
