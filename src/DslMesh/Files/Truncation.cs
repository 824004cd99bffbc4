namespace DslMesh;

/// <summary>Takes back the bisections that a file cannot hold, and keeps a function's values at the nodes that remain.</summary>
internal static class Truncation
{
    public static IReadOnlyList<LagrangeFunction> Of(
        IReadOnlyList<LagrangeFunction> components, Mesh coarse, Func<Point, double> limit, CancellationToken cancellationToken)
    {
        (Mesh deep, Mesh mesh) = (components[0].Mesh, coarse);
        if (Enumerable.Range(0, deep.CellCount).All(cell => CanHalve(deep, cell)))
        {
            return components;
        }

        while (Bisected(mesh, deep).Where(cell => CanHalve(mesh, cell)).ToArray() is [_, ..] marked)
        {
            mesh = mesh.Refine(marked, cancellationToken);
        }

        if (mesh.CellCount == deep.CellCount)
        {
            return components;
        }

        var space = new LagrangeSpace(mesh, components[0].Space.Degree, cancellationToken);
        return [.. components.Select(component => Restrict(component, space, cancellationToken))];

        bool CanHalve(Mesh of, int cell)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return of.CellSize(cell) > limit(of.CornersFrom(cell, default).Barycentre(of.Dimension));
        }
    }

    /// <summary>The cells that the deep mesh has bisected. Both meshes list their cells depth first.</summary>
    private static IEnumerable<int> Bisected(Mesh mesh, Mesh deep)
    {
        for (int cell = 0, first = 0; cell < mesh.CellCount; first = EndOfParts(deep, first, mesh.CellLevel(cell++)))
        {
            if (deep.CellLevel(first) > mesh.CellLevel(cell))
            {
                yield return cell;
            }
        }
    }

    /// <summary>Goes cell by cell, since a position alone does not tell the banks of a crack apart.</summary>
    private static LagrangeFunction Restrict(LagrangeFunction field, LagrangeSpace space, CancellationToken cancellationToken)
    {
        (Mesh deep, Mesh mesh) = (field.Mesh, space.Mesh);
        double[] values = new double[space.NodeCount];
        for (int cell = 0, first = 0; cell < mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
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
