using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// For each node, the cells that have it, from the last to the first. With these a row is summed by one thread in one order.
/// Each thread links the cells of its own stretch of the mesh, and a walk goes through the stretches in turn.
/// </summary>
internal sealed class Incidence
{
    private const int SmallestStretch = 1 << 14;
    private const int MostStretches = 4;

    public Incidence(LagrangeSpace space, CancellationToken cancellationToken)
    {
        int cells = space.Mesh.CellCount, perCell = space.Element.NodeCount;
        int stretches = Math.Clamp(cells / SmallestStretch, 1, Math.Min(MostStretches, Parallelism.MaxThreads));
        (Last, Previous) = (new int[stretches][], LargeArray.Uninitialized<int>(space.Numbering.CellNodes.Length));
        Parallelism.For(stretches, stretch => Last[^(stretch + 1)] = Link(space, Start(stretch), Start(stretch + 1)), cancellationToken);

        int Start(int stretch) => (int)((long)cells * stretch / stretches) * perCell;
    }

    /// <summary>For each stretch and each node, its last place in <see cref="NodeNumbering.CellNodes"/>, or −1.</summary>
    public int[][] Last { get; }

    /// <summary>For each place, the one before it with the same node in the same stretch, or −1.</summary>
    public int[] Previous { get; }

    /// <summary>The sum over a node's places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(int node, double[] byPlace)
    {
        double sum = 0;
        foreach (int[] last in Last)
        {
            for (int place = last[node]; place >= 0; place = Previous[place])
            {
                sum += byPlace[place];
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Link(LagrangeSpace space, int start, int end)
    {
        int[] last = LargeArray.Uninitialized<int>(space.NodeCount), nodes = space.Numbering.CellNodes, previous = Previous;
        last.AsSpan().Fill(-1);
        for (int place = start; place < end; place++)
        {
            ref int head = ref last[nodes[place]];
            (previous[place], head) = (head, place);
        }

        return last;
    }
}
