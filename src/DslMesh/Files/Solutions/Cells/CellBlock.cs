using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The cells of one kind in a grid.</summary>
/// <param name="kind">Their kind.</param>
/// <param name="room">Memory for their nodes, which is replaced if it is too small.</param>
internal sealed class CellBlock(CellKind kind, int[] room)
{
    private readonly int nodesEach = kind.Nodes.Length;
    private int[] nodes = room;
    private int length;

    public CellKind Kind { get; set; } = kind;

    /// <summary>The points of all cells, cell by cell.</summary>
    public ArraySegment<int> Nodes => new(nodes, 0, length);

    /// <summary>The volume of its cells, were they straight.</summary>
    public double Volume { get; set; }

    public int Count => length / nodesEach;

    public Span<int> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => nodes.AsSpan(cell * nodesEach, nodesEach);
    }

    public void Add(ReadOnlySpan<int> cells)
    {
        if (cells.Length > nodes.Length - length)
        {
            Array.Resize(ref nodes, (int)Math.Min(Array.MaxLength, 2L * length + cells.Length));
        }

        cells.CopyTo(nodes.AsSpan(length));
        length += cells.Length;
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

        length = kept * nodesEach;
        return count - kept;
    }
}
