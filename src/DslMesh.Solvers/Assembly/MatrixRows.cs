using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// The rows of the matrix from <see cref="CellMatrices"/>, for a space's own degree or for the linear functions in it. The
/// unknowns of a node follow each other.
/// </summary>
internal sealed class MatrixRows
{
    private const int Ahead = Incidence.Ahead / 2;

    private readonly CellMatrices matrices;
    private readonly Incidence incidence;
    private readonly int[] table;
    private readonly int components, perCell, size, nodeCount;

    public MatrixRows(CellMatrices matrices, LagrangeSpace space, int components, int degree, Incidence incidence)
    {
        (this.matrices, this.incidence, this.components) = (matrices, incidence, components);
        (table, perCell) = (space.Numbering.CellNodes, space.Element.NodeCount);
        size = degree == 1 ? space.Mesh.Dimension + 1 : perCell;
        nodeCount = degree == 1 ? space.Mesh.VertexCount : space.NodeCount;
    }

    /// <summary>The whole matrix, if no cell takes the fast path.</summary>
    public SymmetricMatrix Assemble(bool[] isFixed, CancellationToken cancellationToken)
    {
        double[] diagonal = LargeArray.Uninitialized<double>(components * nodeCount);
        SparseRows lower = SparseRows.Build(
            diagonal.Length, diagonal.Length, (row, builder) => diagonal[row] = Add(row, builder), cancellationToken);
        return new SymmetricMatrix(diagonal, lower, isFixed);
    }

    /// <summary>Adds the terms of a row that lie below the diagonal, and returns the one on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public double Add(int row, RowBuilder builder)
    {
        (int node, int a) = components == 1 ? (row, 0) : Math.DivRem(row, components);
        double own = 0;
        Span<double> buffer = builder.Buffer(matrices.RowWidth);
        foreach (int[] starts in incidence.Starts)
        {
            for (int at = starts[node], end = starts[node + 1]; at < end; at++)
            {
                (int cell, int local) = incidence.Split(incidence.Places[at + Ahead]);
                matrices.Prefetch(cell, size < perCell, a * components, local);
                Cache.Prefetch(in table[cell * perCell]);
                (cell, local) = incidence.Split(incidence.Places[at]);
                ReadOnlySpan<int> nodes = table.AsSpan(cell * perCell, size);
                ref Term next = ref builder.Reserve(components * size);
                for (int b = 0; b < components; b++)
                {
                    ReadOnlySpan<double> entries = matrices.Row(cell, size < perCell, a * components + b, local, buffer);
                    own += a == b ? entries[local] : 0;
                    next = ref Put(ref next, row, nodes, b, entries);
                }

                builder.EndAt(ref next);
            }
        }

        return own;
    }

    /// <summary>A loop of its own, which has the registers to itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ref Term Put(ref Term next, int row, ReadOnlySpan<int> nodes, int component, ReadOnlySpan<double> entries)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(entries)[..nodes.Length];
        for (int other = 0, stride = components; other < nodes.Length; other++)
        {
            next = ref RowBuilder.PutLower(ref next, row, stride * nodes[other] + component, bits[other]);
        }

        return ref next;
    }
}
