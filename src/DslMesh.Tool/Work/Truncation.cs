namespace DslMesh.Tool;

/// <summary>Takes back the bisections that a file cannot hold, and keeps a function's values at the nodes that remain.</summary>
internal static class Truncation
{
    public static LagrangeFunction Of(
        LagrangeFunction field, Mesh coarse, Func<Point, double> limit, CancellationToken cancellationToken)
    {
        Mesh deep = field.Mesh;
        if (Enumerable.Range(0, deep.CellCount).All(cell => deep.CellSize(cell) > limit(deep.Vertex(deep.Cell(cell)[0]))))
        {
            return field;
        }

        // A cell was bisected if its barycentre lies in a smaller one; one bisection takes off at least a fifth of the size.
        var locator = PointLocator.Of(deep);
        double[] barycentric = new double[4];
        Mesh mesh = Grading.ToSize(
            coarse, point => 1.1 * deep.CellSize(locator.Find(point, barycentric)), limit, cancellationToken: cancellationToken);
        return mesh.CellCount == deep.CellCount ? field : Restrict(field, new LagrangeSpace(mesh, field.Space.Degree));
    }

    /// <summary>Goes cell by cell, since a position alone does not tell the banks of a crack apart.</summary>
    private static LagrangeFunction Restrict(LagrangeFunction field, LagrangeSpace space)
    {
        (Mesh deep, Mesh mesh) = (field.Mesh, space.Mesh);
        double[] values = new double[space.NodeCount];
        for (int cell = 0, first = 0; cell < mesh.CellCount; cell++)
        {
            // Both meshes list their cells depth first.
            int end = EndOfParts(deep, first, mesh.CellLevel(cell));
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            ReadOnlySpan<int> sources = end == first + 1
                ? field.Space.CellNodes(first)
                : SameNodes(space, cell, field.Space, first, end);
            for (int i = 0; i < nodes.Length; i++)
            {
                values[nodes[i]] = field.Values[sources[i]];
            }

            first = end;
        }

        return space.FromValues(values);
    }

    private static int EndOfParts(Mesh deep, int first, int level) =>
        deep.CellLevel(first) == level ? first + 1 : EndOfParts(deep, EndOfParts(deep, first, level + 1), level + 1);

    /// <summary>Each node of a cell is also a node of one of its parts.</summary>
    private static int[] SameNodes(LagrangeSpace space, int cell, LagrangeSpace deep, int first, int end)
    {
        Point origin = space.Mesh.OriginOf(cell);
        (int Node, Point Position)[] known =
            [.. Enumerable.Range(first, end - first).SelectMany(part => Nodes(deep, part, origin))];
        return [.. Nodes(space, cell, origin)
            .Select(node => known.MinBy(other => (other.Position - node.Position).MaxNorm).Node)];
    }

    private static IEnumerable<(int Node, Point Position)> Nodes(LagrangeSpace space, int cell, Point origin)
    {
        Simplex corners = space.Mesh.CornersFrom(cell, origin);
        return space.CellNodes(cell).ToArray().Select((node, i) => (node, corners.At(space.Element.Position(i))));
    }
}
