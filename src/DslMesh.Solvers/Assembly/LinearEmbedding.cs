using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The transfer from the linear functions on a mesh to a space of higher degree on it.</summary>
internal static class LinearEmbedding
{
    public static Transfer Into(LagrangeSpace space, int components, CancellationToken cancellationToken)
    {
        Mesh mesh = space.Mesh;
        if (space.Degree == 2)
        {
            return new MidpointTransfer(ForEach(components, EdgeEnds(space, cancellationToken)), components * mesh.VertexCount);
        }

        (double[] hats, int[] firstPlaces) = (SolverBasis.Of(space.Element).Hats, FirstPlaces(space));
        return new SparseTransfer(
            SparseRows.Build(components * space.NodeCount, components * mesh.VertexCount, Fill, cancellationToken).Transposed());

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, RowBuilder builder)
        {
            (int node, int component) = Math.DivRem(row, components);
            int place = firstPlaces[node], corners = mesh.Dimension + 1;
            (int cell, int local) = Math.DivRem(place, space.Element.NodeCount);
            for (int corner = 0; corner < corners && place >= 0; corner++)
            {
                if (hats[local * corners + corner] != 0)
                {
                    builder.Add(components * mesh.Cells[cell * corners + corner] + component, hats[local * corners + corner]);
                }
            }
        }
    }

    /// <summary>From the two ends of each node, those of each of its unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] ForEach(int components, int[] ends)
    {
        int[] all = components == 1 ? ends : LargeArray.Uninitialized<int>(components * ends.Length);
        for (int from = 0, to = 0; components > 1 && from < ends.Length; from += 2)
        {
            for (int component = 0; component < components; component++, to += 2)
            {
                (all[to], all[to + 1]) = (components * ends[from] + component, components * ends[from + 1] + component);
            }
        }

        return all;
    }

    /// <summary>Where each node first stands in <see cref="NodeNumbering.CellNodes"/>, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FirstPlaces(LagrangeSpace space)
    {
        (int[] table, int[] places) = (space.Numbering.CellNodes, LargeArray.Uninitialized<int>(space.NodeCount));
        places.AsSpan().Fill(-1);
        for (int place = space.Mesh.CellCount * space.Element.NodeCount - 1; place >= 0; place--)
        {
            places[table[place]] = place;
        }

        return places;
    }

    private static int[] EdgeEnds(LagrangeSpace space, CancellationToken cancellationToken)
    {
        int[] ends = LargeArray.Uninitialized<int>(2 * space.NodeCount);
        for (int at = 0; at < 2 * space.Mesh.Coarse.Points.Length; at++)
        {
            ends[at] = at >> 1;
        }

        CellChunks.For(space.Mesh, Fill, cancellationToken);
        return ends;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(CellChunk chunk)
        {
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                ReadOnlySpan<int> nodes = space.Numbering.CellNodes.AsSpan(cell * space.Element.NodeCount);
                for (int owned = space.Numbering.OwnedParts[cell]; owned != 0; owned &= owned - 1)
                {
                    (int mask, int local, _) = space.Element.Parts[int.TrailingZeroCount(owned)];
                    (ends[2 * nodes[local]], ends[2 * nodes[local] + 1]) =
                        (nodes[int.TrailingZeroCount(mask)], nodes[int.Log2(mask)]);
                }
            }
        }
    }
}
