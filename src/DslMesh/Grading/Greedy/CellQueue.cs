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

    private readonly Queue<(int Cell, int Level)>?[] classes = new Queue<(int, int)>?[SizeClasses + ClassesPerOctave * Octaves];
    private int top = -1;

    /// <summary>The class of the next cell, or −1 if there is none.</summary>
    public int Top
    {
        get
        {
            for (; top >= 0 && classes[top] is not { Count: > 0 }; top--)
            {
                classes[top] = null;
            }

            return top;
        }
    }

    public bool HasErrors => Top >= SizeClasses;

    /// <param name="cell">The cell.</param>
    /// <param name="level">Its level now, by which the caller can tell later that it has been bisected.</param>
    /// <param name="error">Its error over that of the coarse mesh.</param>
    public void AddByError(int cell, int level, double error) =>
        Add(cell, level, SizeClasses + Class(ClassesPerOctave * (Math.Log2(error) + Octaves / 2), ClassesPerOctave * Octaves));

    /// <param name="cell">The cell.</param>
    /// <param name="level">Its level now.</param>
    /// <param name="size">Its size over that of the domain.</param>
    public void AddBySize(int cell, int level, double size) =>
        Add(cell, level, Class(SizeClasses - 8 + 6 * Math.Log2(size), SizeClasses));

    public (int Cell, int Level) Take() => classes[Top]!.Dequeue();

    private static int Class(double position, int count) => (int)Math.Clamp(position + Offset, 0, count - 1);

    private void Add(int cell, int level, int index)
    {
        (classes[index] ??= new()).Enqueue((cell, level));
        top = Math.Max(top, index);
    }
}
