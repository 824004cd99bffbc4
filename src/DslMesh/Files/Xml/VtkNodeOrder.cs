namespace DslMesh;

/// <summary>
/// The order of nodes in VTK's Lagrange triangles and tetrahedra: corners, edges, faces, then the inside likewise.
/// </summary>
internal static class VtkNodeOrder
{
    private static readonly int[][] Edges = [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]];
    private static readonly int[][] Faces = [[0, 1, 3], [2, 3, 1], [0, 3, 2], [0, 2, 1]];

    /// <summary>Each node's barycentric coordinates, times the degree.</summary>
    public static IEnumerable<int[]> Nodes(int dimension, int degree)
    {
        int corners = dimension + 1;
        if (degree <= 0)
        {
            return degree == 0 ? [new int[corners]] : [];
        }

        int[][] parts = dimension switch
        {
            2 => [.. Edges[..3], [0, 1, 2]],
            _ => [.. Edges, .. Faces, [0, 1, 2, 3]],
        };
        return Enumerable.Range(0, corners)
            .Select(corner => Embed([degree - 1], [corner], corners))
            .Concat(parts.SelectMany(part => Inside(part.Length, degree).Select(node => Embed(node, part, corners))));
    }

    /// <summary>The nodes strictly inside a part, with one taken from each coordinate.</summary>
    private static IEnumerable<int[]> Inside(int corners, int degree) => corners == 2
        ? Enumerable.Range(0, degree - 1).Select(step => new[] { degree - 2 - step, step })
        : Nodes(corners - 1, degree - corners);

    private static int[] Embed(int[] inside, int[] part, int corners)
    {
        int[] node = new int[corners];
        for (int i = 0; i < part.Length; i++)
        {
            node[part[i]] = inside[i] + 1;
        }

        return node;
    }
}
