using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Numbers the nodes of a space: the vertices keep their numbers, and the rest follow in the order of the cells. The nodes
/// inside an edge or face are consecutive, in an order that depends only on the numbers of its vertices, so all cells agree.
/// </summary>
internal sealed unsafe class NodeNumbering
{
    public const int BlockSize = 4096, OrderCodes = 64;

    private readonly Mesh mesh;
    private readonly LagrangeElement element;

    public NodeNumbering(Mesh mesh, LagrangeElement element, CancellationToken cancellationToken)
    {
        (this.mesh, this.element) = (mesh, element);
        if (mesh.CellCount > element.MostCells)
        {
            throw new ArgumentException(
                Invariant($"The mesh has {mesh.CellCount:N0} cells; the limit at this degree is {element.MostCells:N0}. ")
                + "Use fewer cells or a lower degree.");
        }

        BlockStarts = new int[Parallelism.ChunkCount(mesh.CellCount, BlockSize)];
        OwnedParts = LargeArray.Uninitialized<ushort>(mesh.CellCount);
        CellNodes = element.Degree == 1 ? mesh.Cells : LargeArray.Uninitialized<int>(mesh.CellCount * element.NodeCount);
        Count = mesh.Dimension == 2 ? Number<Dim2>(cancellationToken) : Number<Dim3>(cancellationToken);
    }

    /// <summary>For every <see cref="BlockSize"/> cells, the first node that they add beyond the vertices.</summary>
    public int[] BlockStarts { get; }

    public int Count { get; }

    /// <summary>The element's nodes for each cell in turn.</summary>
    public int[] CellNodes { get; }

    /// <summary>Bit i is set if the cell is the first one that has part i of the element.</summary>
    public ushort[] OwnedParts { get; }

    /// <summary>One bit for each pair of corners: whether the earlier one has the larger vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OrderCode(ReadOnlySpan<int> v)
    {
        int code = Above(v[0], v[1]) | (Above(v[0], v[2]) << 1) | (Above(v[1], v[2]) << 2);
        return v.Length == 3 ? code : code | (Above(v[0], v[3]) << 3) | (Above(v[1], v[3]) << 4) | (Above(v[2], v[3]) << 5);

        // In a loop, the JIT would compile a condition as a branch.
        static int Above(int a, int b) => (b - a) >>> 31;
    }

    /// <summary>
    /// Goes through the cells in blocks, with a short loop for each job. They leave each part's first node in a list.
    /// </summary>
    private int Number<TDim>(CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        byte[] seen = LargeArray.Zeroed<byte>(mesh.VertexCount);
        (int count, bool isLinear) = (mesh.VertexCount, element.Degree == 1);

        // Facets pass their first node on to the neighbour; edges in 3D have too many cells for that.
        EdgeTable? edges = TDim.Value == 3 && !isLinear ? new EdgeTable(count, count + (mesh.CellCount * 9L / 8)) : null;
        int[] firsts = isLinear ? [] : new int[Math.Min(BlockSize, mesh.CellCount) * element.Parts.Length];
        Spot[] spots = isLinear ? [] : SpotsInParts();
        for (int block = 0; block < BlockStarts.Length; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int start, int end) = (block * BlockSize, Math.Min(mesh.CellCount, (block + 1) * BlockSize));
            BlockStarts[block] = count;
            ClaimVertices<TDim>(start, end, seen);
            if (!isLinear)
            {
                count = ClaimOtherParts<TDim>(start, end, count, edges, firsts);
                FillTable<TDim>(start, end, firsts, spots);
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClaimVertices<TDim>(int start, int end, byte[] marks)
        where TDim : struct, IDimension
    {
        fixed (int* cells = mesh.Cells)
        fixed (byte* seen = marks)
        {
            int* v = cells + ((nint)start * (TDim.Value + 1));
            foreach (ref ushort owned in OwnedParts.AsSpan(start..end))
            {
                (nint a, nint b, nint c, nint d) = (v[0], v[1], v[2], v[TDim.Value]);
                Debug.Assert(!new ReadOnlySpan<int>(v, TDim.Value + 1).ContainsAnyExceptInRange(0, marks.Length - 1));
                int old = seen[a] | (seen[b] << 1) | (seen[c] << 2) | (seen[d] << TDim.Value);
                seen[a] = seen[b] = seen[c] = seen[d] = 1;
                owned = (ushort)(old ^ ((2 << TDim.Value) - 1));
                v += TDim.Value + 1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ClaimOtherParts<TDim>(int start, int end, int count, EdgeTable? edges, int[] firstNodes)
        where TDim : struct, IDimension
    {
        LagrangeElement.Part[] parts = element.Parts;
        (int firstFacet, int interior) = TDim.Value == 2 ? (3, 6) : (10, 14);
        int onFacet = parts.Length > firstFacet ? parts[firstFacet].NodeCount : 0;
        int inside = parts.Length > interior ? parts[interior].NodeCount : 0;
        nint perCell = element.NodeCount;
        Debug.Assert(perCell > TDim.Value && CellNodes.Length == perCell * mesh.CellCount);
        Debug.Assert(firstNodes.Length >= (end - start) * parts.Length);
        fixed (int* neighbours = mesh.Neighbours, table = CellNodes, all = firstNodes)
        {
            int* firsts = all;
            for (int cell = start; cell < end; cell++, firsts += parts.Length)
            {
                int owned = TDim.Value == 2 ? 0 : ClaimEdges(mesh.Cells.AsSpan(4 * cell, 4), edges!, firsts, ref count);

                // Facets are listed by rising mask, which is by falling side. Until a cell's row of the table is filled, its
                // entry i holds the first node of side i. There are no branches here, since none could be predicted.
                for (int side = TDim.Value; onFacet > 0 && side >= 0; side--)
                {
                    int own = Link.To(cell, side), facing = neighbours[((nint)cell * (TDim.Value + 1)) + side];
                    int isOld = (int)(((long)(uint)facing - own) >> 63),
                        later = own + ((facing - own) & ~(isOld | (facing >> 31)));
                    Debug.Assert(interior <= parts.Length && (uint)Link.Cell(later) < (uint)mesh.CellCount);
                    firsts[interior - 1 - side] = count + ((table[(cell * perCell) + side] - count) & isOld);
                    table[(Link.Cell(later) * perCell) + Link.Side(later)] = count;
                    owned |= (isOld + 1) << (interior - 1 - side);
                    count += onFacet & ~isOld;
                }

                if (inside > 0)
                {
                    (firsts[interior], owned, count) = (count, owned | (1 << interior), count + inside);
                }

                OwnedParts[cell] |= (ushort)owned;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClaimEdges(ReadOnlySpan<int> v, EdgeTable edges, int* firsts, ref int count)
    {
        int owned = 0;
        for (int high = 1, part = 4; high < 4; high++)
        {
            for (int low = 0; low < high; low++, part++)
            {
                int isOld = ((firsts[part] = edges.GetOrAdd(v[low], v[high], count)) - count) >> 31;
                owned |= (isOld + 1) << part;
                count += (element.Degree - 1) & ~isOld;
            }
        }

        return owned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable<TDim>(int start, int end, int[] firstNodes, Spot[] allSpots)
        where TDim : struct, IDimension
    {
        (nint perCell, nint partCount) = (element.NodeCount, element.Parts.Length);
        Debug.Assert(allSpots.Length == OrderCodes * perCell && firstNodes.Length >= (end - start) * partCount);
        fixed (int* cells = mesh.Cells, table = CellNodes, all = firstNodes)
        fixed (Spot* spots = allSpots)
        {
            int* v = cells + ((nint)start * (TDim.Value + 1)), nodes = table + (start * perCell);
            for (int* firsts = all, last = table + (end * perCell); nodes < last; nodes += perCell, firsts += partCount)
            {
                Spot* spot = spots + (OrderCode(new(v, TDim.Value + 1)) * perCell);
                nodes[0] = *v++;
                nodes[1] = *v++;
                nodes[2] = *v++;
                if (TDim.Value == 3)
                {
                    nodes[3] = *v++;
                }

                for (nint node = TDim.Value + 1; node < perCell; node++)
                {
                    nodes[node] = firsts[spot[node].Part] + spot[node].Place;
                }
            }
        }
    }

    /// <summary>For each order code and each node, its part and its place there when the corners are sorted by vertex.</summary>
    private Spot[] SpotsInParts()
    {
        int corners = mesh.Dimension + 1;
        var spots = new Spot[OrderCodes * element.NodeCount];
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
                spots[OrderCode(ranks) * element.NodeCount + node] =
                    new Spot((uint)element.PartOf(node), twin - element.Parts[element.PartOf(twin)].FirstNode);
            }
        }

        return spots;
    }

    private readonly record struct Spot(uint Part, int Place);
}
