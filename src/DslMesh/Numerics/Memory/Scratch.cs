using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>A growing block outside the managed heap. Unlike an array, it can grow without a copy and is freed at once.</summary>
internal unsafe struct Scratch<T> : IDisposable
    where T : unmanaged
{
    public T* Items { get; private set; }

    public static Scratch<T> Of(long length)
    {
        Scratch<T> scratch = default;
        scratch.Resize(length);
        return scratch;
    }

    public void Resize(long length)
    {
        Items = (T*)NativeMemory.Realloc(Items, (nuint)(length * sizeof(T)));
        LargeArray.PreferHugePages(Items, length * sizeof(T));
    }

    /// <summary>Gives the memory after so many items back.</summary>
    public void Shrink(long length) => Items = (T*)NativeMemory.Realloc(Items, (nuint)(length * sizeof(T)));

    public readonly Span<T> First(int length) => new(Items, length);

    public void Dispose()
    {
        NativeMemory.Free(Items);
        Items = null;
    }
}
