namespace DslMesh;

/// <summary>The points of a VTK unstructured grid, the nodes of its cells in VTK's order, and its fields.</summary>
internal sealed record VtuGrid(Point[] Points, int[] Nodes, int Degree, IReadOnlyList<VtuArray> Fields)
{
    public IReadOnlyList<VtuArray> CellFields { get; init; } = [];

    public static VtuGrid Of(ExportedMesh mesh, IEnumerable<(string Name, IReadOnlyList<LagrangeFunction> Components)> fields) =>
        new(
        mesh.Points, mesh.NodesOf(mesh.Cells, VtkNodeOrder.Nodes), mesh.Order,
        [.. fields.Select(field => VtuArray.Of(field.Name, [.. field.Components.Select(part => ValuesIn(mesh, part))]))]);

    /// <summary>The values of a function at the nodes of a mesh, whose order is at least its degree.</summary>
    private static double[] ValuesIn(ExportedMesh mesh, LagrangeFunction function)
    {
        LagrangeSpace space = mesh.Space!;
        if (function.Space.Degree == space.Degree)
        {
            return function.NodalValues;
        }

        double[] values = new double[space.NodeCount], basis = new double[function.Space.Element.NodeCount];
        for (int node = 0; node < space.Element.NodeCount; node++)
        {
            function.Space.Element.Evaluate(space.Element.Position(node), basis);
            for (int cell = 0; cell < space.Mesh.CellCount; cell++)
            {
                mesh.CancellationToken.ThrowIfCancellationRequested();
                values[space.CellNodes(cell)[node]] = FieldSampler.Combine(function, cell, basis);
            }
        }

        return values;
    }
}
