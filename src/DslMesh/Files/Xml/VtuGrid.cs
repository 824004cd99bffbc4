namespace DslMesh;

/// <summary>The points of a VTK unstructured grid, the nodes of its cells in VTK's order, and its fields.</summary>
internal sealed record VtuGrid(Point[] Points, int[] Nodes, int Degree, IReadOnlyList<VtuArray> Fields)
{
    public IReadOnlyList<VtuArray> CellFields { get; init; } = [];

    public static VtuGrid Of(
        ExportedMesh mesh, LagrangeSpace space, IEnumerable<(string Name, IReadOnlyList<LagrangeFunction> Components)> fields)
    {
        int[][] indices = [.. VtkNodeOrder.Nodes(mesh.Dimension, space.Degree)];
        int[] straight = Array.ConvertAll(indices, index => space.Element.NodeAt(index));
        int[] flipped = Array.ConvertAll(indices, index => space.Element.NodeAt([index[1], index[0], .. index[2..]]));
        int[] nodes = LargeArray.Uninitialized<int>(mesh.Cells.Count * indices.Length);
        for (int cell = 0, next = 0; cell < mesh.Cells.Count; cell++)
        {
            ReadOnlySpan<int> own = space.CellNodes(cell);
            foreach (int local in mesh.IsFlipped(cell) ? flipped : straight)
            {
                nodes[next++] = own[local];
            }
        }

        return new VtuGrid(
            space.NodePositions(), nodes, space.Degree,
            [.. fields.Select(field => VtuArray.Of(field.Name, [.. field.Components.Select(part => ValuesIn(space, part))]))]);
    }

    /// <summary>The nodal values of a function in a space of at least its degree.</summary>
    private static double[] ValuesIn(LagrangeSpace space, LagrangeFunction function)
    {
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
                values[space.CellNodes(cell)[node]] = FieldSampler.Combine(function, cell, basis);
            }
        }

        return values;
    }
}
