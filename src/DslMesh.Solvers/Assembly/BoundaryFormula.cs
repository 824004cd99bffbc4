using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A decomposition as boundary data: each cell picks the branch and the pieces, so a slit has two values.</summary>
internal sealed class BoundaryFormula
{
    private readonly MeshFormulas? bound;
    private readonly LocalFormulas? loose;

    public BoundaryFormula(MeshFormulas formulas) => bound = formulas;

    public BoundaryFormula(Mesh mesh, IDecomposition u, CancellationToken cancellationToken = default)
    {
        try
        {
            bound = MeshFormulas.Bind(mesh, u, cancellationToken);
        }
        catch (ArgumentException) when (u.Dimension == mesh.Dimension)
        {
            // Data need not suit the inside of the mesh: their singular point may lie outside it.
            loose = new LocalFormulas(u, centre => centre);
        }
    }

    /// <param name="geometry">A cell, and points in it.</param>
    /// <param name="point">The point.</param>
    /// <param name="vertex">The vertex that it is, or −1. That goes by its own anchor: at a singular point, r must be 0.</param>
    public double Value(CellValues geometry, int point, int vertex = -1)
    {
        Mesh mesh = bound?.Mesh ?? geometry.Mesh;
        Point home = bound?.Singular.Home(mesh.Anchors[vertex < 0 ? mesh.Cell(geometry.Cell)[0] : vertex]) ?? geometry.Origin;
        Point offset = vertex < 0 ? geometry.Origin - home + geometry.Offset(point) : mesh.VertexFrom(vertex, home);
        Simplex corners = mesh.Coarse.Corners(geometry.Root);
        LocalFormula formula = bound is null
            ? loose!.On(corners[..(mesh.Dimension + 1)], geometry.Root, MeshShape.BendOf(mesh.Coarse, geometry.Root))
            : bound[mesh == geometry.Mesh ? geometry.Root : geometry.Cell];
        return formula.At(Quantity.Value, home, offset, out _);
    }
}
