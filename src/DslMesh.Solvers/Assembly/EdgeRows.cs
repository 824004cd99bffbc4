using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static DslMesh.RowBuilder;

namespace DslMesh;

/// <summary>
/// The rows of the matrix from <see cref="EdgeWeights{TDim}"/>, for a space's own degree or for the linear functions in it.
/// </summary>
internal sealed unsafe class EdgeRows<TDim>
    where TDim : struct, IDimension
{
    private readonly Incidence incidence;
    private readonly MatrixRows? others;
    private readonly int[] table;
    private readonly double[] weights, stiffness, diagonal;
    private readonly int perCell;
    private readonly bool isLinear;

    private EdgeRows(LagrangeSpace space, int degree, Incidence incidence, EdgeWeights<TDim> plain, MatrixRows? others)
    {
        (this.incidence, this.others, table, perCell) = (incidence, others, space.Numbering.CellNodes, space.Element.NodeCount);
        (weights, stiffness, isLinear) = (plain.Weights, plain.Matrices, degree == 1);
        diagonal = LargeArray.Uninitialized<double>(isLinear ? space.Mesh.VertexCount : space.NodeCount);
    }

    /// <param name="space">The space.</param>
    /// <param name="degree">The degree of the space, or 1.</param>
    /// <param name="incidence">The cells of each node of the space.</param>
    /// <param name="plain">The cells of the fast path.</param>
    /// <param name="others">The other cells, if there are any.</param>
    /// <param name="isFixed">The Dirichlet nodes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SymmetricMatrix Assemble(
        LagrangeSpace space, int degree, Incidence incidence, EdgeWeights<TDim> plain, MatrixRows? others, bool[] isFixed,
        CancellationToken cancellationToken)
    {
        var rows = new EdgeRows<TDim>(space, degree, incidence, plain, others);
        int size = rows.diagonal.Length;
        return new SymmetricMatrix(rows.diagonal, SparseRows.Build(size, size, rows.Fill, cancellationToken), isFixed);
    }

    /// <summary>On an adapted mesh the cells of the next rows lie anywhere, so they are asked for early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(nint cell, nint size, ref int allNodes, ref double allWeights)
    {
        Cache.Prefetch(Unsafe.AsPointer(ref Unsafe.Add(ref allNodes, cell * size)));
        Cache.Prefetch(Unsafe.AsPointer(ref Unsafe.Add(ref allWeights, cell * EdgeWeights<TDim>.Count)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Combine(ref double w, ref double entry)
    {
        Vector128<double> sum = Vector128.LoadUnsafe(ref w) * Vector128.LoadUnsafe(ref entry);
        return TDim.Value == 2
            ? Vector128.Sum(sum) + Unsafe.Add(ref w, 2) * Unsafe.Add(ref entry, 2)
            : Vector128.Sum(sum + Vector128.LoadUnsafe(ref w, 2) * Vector128.LoadUnsafe(ref entry, 2)
                + Vector128.LoadUnsafe(ref w, 4) * Vector128.LoadUnsafe(ref entry, 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Term PutSpoke(ref Term next, int row, ref byte spoke, ref int nodes, ref double weights, out double weight)
    {
        ref double own = ref Unsafe.Add(ref weights, Unsafe.Add(ref spoke, 4));
        weight = own;
        return ref PutLower(ref next, row, Unsafe.Add(ref nodes, spoke), Unsafe.As<double, long>(ref own) ^ long.MinValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int row, RowBuilder builder)
    {
        double own = 0;
        foreach (int[] starts in incidence.Starts)
        {
            (int first, int count) = (starts[row], starts[row + 1] - starts[row]);
            if (count == 0)
            {
                continue;
            }

            ref Term next = ref builder.Reserve(count * perCell);
            ReadOnlySpan<int> places = incidence.Places.AsSpan(first, count);
            builder.EndAt(ref isLinear ? ref AddLinear(row, places, ref next, ref own) : ref Add(row, places, ref next, ref own));
        }

        diagonal[row] = others is null ? own : own + others.Add(row, builder);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ref Term Add(int row, ReadOnlySpan<int> places, ref Term next, ref double own)
    {
        (nint edges, nint size, int shift) = (EdgeWeights<TDim>.Count, perCell, incidence.Shift);
        foreach (ref readonly int place in places)
        {
            ref int allNodes = ref MemoryMarshal.GetArrayDataReference(table);
            ref double allWeights = ref MemoryMarshal.GetArrayDataReference(weights);
            Prefetch(Unsafe.Add(ref Unsafe.AsRef(in place), Incidence.Ahead) >> shift, size, ref allNodes, ref allWeights);
            nint cell = place >> shift, local = place - (cell << shift);
            Debug.Assert(local < size && table[cell * size + local] == row, "The place belongs to this row.");
            ref double w = ref Unsafe.Add(ref allWeights, cell * edges), entry = ref stiffness[local * size * edges];
            own += Combine(ref w, ref Unsafe.Add(ref entry, local * edges));
            foreach (int node in MemoryMarshal.CreateSpan(ref Unsafe.Add(ref allNodes, cell * size), (int)size))
            {
                next = ref PutLower(ref next, row, node, Combine(ref w, ref entry));
                entry = ref Unsafe.Add(ref entry, edges);
            }
        }

        return ref next;
    }

    /// <summary>For linear functions, an entry is minus the weight of its edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ref Term AddLinear(int row, ReadOnlySpan<int> places, ref Term next, ref double own)
    {
        // For each corner, its other corners and then the edges to them; each three are filled up to four.
        ReadOnlySpan<byte> allSpokes =
        [
            1, 2, 3, 0, 0, 1, 3, 0,
            0, 2, 3, 0, 0, 2, 4, 0,
            0, 1, 3, 0, 1, 2, 5, 0,
            0, 1, 2, 0, 3, 4, 5, 0,
        ];
        (nint size, int shift, double sum) = (perCell, incidence.Shift, own);
        ref int allNodes = ref MemoryMarshal.GetArrayDataReference(table);
        ref double allWeights = ref MemoryMarshal.GetArrayDataReference(weights);
        foreach (ref readonly int place in places)
        {
            Prefetch(Unsafe.Add(ref Unsafe.AsRef(in place), Incidence.Ahead) >> shift, size, ref allNodes, ref allWeights);
            nint cell = place >> shift;
            Debug.Assert(table[cell * size + (place & 3)] == row, "The row is a corner of the cell.");
            ref byte spokes = ref Unsafe.Add(ref MemoryMarshal.GetReference(allSpokes), 8 * (place & 3));
            ref int nodes = ref Unsafe.Add(ref allNodes, cell * size);
            ref double w = ref Unsafe.Add(ref allWeights, cell * EdgeWeights<TDim>.Count);
            next = ref PutSpoke(ref next, row, ref spokes, ref nodes, ref w, out double a);
            next = ref PutSpoke(ref next, row, ref Unsafe.Add(ref spokes, 1), ref nodes, ref w, out double b);
            if (TDim.Value == 3)
            {
                next = ref PutSpoke(ref next, row, ref Unsafe.Add(ref spokes, 2), ref nodes, ref w, out double c);
                (a, b) = (a + b, c);
            }

            sum += a + b;
        }

        own = sum;
        return ref next;
    }
}
