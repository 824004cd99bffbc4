namespace DslMesh.Tool;

/// <summary>Where to cut a solid open. Uncut, its picture shows only the boundary values.</summary>
internal static class Cutaway
{
    private const int Samples = 1000;

    /// <summary>An inner vertex far from the boundary; null in 2D, or if there is no inner vertex.</summary>
    public static Point? Apex(Mesh mesh)
    {
        if (mesh.Dimension == 2)
        {
            return null;
        }

        int[] outer = [.. Sides.OnBoundary(mesh).SelectMany(link => Sides.Vertices(mesh, link)).Distinct()];
        (Point[] surface, Point[] inside) = (Sample(outer), Sample([.. Enumerable.Range(0, mesh.VertexCount).Except(outer)]));
        return inside.Length == 0 ? null : inside.MaxBy(point => surface.Min(other => (other - point).Length));

        Point[] Sample(int[] vertices) => [.. vertices.Where((_, i) => i % (1 + vertices.Length / Samples) == 0).Select(mesh.Vertex)];
    }
}
