using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// For each node, its places, rising: each is a cell and the node's number in it. With these a row is summed by one thread in one
/// order. Each thread sorts the places of its own stretch of cells, and a walk goes through the stretches in turn.
/// </summary>
internal sealed class Incidence
{
    /// <summary>So many entries follow the last of <see cref="Places"/>, for kernels that look ahead.</summary>
    public const int Ahead = 24;

    private const int SmallestStretch = 1 << 14;
    private const int MostStretches = 4;

    /// <param name="space">The space.</param>
    /// <param name="listed">The cells that count, rising; null for all.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Incidence(LagrangeSpace space, int[]? listed, CancellationToken cancellationToken)
    {
        int cells = listed?.Length ?? space.Mesh.CellCount, perCell = space.Element.NodeCount;
        Shift = int.Log2(perCell - 1) + 1;
        int stretches = Math.Clamp(cells / SmallestStretch, 1, Math.Min(MostStretches, Parallelism.MaxThreads));
        (Starts, Places) = (new int[stretches][], LargeArray.Uninitialized<int>(cells * perCell + Ahead));
        Parallelism.For(stretches, i => Starts[i] = Sort(space, listed, First(i), First(i + 1)), cancellationToken);
        Places.AsSpan(^Ahead).Clear();

        int First(int stretch) => (int)((long)cells * stretch / stretches);
    }

    /// <summary>For each stretch, where the places of each node start, and where those of the last one end.</summary>
    public int[][] Starts { get; }

    public int[] Places { get; }

    /// <summary>So many low bits of a place are the node's number in the cell.</summary>
    public int Shift { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Cell, int Local) Split(int place) => (place >> Shift, place & ((1 << Shift) - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sort(LagrangeSpace space, int[]? listed, int first, int end)
    {
        int[] starts = LargeArray.Zeroed<int>(space.NodeCount + 1), nodes = space.Numbering.CellNodes, places = Places;
        (int perCell, int shift) = (space.Element.NodeCount, Shift);
        for (int i = first, run = listed is null ? end - first : 1; i < end; i += run)
        {
            foreach (int node in nodes.AsSpan((listed?[i] ?? i) * perCell, run * perCell))
            {
                starts[node + 1]++;
            }
        }

        for (int node = 0, total = first * perCell; node < starts.Length; node++)
        {
            (starts[node], total) = (total, total + starts[node]);
        }

        for (int i = first; i < end; i++)
        {
            int cell = listed?[i] ?? i, place = cell << shift;
            foreach (int node in nodes.AsSpan(cell * perCell, perCell))
            {
                places[starts[node + 1]++] = place++;
            }
        }

        return starts;
    }
}
