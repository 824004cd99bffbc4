namespace DslMesh.Tool;

/// <summary>The sides of a mesh's cells, each as a <see cref="Link"/>.</summary>
internal static class Sides
{
    public static IEnumerable<int> OnBoundary(Mesh mesh) => Enumerable.Range(0, mesh.Neighbours.Length)
        .Where(index => mesh.Neighbours[index] < 0)
        .Select(index => Link.To(index / (mesh.Dimension + 1), index % (mesh.Dimension + 1)));

    public static bool IsOnBoundary(Mesh mesh, int link) => mesh.Neighbours[Link.Index(link, mesh.Dimension)] < 0;
}
