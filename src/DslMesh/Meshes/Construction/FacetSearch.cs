using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Finds facets of a coarse mesh by their vertices.</summary>
internal static class FacetSearch
{
    /// <summary>For every d vertex numbers, the <see cref="Link"/> to the first side that has them, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Find(CoarseMesh mesh, ReadOnlySpan<int> vertices)
    {
        int dimension = mesh.Dimension;
        int[] links = new int[vertices.Length / dimension];
        var wanted = new Dictionary<VertexSet, int>(links.Length);
        byte[] isNamed = new byte[mesh.Points.Length];
        for (int i = 0; i < links.Length; i++)
        {
            wanted[VertexSet.Of(vertices.Slice(i * dimension, dimension))] = -1;
        }

        foreach (int vertex in vertices)
        {
            if ((uint)vertex < (uint)isNamed.Length)
            {
                isNamed[vertex] = 1;
            }
        }

        for (int cell = links.Length == 0 ? -1 : mesh.CellCount - 1; cell >= 0; cell--)
        {
            ReadOnlySpan<int> corners = mesh.Cell(cell);
            int named = isNamed[corners[0]] + isNamed[corners[1]] + isNamed[corners[2]] + (dimension - 2) * isNamed[corners[^1]];
            for (int side = 0; named >= dimension && side <= dimension; side++)
            {
                if (named - isNamed[corners[side]] == dimension && wanted.ContainsKey(VertexSet.Of(corners, side)))
                {
                    wanted[VertexSet.Of(corners, side)] = Link.To(cell, side);
                }
            }
        }

        for (int i = 0; i < links.Length; i++)
        {
            links[i] = wanted[VertexSet.Of(vertices.Slice(i * dimension, dimension))];
        }

        return links;
    }
}
