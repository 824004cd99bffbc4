namespace DslMesh;

/// <summary>Lets a refined mesh serve as a coarse one, when a singular point or a kink needs its vertices or facets.</summary>
internal static class Rebasing
{
    /// <summary>A cell must be this large a part of its coordinates for them to keep its shape.</summary>
    private const double SmallestCell = 1e-7;

    /// <summary>Binds to the mesh's own coarse cells or, if they are refused, to its present ones.</summary>
    public static T OnRootsOrLeaves<T>(Mesh mesh, Func<Mesh, T> bind, CancellationToken cancellationToken)
    {
        try
        {
            return bind(mesh);
        }
        catch (ArgumentException) when (!mesh.IsCoarse)
        {
            if (AsCoarse(mesh, cancellationToken) is not { } leaves)
            {
                throw;
            }

            return bind(leaves);
        }
    }

    /// <summary>
    /// The same cells and vertices, with the same future bisections; null if absolute coordinates cannot hold them.
    /// </summary>
    public static Mesh? AsCoarse(Mesh mesh, CancellationToken cancellationToken = default)
    {
        int dimension = mesh.Dimension;
        var points = new Point[mesh.VertexCount];
        for (int vertex = 0; vertex < points.Length; vertex++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            points[vertex] = mesh.Vertex(vertex);
        }

        int[] neighbours = LargeArray.CopyOf<int>(mesh.Neighbours);
        byte[] types = new byte[mesh.CellCount];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (mesh.StraightSize(cell) < Math.Max(SmallestCell * points[mesh.Cell(cell)[0]].MaxNorm, 1e-90))
            {
                return null;
            }

            types[cell] = (byte)BisectionType.After(mesh.Coarse.Types[mesh.CoarseCell(cell)], mesh.Levels[cell]);
            for (int side = 0; side <= dimension; side++)
            {
                ref int facing = ref neighbours[cell * (dimension + 1) + side];
                facing = facing < 0 ? ~Link.To(cell, side) : facing;
            }
        }

        var leaves = new CoarseMesh(dimension, points, mesh.Cells, neighbours, types)
        {
            CellGroups =
                [.. mesh.CellGroups.Select(group => new MeshGroup(dimension, group.Number, group.Name, mesh.CellsIn(group)))],
            FacetGroups = [.. mesh.FacetGroups.Select(group =>
                new MeshGroup(dimension - 1, group.Number, group.Name, mesh.SidesIn(group)))],
        };
        cancellationToken.ThrowIfCancellationRequested();
        leaves.Shape = mesh.Coarse.Shape?.Rebased(mesh, leaves);
        return mesh.IsCurved && leaves.Shape is null ? null : new Mesh(leaves);
    }
}
