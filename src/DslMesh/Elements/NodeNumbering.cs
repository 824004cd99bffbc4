using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Numbers the nodes of a space: the vertices keep their numbers, and the rest follow in the order of the cells. The nodes
/// inside an edge or face are consecutive, in an order that depends only on the numbers of its vertices, so all cells agree.
/// </summary>
internal sealed class NodeNumbering
{
    public const int BlockSize = 4096;

    private readonly Mesh mesh;
    private readonly LagrangeElement element;

    public NodeNumbering(Mesh mesh, LagrangeElement element)
    {
        (this.mesh, this.element, Count) = (mesh, element, mesh.VertexCount);
        if (mesh.CellCount > element.MostCells)
        {
            throw new ArgumentException(Invariant(
                $"The mesh has {mesh.CellCount:N0} cells; the limit at this degree is {element.MostCells:N0}. Use fewer cells or a lower degree."));
        }

        BlockStarts = new int[Parallelism.ChunkCount(mesh.CellCount, BlockSize)];
        OwnedParts = LargeArray.Uninitialized<ushort>(mesh.CellCount);
        CellNodes = element.Degree == 1 ? mesh.Cells : LargeArray.Uninitialized<int>(mesh.CellCount * element.NodeCount);
        ClaimVertices();
        if (element.Degree > 1)
        {
            NumberOtherParts();
        }
    }

    /// <summary>For every <see cref="BlockSize"/> cells, the first node that they add beyond the vertices.</summary>
    public int[] BlockStarts { get; }

    public int Count { get; private set; }

    /// <summary>The element's nodes for each cell in turn.</summary>
    public int[] CellNodes { get; }

    /// <summary>Bit i is set if the cell is the first one that has part i of the element.</summary>
    public ushort[] OwnedParts { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClaimVertices()
    {
        int[] cells = mesh.Cells;
        byte[] seen = LargeArray.Zeroed<byte>(mesh.VertexCount);
        for (int cell = 0, at = 0, corners = mesh.Dimension + 1; cell < OwnedParts.Length; cell++)
        {
            int owned = 0;
            for (int corner = 0; corner < corners; corner++)
            {
                ref byte mark = ref seen[cells[at++]];
                owned |= (mark ^ 1) << corner;
                mark = 1;
            }

            OwnedParts[cell] = (ushort)owned;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberOtherParts()
    {
        int corners = mesh.Dimension + 1, perCell = element.NodeCount, count = Count;
        int[] cells = mesh.Cells, neighbours = mesh.Neighbours, table = CellNodes;
        LagrangeElement.Part[] parts = element.Parts;
        int[] places = PlacesInParts();

        // Facets pass their first node on to the neighbour; edges in 3D have too many cells for that.
        EdgeTable? edges = corners == 4 ? new EdgeTable(mesh.VertexCount, mesh.VertexCount + mesh.CellCount * 9L / 8) : null;
        int firstFacet = corners == 3 ? 3 : 10;
        for (int cell = 0; cell < OwnedParts.Length; cell++)
        {
            if (cell % BlockSize == 0)
            {
                BlockStarts[cell / BlockSize] = count;
            }

            ReadOnlySpan<int> vertices = cells.AsSpan(cell * corners, corners);
            Span<int> nodes = table.AsSpan(cell * perCell, perCell);
            ReadOnlySpan<int> place = places.AsSpan(OrderCode(vertices) * perCell, perCell);
            for (int corner = 0; corner < vertices.Length; corner++)
            {
                nodes[corner] = vertices[corner];
            }

            int owned = 0;
            for (int i = corners; i < parts.Length; i++)
            {
                (int mask, int local, int inside) = parts[i];
                int first = count;
                if (i < firstFacet)
                {
                    first = edges!.GetOrAdd(vertices[int.TrailingZeroCount(mask)], vertices[int.Log2(mask)], count);
                }
                else if (i < firstFacet + corners)
                {
                    // Facets are listed by rising mask, which is by falling side.
                    int lastFacet = firstFacet + corners - 1, facing = neighbours[cell * corners + lastFacet - i];
                    if (Link.Cell(facing) > cell)
                    {
                        table[Link.Cell(facing) * perCell + parts[lastFacet - Link.Side(facing)].FirstNode] = count;
                    }
                    else if (facing >= 0)
                    {
                        first = nodes[local];
                    }
                }

                int isNew = first == count ? 1 : 0;
                owned |= isNew << i;
                count += isNew * inside;
                for (int node = local; node < local + inside; node++)
                {
                    nodes[node] = first + place[node];
                }
            }

            OwnedParts[cell] |= (ushort)owned;
        }

        Count = count;
    }

    /// <summary>One bit for each pair of corners: whether the earlier one has the larger vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OrderCode(ReadOnlySpan<int> v)
    {
        int code = (v[0] > v[1] ? 1 : 0) | (v[0] > v[2] ? 2 : 0) | (v[1] > v[2] ? 4 : 0);
        return v.Length == 3 ? code : code | (v[0] > v[3] ? 8 : 0) | (v[1] > v[3] ? 16 : 0) | (v[2] > v[3] ? 32 : 0);
    }

    /// <summary>For each order code and each node, its place in its part when the corners are sorted by vertex.</summary>
    private int[] PlacesInParts()
    {
        int corners = mesh.Dimension + 1;
        int[] places = new int[64 * element.NodeCount];
        Span<int> ranks = new int[corners], sorted = new int[corners];
        for (int digits = 0; digits < 1 << (2 * corners); digits++)
        {
            int seen = 0;
            for (int corner = 0; corner < corners; corner++)
            {
                ranks[corner] = (digits >> (2 * corner)) & 3;
                seen |= 1 << ranks[corner];
            }

            for (int node = 0; seen == (1 << corners) - 1 && node < element.NodeCount; node++)
            {
                // The same node of the part of this size that holds corners 0, 1, …
                sorted.Clear();
                int size = 0;
                for (int rank = 0; rank < corners; rank++)
                {
                    sorted[size] = element.Index(node)[ranks.IndexOf(rank)];
                    size += sorted[size] > 0 && rank < corners - 1 ? 1 : 0;
                }

                int twin = element.NodeAt(sorted);
                places[OrderCode(ranks) * element.NodeCount + node] = twin - element.PartOf(twin).FirstNode;
            }
        }

        return places;
    }
}
