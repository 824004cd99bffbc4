using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// For each node, its places in <see cref="NodeNumbering.CellNodes"/>, rising. With these a row is summed by one thread in one
/// order. Each thread sorts the places of its own stretch of cells, and a walk goes through the stretches in turn.
/// </summary>
internal sealed class Incidence
{
    /// <summary>So many entries follow the last of <see cref="Places"/>, for kernels that look ahead.</summary>
    public const int Ahead = 24;

    private const int SmallestStretch = 1 << 14;
    private const int MostStretches = 4;

    public Incidence(LagrangeSpace space, CancellationToken cancellationToken)
    {
        int cells = space.Mesh.CellCount, perCell = space.Element.NodeCount;
        int stretches = Math.Clamp(cells / SmallestStretch, 1, Math.Min(MostStretches, Parallelism.MaxThreads));
        (Starts, Places) = (new int[stretches][], LargeArray.Uninitialized<int>(cells * perCell + Ahead));
        Parallelism.For(stretches, i => Starts[i] = Sort(space, First(i), First(i + 1)), cancellationToken);
        Places.AsSpan(^Ahead).Clear();

        int First(int stretch) => (int)((long)cells * stretch / stretches) * perCell;
    }

    /// <summary>For each stretch, where the places of each node start, and where those of the last one end.</summary>
    public int[][] Starts { get; }

    public int[] Places { get; }

    /// <summary>The sum over a node's places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int node, double[] byPlace)
    {
        double sum = 0;
        foreach (int[] starts in Starts)
        {
            foreach (int place in Places.AsSpan(starts[node]..starts[node + 1]))
            {
                sum += byPlace[place];
            }
        }

        return sum;
    }

    /// <summary>The same for one component, where each cell has its numbers for one component after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int node, double[] byPlace, int component, int components, int perCell)
    {
        double sum = 0;
        foreach (int[] starts in Starts)
        {
            foreach (int place in Places.AsSpan(starts[node]..starts[node + 1]))
            {
                sum += byPlace[place + (place / perCell * (components - 1) + component) * perCell];
            }
        }

        return sum;
    }

    /// <summary>A node's first place, or −1 if no cell has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int node)
    {
        foreach (int[] starts in Starts)
        {
            if (starts[node] < starts[node + 1])
            {
                return Places[starts[node]];
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sort(LagrangeSpace space, int first, int end)
    {
        int[] starts = LargeArray.Zeroed<int>(space.NodeCount + 1), nodes = space.Numbering.CellNodes, places = Places;
        foreach (int node in nodes.AsSpan(first..end))
        {
            starts[node + 1]++;
        }

        for (int node = 0, total = first; node < starts.Length; node++)
        {
            (starts[node], total) = (total, total + starts[node]);
        }

        for (int place = first; place < end; place++)
        {
            places[starts[nodes[place] + 1]++] = place;
        }

        return starts;
    }
}
