using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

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
    private readonly ulong reciprocal;

    private EdgeRows(LagrangeSpace space, int size, Incidence incidence, EdgeWeights<TDim> plain, MatrixRows? others)
    {
        (this.incidence, this.others, table, perCell) = (incidence, others, space.Numbering.CellNodes, space.Element.NodeCount);
        (weights, stiffness, diagonal) = (plain.Weights, plain.Matrices, LargeArray.Uninitialized<double>(size));
        reciprocal = ulong.MaxValue / (ulong)perCell + 1;
    }

    /// <summary>For each corner, its other corners and the edges to them, four bits apiece.</summary>
    private static ReadOnlySpan<int> Spokes => [0x33_12_01, 0x43_22_00, 0x53_21_10, 0x52_41_30];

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
        int size = degree == 1 ? space.Mesh.VertexCount : space.NodeCount;
        var rows = new EdgeRows<TDim>(space, size, incidence, plain, others);
        return new SymmetricMatrix(
            rows.diagonal, SparseRows.Build(size, size, degree == 1 ? rows.FillLinear : rows.Fill, cancellationToken), isFixed);
    }

    /// <summary>place / perCell, without a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint CellOf(int place) =>
        (uint)((((reciprocal >> 32) * (uint)place) + (((reciprocal & uint.MaxValue) * (uint)place) >> 32)) >> 32);

    /// <summary>
    /// The place at hand. On an adapted mesh the cells of the next rows lie anywhere, so they are asked for early.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(int* at, int* allNodes, double* allWeights)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(allNodes + at[Incidence.Ahead]);
            Sse.Prefetch0(allWeights + (nint)CellOf(at[Incidence.Ahead]) * EdgeWeights<TDim>.Count);
        }

        return *at;
    }

    /// <summary>Keeps a term only if it lies below the diagonal and is not 0, as at a right angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Put(ref Term terms, int count, int row, int column, double value)
    {
        Unsafe.Add(ref terms, count) = new Term(column, value);
        return count + ((column < row ? 1 : 0) & (BitConverter.DoubleToInt64Bits(value) << 1 != 0 ? 1 : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int row, RowBuilder builder)
    {
        (int edges, int size, double own) = (EdgeWeights<TDim>.Count, perCell, 0);
        fixed (int* places = incidence.Places, allNodes = table)
        fixed (double* allWeights = weights, allMatrices = stiffness)
        {
            foreach (int[] starts in incidence.Starts)
            {
                for (int* at = places + starts[row], stop = places + starts[row + 1]; at < stop; at++)
                {
                    int place = Next(at, allNodes, allWeights);
                    (uint cell, uint local) = (CellOf(place), (uint)place - CellOf(place) * (uint)size);
                    Debug.Assert(local < size && table[place] == row, "The place belongs to this row.");
                    double* w = allWeights + (nint)cell * edges, entry = allMatrices + local * size * edges;
                    ref Term terms = ref builder.Reserve(size);
                    int count = builder.TermCount;
                    own += Combine(w, entry + local * edges);
                    for (int* node = allNodes + (place - local), end = node + size; node < end; node++, entry += edges)
                    {
                        count = Put(ref terms, count, row, *node, Combine(w, entry));
                    }

                    builder.TermCount = count;
                }
            }
        }

        diagonal[row] = others is null ? own : own + others.Add(row, builder);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Combine(double* w, double* entry)
    {
        double value = w[0] * entry[0] + w[1] * entry[1] + w[2] * entry[2];
        return TDim.Value == 2 ? value : value + (w[3] * entry[3] + w[4] * entry[4] + w[5] * entry[5]);
    }

    /// <summary>For linear functions, an entry is minus the weight of its edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillLinear(int row, RowBuilder builder)
    {
        double own = 0;
        fixed (int* places = incidence.Places, allNodes = table)
        fixed (double* allWeights = weights)
        {
            foreach (int[] starts in incidence.Starts)
            {
                for (int* at = places + starts[row], stop = places + starts[row + 1]; at < stop; at++)
                {
                    int place = Next(at, allNodes, allWeights);
                    uint cell = CellOf(place);
                    int first = (int)cell * perCell, spokes = Spokes[place - first];
                    Debug.Assert(place - first <= TDim.Value && table[place] == row, "The row is a corner of the cell.");
                    double* w = allWeights + (nint)cell * EdgeWeights<TDim>.Count;
                    double a = w[(spokes >> 4) & 7], b = w[(spokes >> 12) & 7], c = TDim.Value == 2 ? 0 : w[spokes >> 20];
                    ref Term terms = ref builder.Reserve(TDim.Value);
                    int count = Put(ref terms, builder.TermCount, row, allNodes[first + (spokes & 3)], -a);
                    count = Put(ref terms, count, row, allNodes[first + ((spokes >> 8) & 3)], -b);
                    builder.TermCount = TDim.Value == 2
                        ? count
                        : Put(ref terms, count, row, allNodes[first + ((spokes >> 16) & 3)], -c);
                    own += TDim.Value == 2 ? a + b : a + b + c;
                }
            }
        }

        diagonal[row] = others is null ? own : own + others.Add(row, builder);
    }
}
