using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace DslMesh;

/// <summary>Hints to the processor's cache.</summary>
internal static unsafe class Cache
{
    /// <summary>Starts loading what will soon be read. An address that is stale or out of range does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    /// <inheritdoc cref="Prefetch(void*)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref readonly T item) => Prefetch(Unsafe.AsPointer(in item));
}
