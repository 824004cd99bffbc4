using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Aligned lanes, 0 at first, that stay in place for as long as the arena lives. Who holds some holds the arena.
/// </summary>
internal sealed unsafe class LaneArena<T>
    where T : unmanaged
{
    private const int BlockBytes = 1 << 16, Alignment = 64;

    private readonly List<byte[]> blocks = [];
    private byte* next, end;

    public T* Take(int count)
    {
        int bytes = count * sizeof(T);
        if (end - next < bytes)
        {
            blocks.Add(GC.AllocateArray<byte>(Math.Max(bytes, BlockBytes) + Alignment, pinned: true));
            next = (byte*)(((nint)Unsafe.AsPointer(ref blocks[^1][0]) + Alignment - 1) & -Alignment);
            end = next + Math.Max(bytes, BlockBytes);
        }

        next += bytes;
        return (T*)(next - bytes);
    }
}
