namespace DslMesh;

// Evaluation at points. The first call on a mesh builds a search tree; later ones allocate nothing, and any thread may make them.
public sealed partial class LagrangeFunction
{
    /// <summary>The value at a point of the closed domain. On a crack, it is that of one bank.</summary>
    /// <param name="point">The point.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public double Value(Point point) => TryGetValue(point, out double value) ? value : throw Outside(point);

    /// <summary>The value at a point in 2D.</summary>
    /// <param name="x">The first coordinate.</param>
    /// <param name="y">The second coordinate.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh, or the mesh is 3D.</exception>
    public double Value(double x, double y) => Mesh.Dimension == 2
        ? Value(new Point(x, y))
        : throw new ArgumentException("The mesh is 3D; give x, y and z.");

    /// <summary>The value at a point in 3D.</summary>
    /// <param name="x">The first coordinate.</param>
    /// <param name="y">The second coordinate.</param>
    /// <param name="z">The third coordinate.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public double Value(double x, double y, double z) => Value(new Point(x, y, z));

    /// <summary>The value at a point that may be outside the mesh.</summary>
    /// <param name="point">The point.</param>
    /// <param name="value">The value, or 0 outside.</param>
    /// <returns>Whether the point is in the closed domain, up to rounding.</returns>
    public bool TryGetValue(Point point, out double value) => Evaluate(point, stackalloc double[4], out value, []) >= 0;

    /// <summary>The gradient at a point of the closed domain. On a facet, it is that of one of the cells there.</summary>
    /// <param name="point">The point.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public Point Gradient(Point point)
    {
        Span<double> slopes = stackalloc double[3], barycentric = stackalloc double[4];
        int cell = Evaluate(point, barycentric, out _, slopes[..Mesh.Dimension]);
        Simplex normals = cell >= 0
            ? CellMap.BarycentricGradients(Mesh, cell, barycentric[..(Mesh.Dimension + 1)])
            : throw Outside(point);
        return slopes[0] * normals[1] + slopes[1] * normals[2] + slopes[2] * normals[3];
    }

    /// <summary>
    /// The cell at a point, or −1; the value; and, if there is room, the derivatives along the edges from corner 0.
    /// </summary>
    private int Evaluate(Point point, Span<double> barycentric, out double value, Span<double> slopes)
    {
        int cell = PointLocator.Of(Mesh).Find(point, barycentric);
        value = 0;
        if (cell < 0)
        {
            return cell;
        }

        ReadOnlySpan<int> nodes = Space.CellNodes(cell);
        Span<double> basis = stackalloc double[nodes.Length], basisSlopes = stackalloc double[slopes.Length * nodes.Length];
        Space.Element.Evaluate(barycentric, basis, basisSlopes);
        for (int node = 0; node < nodes.Length; node++)
        {
            value += basis[node] * NodalValues[nodes[node]];
            for (int edge = 0; edge < slopes.Length; edge++)
            {
                slopes[edge] += basisSlopes[edge * nodes.Length + node] * (NodalValues[nodes[node]] - NodalValues[nodes[0]]);
            }
        }

        return cell;
    }

    private ArgumentException Outside(Point point) => new(
        $"The point {point} is outside the mesh, which lies between {Mesh.Coarse.Bounds.Low} and {Mesh.Coarse.Bounds.High}. "
        + "TryGetValue allows for such points.",
        nameof(point));
}
