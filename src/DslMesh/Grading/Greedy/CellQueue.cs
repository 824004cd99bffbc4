using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Cells by falling error, in classes a quarter of an octave wide. That makes each step O(1), and keeps rounding, such as
/// that of another unit of length, from changing the order of cells whose errors are equal.
/// </summary>
internal sealed class CellQueue
{
    private const int ClassesPerOctave = 4;
    private const int Octaves = 2200;

    /// <summary>Below all errors stand the cells that have none, largest first.</summary>
    private const int SizeClasses = 4000;

    /// <summary>Keeps the borders of the classes away from the exact ratios of self-similar meshes.</summary>
    private const double Offset = 0.3819660112501051;

    private const int BlockLength = 256;

    /// <summary>The fourth roots of 2, 4 and 8, at which the further classes of an octave start.</summary>
    private const double Second = 1.189207115002721, Third = 1.4142135623730951, Fourth = 1.681792830507429;

    private static readonly double Shift = Math.Pow(2, Offset / ClassesPerOctave);

    private readonly Line[] classes = new Line[SizeClasses + ClassesPerOctave * Octaves];
    private Block? spare;
    private int top = -1;

    /// <summary>The class of the next cell, or −1 if there is none.</summary>
    public int Top
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            while (top >= 0 && classes[top].First is null)
            {
                top--;
            }

            return top;
        }
    }

    public bool HasErrors => Top >= SizeClasses;

    /// <param name="cell">The cell.</param>
    /// <param name="level">Its level now, by which the caller can tell later that it has been bisected.</param>
    /// <param name="error">Its error over that of the coarse mesh.</param>
    public void AddByError(int cell, int level, double error) => Add(cell, level, ClassOf(error));

    /// <summary>The class of an error over that of the coarse mesh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ClassOf(double error)
    {
        long bits = BitConverter.DoubleToInt64Bits(Shift * error);
        int octave = (int)((bits >> 52) & 0x7FF) - 1023 + (Octaves / 2);
        double rest = BitConverter.Int64BitsToDouble((bits & ((1L << 52) - 1)) | (1023L << 52));
        int part = (rest >= Second ? 1 : 0) + (rest >= Third ? 1 : 0) + (rest >= Fourth ? 1 : 0);
        return SizeClasses + (ClassesPerOctave * octave) + part;
    }

    /// <param name="cell">The cell.</param>
    /// <param name="level">Its level now.</param>
    /// <param name="size">Its size over that of the domain.</param>
    public void AddBySize(int cell, int level, double size) =>
        Add(cell, level, (int)Math.Clamp(SizeClasses - 8 + 6 * Math.Log2(size) + Offset, 0, SizeClasses - 1));

    /// <summary>The next cells of the top class, at least one. They stay in the queue.</summary>
    public ReadOnlySpan<(int Cell, int Level)> Peek()
    {
        Block block = classes[Top].First!;
        return block.Entries.AsSpan(block.Taken..block.Count);
    }

    /// <summary>Takes so many of the cells that <see cref="Peek"/> gave.</summary>
    public void Remove(int count)
    {
        ref Line line = ref classes[Top];
        Block block = line.First!;
        if ((block.Taken += count) == block.Count)
        {
            line = block.Next is null ? default : line with { First = block.Next };
            (block.Taken, block.Count, block.Next, spare) = (0, 0, spare, block);
        }
    }

    public (int Cell, int Level) Take()
    {
        (int, int) entry = Peek()[0];
        Remove(1);
        return entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int cell, int level, int index)
    {
        Block block = classes[index].Last is { Count: < BlockLength } last ? last : Extend(index);
        block.Entries[block.Count++] = (cell, level);
    }

    private Block Extend(int index)
    {
        Block block = spare ?? new();
        (spare, block.Next, top) = (block.Next, null, Math.Max(top, index));
        classes[index].Last?.Next = block;
        classes[index] = new(classes[index].First ?? block, block);
        return block;
    }

    /// <summary>The cells of a class, as a chain of blocks. None of them is empty.</summary>
    private readonly record struct Line(Block? First, Block? Last);

    private sealed class Block
    {
        public readonly (int Cell, int Level)[] Entries = new (int, int)[BlockLength];
        public int Taken, Count;
        public Block? Next;
    }
}
