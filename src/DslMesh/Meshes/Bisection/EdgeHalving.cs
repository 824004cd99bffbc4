using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// Bisects every cell d times. Where that cuts every edge once, the result conforms by itself and each cell's children have their
/// places in advance, so it is written straight from a pattern, at twice the speed of the bisector.
/// </summary>
internal sealed unsafe class EdgeHalving<TDim>
    where TDim : struct, IDimension
{
    private const int CellsInChunk = 1 << 12;

    private readonly Mesh mesh;
    private readonly byte[] types;
    private readonly HalvingPattern pattern = HalvingPattern.Of(D);
    private readonly int[] cells, neighbours;
    private readonly ushort[] levels;

    private EdgeHalving(Mesh mesh, byte[] types)
    {
        (this.mesh, this.types) = (mesh, types);
        cells = LargeArray.Uninitialized<int>(mesh.Cells.Length << D);
        neighbours = LargeArray.Uninitialized<int>(cells.Length);
        levels = LargeArray.Uninitialized<ushort>(mesh.CellCount << D);

        // The kernels take entries and levels four at a time.
        Debug.Assert(mesh.Dimension == D && ((D + 1) << D) % 4 == 0 && (D == 2 || types.Length == mesh.CellCount));
    }

    private static int D => TDim.Value;

    /// <summary>Null if a cell has no pattern, or is deep enough for the limits to need checking.</summary>
    public static Mesh? TryRefine(Mesh mesh, CancellationToken cancellationToken) =>
        mesh.Levels.ContainsAnyExceptInRange((ushort)0, (ushort)(MeshLimits.SafeLevel - D))
        || (D == 2 ? [] : Types(mesh)) is not { } types
            ? null
            : new EdgeHalving<TDim>(mesh, types).Refine(cancellationToken);

    /// <summary>The type of each tetrahedron; null if one has no pattern.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[]? Types(Mesh mesh)
    {
        (byte[] types, ushort[] levels) = (LargeArray.Uninitialized<byte>(mesh.CellCount), mesh.Levels);
        for (int root = 0, cell = 0; root < mesh.Coarse.CellCount; root++)
        {
            for (int rootType = mesh.Coarse.Types[root], end = mesh.FirstCells[root + 1]; cell < end; cell++)
            {
                if ((types[cell] = (byte)BisectionType.After(rootType, levels[cell])) == HalvingPattern.Unsuited)
                {
                    return null;
                }
            }
        }

        return types;
    }

    private Mesh Refine(CancellationToken cancellationToken)
    {
        int chunks = Parallelism.ChunkCount(mesh.CellCount, CellsInChunk), count = mesh.VertexCount;
        Parallelism.For(chunks, Connect, cancellationToken);

        using Scratch<int> ends = Scratch<int>.Of((long)mesh.CellCount * D * (D + 1) + 2);
        EdgeTable? edges = D == 3 ? new EdgeTable(count, count + (mesh.CellCount * 9L / 8)) : null;
        for (int chunk = 0; chunk < chunks; chunk++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            count = Split(chunk, edges, ends.Items - (2L * mesh.VertexCount), count);
        }

        Debug.Assert(2L * (count - mesh.VertexCount) <= (long)mesh.CellCount * D * (D + 1));
        int added = count - mesh.VertexCount;
        int[] parents = Extended(mesh.Parents, 2 * added), anchors = Extended(mesh.Anchors, added);
        double[] offsets = Extended(mesh.Offsets, D * added);
        ends.First(2 * added).CopyTo(parents.AsSpan(mesh.Parents.Length));
        PlaceMidpoints(ends.Items, anchors, offsets, cancellationToken);
        int[] firstCells = Array.ConvertAll(mesh.FirstCells, cell => cell << D);
        return new Mesh(mesh.Coarse, cells, neighbours, levels, firstCells, anchors, offsets, parents);
    }

    private static T[] Extended<T>(T[] items, int more)
        where T : unmanaged
    {
        T[] longer = LargeArray.Uninitialized<T>(items.Length + more);
        items.CopyTo(longer, 0);
        return longer;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Connect(int chunk)
    {
        (int start, int end) = (chunk * CellsInChunk, Math.Min(mesh.CellCount, (chunk + 1) * CellsInChunk));
        (int entries, int perSide) = ((D + 1) << D, 1 << (D - 1));
        fixed (int* vertices = mesh.Cells, facing = mesh.Neighbours, all = neighbours)
        fixed (int* innerLinks = pattern.InnerLinks, firstEnds = pattern.FirstEnds)
        fixed (int* pieces = pattern.Pieces, facingLinks = pattern.FacingLinks)
        fixed (byte* typeOf = types)
        {
            for (nint cell = start; cell < end; cell++)
            {
                nint type = D == 2 ? 0 : typeOf[cell];
                int* links = all + (cell * entries), v = vertices + (cell * (D + 1)), inner = innerLinks + (type * entries);
                for (int entry = 0; entry < entries; entry += 4)
                {
                    (Vector128.Load(inner + entry) + Vector128.Create(Link.To((int)cell << D, 0))).Store(links + entry);
                }

                for (nint side = 0; side <= D; side++)
                {
                    // A piece of the boundary keeps the link of its coarse side.
                    int link = facing[(cell * (D + 1)) + side], isInner = ~(link >> 31), other = Link.Cell(link) & isInner;
                    Debug.Assert(other < mesh.CellCount);
                    int first = link < 0 ? link : Link.To(other << D, 0);
                    nint own = (4 * type) + side, theirs = Link.To(D == 2 ? 0 : typeOf[other], Link.Side(link));
                    int isReversed = v[firstEnds[own]] == vertices[((nint)other * (D + 1)) + firstEnds[theirs]] ? 0 : 1;
                    int* piece = pieces + (own * perSide), across = facingLinks + (((2 * theirs) + isReversed) * perSide);

                    // All is read first: a read after a write to a place that is not yet known may have to wait for it.
                    nint a = piece[0], b = piece[1], c = piece[perSide - 2], d = piece[perSide - 1];
                    Vector128<int> found = Vector128.Create(first) + (Vector128.Load(across) & Vector128.Create(isInner));
                    links[a] = found[0];
                    links[b] = found[1];
                    if (D == 3)
                    {
                        links[c] = found[2];
                        links[d] = found[3];
                    }
                }
            }
        }
    }

    /// <summary>Numbers the midpoints, notes their ends, and writes the children. Returns the new number of vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Split(int chunk, EdgeTable? edges, int* ends, int count)
    {
        (int start, int end) = (chunk * CellsInChunk, Math.Min(mesh.CellCount, (chunk + 1) * CellsInChunk));
        int entries = (D + 1) << D;
        int* byMask = stackalloc int[16];
        fixed (int* vertices = mesh.Cells, facing = mesh.Neighbours, all = cells, allMasks = pattern.Vertices)
        fixed (ushort* allLevels = levels)
        {
            for (nint cell = start; cell < end; cell++)
            {
                int* children = all + (cell * entries), v = vertices + (cell * (D + 1));
                int* masks = allMasks + (D == 2 ? 0 : types[cell] * entries);
                byMask[1] = v[0];
                byMask[2] = v[1];
                byMask[4] = v[2];
                if (D == 2)
                {
                    int* links = facing + (3 * cell);
                    byMask[3] = Note(Shared(all, Link.To((int)cell, 2), links[2], count), v[0], v[1], ends, ref count);
                    byMask[5] = Note(Shared(all, Link.To((int)cell, 1), links[1], count), v[0], v[2], ends, ref count);
                    byMask[6] = Note(Shared(all, Link.To((int)cell, 0), links[0], count), v[1], v[2], ends, ref count);
                }
                else
                {
                    byMask[8] = v[3];
                    byMask[3] = Note(edges!.GetOrAdd(v[0], v[1], count), v[0], v[1], ends, ref count);
                    byMask[5] = Note(edges.GetOrAdd(v[0], v[2], count), v[0], v[2], ends, ref count);
                    byMask[6] = Note(edges.GetOrAdd(v[1], v[2], count), v[1], v[2], ends, ref count);
                    byMask[9] = Note(edges.GetOrAdd(v[0], v[3], count), v[0], v[3], ends, ref count);
                    byMask[10] = Note(edges.GetOrAdd(v[1], v[3], count), v[1], v[3], ends, ref count);
                    byMask[12] = Note(edges.GetOrAdd(v[2], v[3], count), v[2], v[3], ends, ref count);
                }

                for (nint entry = 0; entry < entries; entry += 4)
                {
                    children[entry] = byMask[masks[entry]];
                    children[entry + 1] = byMask[masks[entry + 1]];
                    children[entry + 2] = byMask[masks[entry + 2]];
                    children[entry + 3] = byMask[masks[entry + 3]];
                }

                // Four levels at a time.
                ulong* level = (ulong*)(allLevels + (cell << D));
                level[0] = level[D - 2] = (ulong)(mesh.Levels[cell] + D) * 0x0001_0001_0001_0001;
            }
        }

        return count;
    }

    /// <summary>Counts a midpoint if it is new. The ends of an old one are written too, and later overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Note(int middle, int a, int b, int* ends, ref int count)
    {
        Debug.Assert((uint)middle <= (uint)count);
        ends[2 * (nint)count] = a;
        ends[(2 * (nint)count) + 1] = b;
        count += 1 + ((middle - count) >> 31);
        return middle;
    }

    /// <summary>
    /// The midpoint of a triangle's side: the one that an earlier neighbour has left in its children, or a new one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Shared(int* cells, int own, int facing, int fresh)
    {
        // The children are (v0, m2, m1), (v2, m2, m1), (v1, m2, m0) and (v2, m2, m0), where mi halves side i.
        int isOld = (int)(((long)(uint)facing - own) >> 63), link = facing & isOld;
        return fresh + ((cells[(12 * (nint)Link.Cell(link)) + ((0x128 >> (4 * Link.Side(link))) & 15)] - fresh) & isOld);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceMidpoints(int* ends, int[] allAnchors, double[] allOffsets, CancellationToken cancellationToken)
    {
        fixed (int* anchors = allAnchors)
        fixed (double* offsets = allOffsets)
        {
            for (int middle = mesh.VertexCount; middle < allAnchors.Length; middle++, ends += 2)
            {
                if (middle % CellsInChunk == 0)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                }

                Midpoints<TDim>.Place(middle, ends[0], ends[1], anchors, offsets, mesh.Coarse.Points);
            }
        }
    }
}
