using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// The <see cref="SolverBasis.SlopeProducts"/> by rows. On a straight cell with a constant C, a row of the matrix is a
/// combination of d² of them, which is made faster than it is stored and fetched.
/// </summary>
internal sealed class SlopeTable
{
    private readonly double[] entries;
    private readonly int square;

    public SlopeTable(int dimension, int nodes, double[] slopeProducts)
    {
        (square, Size, Width) = (dimension * dimension, nodes, (nodes + 3) & -4);
        entries = new double[nodes * square * Width];
        for (int i = 0; i < slopeProducts.Length; i++)
        {
            (int edges, int row, int column) = (i / (nodes * nodes), i / nodes % nodes, i % nodes);
            entries[(row * Width + (column & -4)) * square + 4 * edges + column % 4] = slopeProducts[i];
        }
    }

    /// <summary>The number of basis functions.</summary>
    public int Size { get; }

    /// <summary>The room that a row needs.</summary>
    public int Width { get; }

    /// <summary>A row of the matrix, from one factor for each pair of edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Row(int row, ReadOnlySpan<double> factors, Span<double> buffer)
    {
        Debug.Assert(factors.Length >= square && buffer.Length >= Width, "There are all factors, and there is room.");
        ref double entry = ref entries[row * Width * square], f = ref MemoryMarshal.GetReference(factors);
        for (int at = 0; at < Width; at += 4, entry = ref Unsafe.Add(ref entry, 4 * square))
        {
            Vector256<double> sum = Term(ref f, ref entry, 0) + Term(ref f, ref entry, 1)
                + (Term(ref f, ref entry, 2) + Term(ref f, ref entry, 3));
            if (square > 4)
            {
                sum += Term(ref f, ref entry, 4) + Term(ref f, ref entry, 5)
                    + (Term(ref f, ref entry, 6) + Term(ref f, ref entry, 7)) + Term(ref f, ref entry, 8);
            }

            sum.StoreUnsafe(ref MemoryMarshal.GetReference(buffer), (nuint)at);
        }

        return buffer[..Size];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Term(ref double factors, ref double entries, nuint edges) =>
        Unsafe.Add(ref factors, edges) * Vector256.LoadUnsafe(ref entries, 4 * edges);
}
