namespace DslMesh;

/// <summary>Fields that follow from a solution's derivatives. At each node they have the mean over its cells.</summary>
internal static class NodalFields
{
    /// <summary>Gives the fields at a point, from the gradient and the flux of each component.</summary>
    public delegate void Reader(CellLaw law, int point, in Simplex gradients, in Simplex fluxes, Span<double> fields);

    public static LagrangeFunction[] Of(
        Form form, IReadOnlyList<LagrangeFunction> solution, int count, Reader read, CancellationToken cancellationToken)
    {
        (LagrangeSpace space, CellField field) = (solution[0].Space, new(form, solution));
        double[][] means = [.. Enumerable.Range(0, count).Select(_ => new double[space.NodeCount])];
        (int[] cellCounts, double[] own) = (new int[space.NodeCount], new double[count]);
        (Simplex gradients, Simplex fluxes, BasisTable table) = (default, default, BasisTable.AtNodes(space.Element));
        for (int cell = 0; cell < space.Mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            field.MoveTo(cell);
            field.Law.Sample(table);
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            for (int point = 0; point < nodes.Length; point++)
            {
                // Where two curved sides of a cell meet at 180°, the derivatives have no value.
                if (field.Geometry.Stretch(point) < 1e-6)
                {
                    continue;
                }

                field.Derivatives(point, ref gradients, ref fluxes);
                read(field.Law, point, gradients, fluxes, own);
                (int node, double scale) = (nodes[point], 1 / field.Geometry.Size);
                double share = 1.0 / ++cellCounts[node];
                for (int i = 0; i < count; i++)
                {
                    means[i][node] += share * (scale * own[i] - means[i][node]);
                }
            }
        }

        return Array.ConvertAll(means, values => new LagrangeFunction(space, values));
    }
}
