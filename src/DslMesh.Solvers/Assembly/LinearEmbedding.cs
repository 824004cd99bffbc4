using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The transfer from the linear functions on a mesh to a space of higher degree on it.</summary>
internal static class LinearEmbedding
{
    public static Transfer Into(LagrangeSpace space, Incidence incidence, CancellationToken cancellationToken)
    {
        Mesh mesh = space.Mesh;
        if (space.Degree == 2)
        {
            return new MidpointTransfer(EdgeEnds(space), mesh.VertexCount);
        }

        double[] hats = SolverBasis.Of(space.Element).Hats;
        return new SparseTransfer(SparseRows.Build(space.NodeCount, mesh.VertexCount, Fill, cancellationToken));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int node, RowBuilder builder)
        {
            int place = -1, corners = mesh.Dimension + 1;
            foreach (int[] last in incidence.Last)
            {
                place = Math.Max(place, last[node]);
            }

            (int cell, int local) = Math.DivRem(place, space.Element.NodeCount);
            for (int corner = 0; corner < corners && place >= 0; corner++)
            {
                if (hats[local * corners + corner] != 0)
                {
                    builder.Add(mesh.Cells[cell * corners + corner], hats[local * corners + corner]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] EdgeEnds(LagrangeSpace space)
    {
        int[] ends = LargeArray.Uninitialized<int>(2 * space.NodeCount), table = space.Numbering.CellNodes;
        for (int at = 0; at < 2 * space.Mesh.VertexCount; at++)
        {
            ends[at] = at >> 1;
        }

        LagrangeElement.Part[] edges = space.Element.Parts[(space.Mesh.Dimension + 1)..];
        for (int first = 0; first < table.Length; first += space.Element.NodeCount)
        {
            foreach ((int mask, int local, _) in edges)
            {
                int node = table[first + local];
                (ends[2 * node], ends[2 * node + 1]) = (table[first + int.TrailingZeroCount(mask)], table[first + int.Log2(mask)]);
            }
        }

        return ends;
    }
}
