using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh.CompilerServices;

/// <summary>
/// A few hundred points, and buffers for them that stay in the first cache. A formula that applies each function to a whole
/// block runs twice as fast as one that takes a vector through all its functions, because short loops keep the processor's
/// pipelines full. Each function gives the same bits as its namesake in <see cref="Lanes"/>, in a new buffer. What a copy of a
/// block takes is free again when the copy is gone.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public ref partial struct Block<T>
    where T : unmanaged, ILanes<T>
{
    private const int CacheLine = 64, CacheBytes = 32 * 1024, MostPoints = 256, MostBuffers = 8192;

    // Whole words, as blocks are copied word by word: reading one that was written in part would stall the processor.
    private readonly nint start, length;
    private ref T free;
    private nint freeCount;

    [MethodImpl(Lanes.Inline)]
    private Block(int start, int length, Span<T> room)
    {
        (this.start, this.length, freeCount) = (start, length, room.Length);
        free = ref MemoryMarshal.GetReference(room);
    }

    /// <summary>The number of vectors in each buffer.</summary>
    public readonly int Length
    {
        [MethodImpl(Lanes.Inline)]
        get => (int)length;
    }

    private readonly Span<T> Free
    {
        [MethodImpl(Lanes.Inline)]
        get => MemoryMarshal.CreateSpan(ref free, (int)freeCount);
    }

    /// <summary>Runs a kernel on each block of the points. A last, partial vector is a block of its own.</summary>
    [MethodImpl(Lanes.Compiled)]
    internal static unsafe void Run<TKernel>(ref TKernel kernel, int points, int buffers)
        where TKernel : IBlockKernel, allows ref struct
    {
        ArgumentOutOfRangeException.ThrowIfNegative(points);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)buffers, (uint)MostBuffers, nameof(buffers));
        int vectors = (int)(((uint)points + T.Count - 1) / T.Count);
        int length = Math.Clamp(CacheBytes / (Math.Max(buffers, 1) * sizeof(T)), 1, MostPoints / T.Count);

        // One to spare, for the functions' own use.
        int size = (buffers + 1) * Math.Min(length, vectors);
        byte* memory = stackalloc byte[size * sizeof(T) + CacheLine];
        var free = new Span<T>(memory + (-(nint)memory & (CacheLine - 1)), size);
        int whole = points / T.Count;
        for (int done = 0; done < whole; done += length)
        {
            kernel.Run(new Block<T>(done * T.Count, Math.Min(length, whole - done), free));
        }

        if (whole < vectors)
        {
            kernel.Run(new Block<T>(whole * T.Count, 1, free));
        }
    }

    /// <summary>Takes one buffer, not cleared.</summary>
    [MethodImpl(Lanes.Inline)]
    public Span<T> Take() => Take<T>();

    /// <summary>The buffer that would be taken next, for a function's own use. There always is one.</summary>
    [MethodImpl(Lanes.Inline)]
    internal readonly Span<T> Spare() => Free[..Length];

    /// <summary>This block's part of a span over all the points. A partial vector is filled up in a buffer.</summary>
    [MethodImpl(Lanes.Inline)]
    internal readonly ReadOnlySpan<T> Read(ReadOnlySpan<double> source, Span<T> buffer) =>
        IsTailOf(source.Length) ? ReadTail(source, buffer) : MemoryMarshal.Cast<double, T>(source[(int)start..])[..Length];

    /// <summary>The same less an origin. Takes one buffer.</summary>
    [MethodImpl(Lanes.Compiled)]
    internal Span<T> Offsets(ReadOnlySpan<double> source, double origin)
    {
        Span<T> result = Take();
        ReadOnlySpan<T> vectors = Read(source, result);
        T shift = origin;
        for (nint i = 0, end = End; i < end; i += Step)
        {
            At(result, i) = At(vectors, i) - shift;
        }

        return result;
    }

    /// <summary>One of several buffers that lie in a row.</summary>
    [MethodImpl(Lanes.Inline)]
    public readonly Span<T> Part(Span<T> buffers, int index) => buffers.Slice(index * Length, Length);

    /// <summary>
    /// Takes cleared buffers in a row. Each block must take the same ones before any other, and <see cref="Store"/> them all.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    internal Span<T> Sums(int buffers)
    {
        Span<T> result = Take(buffers * Length);
        if (start == 0)
        {
            result.Clear();
        }

        return result;
    }

    /// <summary>Writes this block's part of a span over all the points, and clears the buffer.</summary>
    /// <remarks>The values are added to <paramref name="total"/>, which is finite only if they all are.</remarks>
    [MethodImpl(Lanes.Compiled)]
    internal readonly void Store(Span<T> values, Span<double> destination, ref T total)
    {
        T sum = 0, zero = HiddenZero;
        Span<T> vectors = IsTailOf(destination.Length) ? Spare() : MemoryMarshal.Cast<double, T>(destination[(int)start..]);
        vectors = vectors[..Length];
        values = values[..Length];
        for (nint i = 0, end = End; i < end; i += Step)
        {
            T value = At(vectors, i) = At(values, i);
            At(values, i) = zero;
            sum += value;
        }

        total += sum;
        if (IsTailOf(destination.Length))
        {
            MemoryMarshal.Cast<T, double>(vectors)[..(destination.Length - (int)start)].CopyTo(destination[(int)start..]);
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private readonly Span<T> ReadTail(ReadOnlySpan<double> source, Span<T> buffer)
    {
        buffer[0] = source[^1];
        source[(int)start..].CopyTo(MemoryMarshal.Cast<T, double>(buffer));
        return buffer;
    }

    [MethodImpl(Lanes.Inline)]
    private readonly bool IsTailOf(int points) => points - start < T.Count;

    [MethodImpl(Lanes.Inline)]
    private Span<T> Take(int vectors)
    {
        Span<T> taken = Free[..vectors];
        free = ref Unsafe.Add(ref free, vectors);
        freeCount -= vectors;
        return taken;
    }

    [MethodImpl(Lanes.Inline)]
    private Span<TItem> Take<TItem>()
        where TItem : struct
    {
        Span<T> taken = Take(Length * (Unsafe.SizeOf<TItem>() / Unsafe.SizeOf<T>()));
        return MemoryMarshal.CreateSpan(ref Unsafe.As<T, TItem>(ref MemoryMarshal.GetReference(taken)), Length);
    }
}
