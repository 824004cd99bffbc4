using System.Runtime.CompilerServices;

namespace DslMesh;

// Where bodies touch along an edge, a walk through faces finds only one of its patches. All must be cut at one midpoint.
internal sealed unsafe partial class Bisector<TDim>
{
    // For each such edge, slots from which every patch is reached: a slot is followed by the cells that were split from it.
    private readonly Dictionary<VertexSet, List<int>>? pinches;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPinched(int cell) => pinches is not null && pinches.ContainsKey(RefinementEdge(cell));

    private VertexSet RefinementEdge(int cell) => VertexSet.Of(Cell(cell)[..2]);

    private bool Holds(int cell, VertexSet edge) => Cell(cell).Contains(edge.A) && Cell(cell).Contains(edge.B);

    /// <summary>The first cell from a slot on that has an edge.</summary>
    private int Holder(int slot, VertexSet edge)
    {
        while (!Holds(slot, edge))
        {
            slot = Next(slot);
        }

        return slot;
    }

    /// <returns>The cell to bisect first, or <see cref="Bisected"/> or <see cref="NoRoom"/>.</returns>
    private int BisectPinchedEdge(int cell)
    {
        (VertexSet edge, List<int> patches, int cells) = (RefinementEdge(cell), [], 0);
        foreach (int slot in pinches![edge])
        {
            int holder = Holder(slot, edge), count = 0;
            int first = RefinementEdge(holder) == edge ? GatherPatch(holder, out count, out _) : holder;
            if (first >= 0)
            {
                return first;
            }

            if (!patch.Take(count).Any(link => patches.Contains(Link.Cell(link))))
            {
                patches.Add(holder);
                cells += count;
            }
        }

        if (!MakeRoom(cells))
        {
            return NoRoom;
        }

        int middle = Midpoint(cell);
        foreach (int holder in patches)
        {
            GatherPatch(holder, out int count, out bool isOpen);
            SplitPatch(count, isOpen, edge.A, middle);
        }

        pinches.Remove(edge);
        pinches[VertexSet.Of([edge.A, middle])] = pinches[VertexSet.Of([edge.B, middle])] = patches;
        return Bisected;
    }
}
