using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

// For a caller whose cells jump through memory. Each kind of prefetch reads what the one before it has fetched.
internal sealed unsafe partial class Bisector<TDim>
{
    /// <param name="cells">The cells to copy.</param>
    /// <param name="numbers">Receives for each its vertices, their anchors, its label and its level.</param>
    /// <param name="places">Receives the offsets of those vertices.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(ReadOnlySpan<int> cells, Span<int> numbers, Span<double> places)
    {
        Debug.Assert(numbers.Length >= cells.Length * ((2L * D) + 4) && places.Length >= cells.Length * (D + 1L) * D);
        fixed (int* firstNumber = numbers)
        fixed (double* firstPlace = places)
        {
            int* number = firstNumber, allAnchors = anchors.Items;
            double* place = firstPlace, allOffsets = offsets.Items;
            foreach (int cell in cells)
            {
                int* record = Record(cell);
                for (int i = 0; i <= TDim.Value; i++, place += D)
                {
                    nint vertex = number[i] = record[i];
                    number[D + 1 + i] = allAnchors[vertex];
                    Unsafe.CopyBlockUnaligned(place, allOffsets + (vertex * D), (uint)D * sizeof(double));
                }

                number[(2 * D) + 2] = record[LabelAt];
                number[(2 * D) + 3] = Level(cell);
                number += (2 * D) + 4;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchCell(int cell)
    {
        Cache.Prefetch(Record(cell));
        Cache.Prefetch(Record(cell) + RecordLength - 1);
        Cache.Prefetch(states.Items + cell);
    }

    /// <summary>The neighbours and the vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchAround(int cell)
    {
        int* record = Record(cell);
        for (int i = 0; i <= D; i++)
        {
            Debug.Assert((uint)record[i] < (uint)vertexCount);
            Cache.Prefetch(records.Items + (((nint)record[LinksAt + i] >> 2) * RecordLength) + LinksAt);
            Cache.Prefetch(anchors.Items + record[i]);
            Cache.Prefetch(offsets.Items + ((nint)record[i] * D));
        }
    }

    /// <summary>A cell that shares the refinement edge, or the cell itself on the boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Partner(int cell) => Record(cell)[LinksAt + 2] is >= 0 and int facing ? Link.Cell(facing) : cell;
}
