namespace DslMesh;

/// <summary>Where to cut a solid open. Uncut, its picture shows only the boundary values of a field.</summary>
internal static class Cutaway
{
    private const int Samples = 1000;

    /// <summary>
    /// The vertex where the field differs most from its value on the surface, if it has only one there; else a vertex deep
    /// inside.
    /// Null in 2D, or if no vertex lies inside.
    /// </summary>
    public static Point? Apex(LagrangeFunction? field, CancellationToken stop = default)
    {
        if (field is not { Mesh: { Dimension: 3 } solid, NodalValues: var values })
        {
            return null;
        }

        bool[] isOuter = new bool[solid.VertexCount];
        for (int side = 0; side < solid.Neighbours.Length; side++)
        {
            stop.ThrowIfCancellationRequested();
            for (int other = 1; other < 4 && solid.Neighbours[side] < 0; other++)
            {
                isOuter[solid.Cells[side ^ other]] = true;
            }
        }

        int[] outer = [.. Enumerable.Range(0, isOuter.Length).Where(vertex => isOuter[vertex])];
        int[] inner = [.. Enumerable.Range(0, isOuter.Length).Where(vertex => !isOuter[vertex])];
        if (inner.Length == 0)
        {
            return null;
        }

        double first = values[outer[0]];
        if (outer.All(vertex => values[vertex] == first))
        {
            return solid.Vertex(inner.MaxBy(vertex => Math.Abs(values[vertex] - first)));
        }

        Point[] surface = Sample(outer);
        return Sample(inner).MaxBy(point => surface.Min(other => (other - point).Length));

        Point[] Sample(int[] vertices) =>
            [.. vertices.Where((_, i) => i % (1 + vertices.Length / Samples) == 0).Select(solid.Vertex)];
    }
}
