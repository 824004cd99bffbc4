using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The cells of one kind in a grid.</summary>
internal sealed class CellBlock(CellKind kind)
{
    private readonly int nodesEach = kind.Nodes.Length;

    public CellKind Kind { get; set; } = kind;

    /// <summary>The points of all cells, cell by cell.</summary>
    public List<int> Nodes { get; } = [];

    /// <summary>The volume of its cells, were they straight.</summary>
    public double Volume { get; set; }

    public int Count => Nodes.Count / nodesEach;

    public Span<int> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => CollectionsMarshal.AsSpan(Nodes).Slice(cell * nodesEach, nodesEach);
    }

    /// <summary>Drops the cells that fail a test, and gives their number.</summary>
    public int Keep(Func<ReadOnlySpan<int>, bool> test)
    {
        int kept = 0, count = Count;
        for (int cell = 0; cell < count; cell++)
        {
            if (test(this[cell]))
            {
                this[cell].CopyTo(this[kept++]);
            }
        }

        CollectionsMarshal.SetCount(Nodes, kept * nodesEach);
        return count - kept;
    }
}
