using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Finds facets of a coarse mesh by their vertices.</summary>
internal readonly struct FacetSearch
{
    // The sorted vertices of the facets that are wanted, and a hash table of their numbers, from 1 on.
    private readonly Vector128<uint>[] facets;
    private readonly int[] table;

    private FacetSearch(int count) =>
        (facets, table) = (new Vector128<uint>[count + 1], new int[BitOperations.RoundUpToPowerOf2((2 * (uint)count) + 2)]);

    /// <summary>For every d vertex numbers, the <see cref="Link"/> to the first side that has them, or −1.</summary>
    public static int[] Find(CoarseMesh mesh, ReadOnlySpan<int> vertices) =>
        vertices.IsEmpty ? [] : new FacetSearch(vertices.Length / mesh.Dimension).Links(mesh, vertices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Links(CoarseMesh mesh, ReadOnlySpan<int> vertices)
    {
        int dimension = mesh.Dimension;
        (int[] links, int[] found) = (new int[facets.Length - 1], new int[facets.Length]);
        for (int i = 0; i < links.Length; i++)
        {
            ReadOnlySpan<int> v = vertices.Slice(i * dimension, dimension);
            facets[i + 1] = VertexSet.Sorted(Vector128.Create(v[0], v[1], dimension == 3 ? v[2] : -1, -1).AsUInt32());
            ref int number = ref NumberOf(facets[i + 1]);
            links[i] = number = number == 0 ? i + 1 : number;
            found[i + 1] = -1;
        }

        byte[] isNamed = new byte[mesh.Points.Length];
        foreach (int vertex in vertices)
        {
            if ((uint)vertex < (uint)isNamed.Length)
            {
                isNamed[vertex] = 1;
            }
        }

        for (int cell = mesh.CellCount - 1; cell >= 0; cell--)
        {
            ReadOnlySpan<int> v = mesh.Cell(cell);
            int named = isNamed[v[0]] + isNamed[v[1]] + isNamed[v[2]] + (dimension - 2) * isNamed[v[^1]];
            for (int side = 0; named >= dimension && side <= dimension; side++)
            {
                if (named - isNamed[v[side]] == dimension)
                {
                    Vector128<int> facet = Vector128.Create(v[0], v[1], v[2], dimension == 3 ? v[3] : -1)
                        | Vector128.Equals(Vector128<int>.Indices, Vector128.Create(side));
                    found[NumberOf(VertexSet.Sorted(facet.AsUInt32()))] = Link.To(cell, side);
                }
            }
        }

        foreach (ref int link in links.AsSpan())
        {
            link = found[link];
        }

        return links;
    }

    /// <summary>The place of a facet in the table, which holds 0 if it is not wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int NumberOf(Vector128<uint> facet)
    {
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong hash = ((facet.AsUInt64()[0] * Golden) + facet[2]) * Golden;
        int place = (int)(hash >> (BitOperations.LeadingZeroCount((ulong)table.Length) + 1));
        while (table[place] != 0 && facets[table[place]] != facet)
        {
            place = (place + 1) & (table.Length - 1);
        }

        return ref table[place];
    }
}
