namespace DslMesh;

/// <summary>The order of nodes in Gmsh's complete elements: corners, edges, faces, then the inside likewise.</summary>
internal static class GmshNodeOrder
{
    private static readonly int[][] TriangleParts = [[0, 1], [1, 2], [2, 0], [0, 1, 2]];

    private static readonly int[][] TetrahedronParts =
        [[0, 1], [1, 2], [2, 0], [3, 0], [3, 2], [3, 1], [0, 2, 1], [0, 1, 3], [0, 3, 2], [3, 1, 2], [0, 1, 2, 3]];

    // A part of a box is given by its first corner, and the corner at the end of each of its axes.
    private static readonly int[][] QuadrilateralParts = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 1, 3]];

    private static readonly int[][] HexahedronParts =
    [
        [0, 1], [0, 3], [0, 4], [1, 2], [1, 5], [2, 3], [2, 6], [3, 7], [4, 5], [4, 7], [5, 6], [6, 7],
        [0, 3, 1], [0, 1, 4], [0, 4, 3], [1, 2, 5], [2, 3, 6], [4, 5, 7], [0, 1, 3, 4],
    ];

    private static readonly int[][] BoxCorners =
        [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];

    /// <summary>Each node's barycentric coordinates, times the degree.</summary>
    public static IEnumerable<int[]> Simplex(int dimension, int degree)
    {
        if (degree <= 0)
        {
            return degree == 0 ? [new int[dimension + 1]] : [];
        }

        return Enumerable.Range(0, dimension + 1)
            .Select(corner => Embed([degree - 1], [corner]))
            .Concat((dimension == 2 ? TriangleParts : TetrahedronParts)
                .SelectMany(part => Inside(part.Length).Select(node => Embed(node, part))));

        IEnumerable<int[]> Inside(int corners) => corners == 2
            ? Enumerable.Range(0, degree - 1).Select(step => new[] { degree - 2 - step, step })
            : Simplex(corners - 1, degree - corners);

        int[] Embed(int[] inside, int[] part) => [.. Enumerable.Range(0, dimension + 1)
            .Select(corner => Array.IndexOf(part, corner) is >= 0 and int at ? inside[at] + 1 : 0)];
    }

    /// <summary>Each node's three coordinates in the unit square or cube, times the degree.</summary>
    public static IEnumerable<int[]> Box(int dimension, int degree)
    {
        if (degree <= 0)
        {
            return degree == 0 ? [new int[3]] : [];
        }

        return Enumerable.Range(0, 1 << dimension)
            .Select(corner => Embed([], [corner]))
            .Concat((dimension == 2 ? QuadrilateralParts : HexahedronParts)
                .SelectMany(part => Inside(part.Length - 1).Select(node => Embed(node, part))));

        IEnumerable<int[]> Inside(int axes) =>
            axes == 1 ? Enumerable.Range(0, degree - 1).Select(step => new[] { step }) : Box(axes, degree - 2);

        int[] Embed(int[] inside, int[] part) => [.. BoxCorners[part[0]].Select((start, axis) =>
            degree * start + part.Skip(1).Select((end, i) => (inside[i] + 1) * (BoxCorners[end][axis] - start)).Sum())];
    }
}
