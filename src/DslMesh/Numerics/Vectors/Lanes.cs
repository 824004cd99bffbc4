using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh.CompilerServices;

/// <summary>
/// The real functions to which the generator reduces a formula, on lanes, right to a few units in the last place for every
/// argument. A lane's result never depends on the other lanes or on the width.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[SkipLocalsInit]
public static partial class Lanes
{
    internal const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // The JIT stops inlining at about 900 temporaries, and each lane operation takes several. So a function is a call, which
    // leaves the room to its caller's formula; and it is optimised at once, since unoptimised lane code is a hundred times
    // slower.
    internal const MethodImplOptions Compiled = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>The number of lanes in the widest vectors that this processor runs well: 8, 4, 2 or 1.</summary>
    internal static int Width
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? 8
            : Vector256.IsHardwareAccelerated ? 4
            : Vector128.IsHardwareAccelerated ? 2 : 1;
    }

    /// <summary>A count, rounded up to whole vectors. Loading and storing a part of one takes long.</summary>
    [MethodImpl(Inline)]
    internal static int Filled(int count) => (count + Width - 1) & -Width;

    /// <summary>Runs a kernel on <see cref="Width"/> lanes.</summary>
    [MethodImpl(Inline)]
    internal static void Run<TKernel>(ref TKernel kernel)
        where TKernel : ILaneKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Lanes512>();
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            kernel.Run<Lanes256>();
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            kernel.Run<Lanes128>();
        }
        else
        {
            kernel.Run<Lanes64>();
        }
    }

    /// <summary>Runs a kernel over many points, block by block, with working memory on the stack.</summary>
    /// <param name="kernel">The work on one block.</param>
    /// <param name="points">The number of points.</param>
    /// <param name="buffers">The most buffers that the kernel takes from a <see cref="Block{T}"/>.</param>
    [MethodImpl(Inline)]
    internal static void Run<TKernel>(ref TKernel kernel, int points, int buffers)
        where TKernel : IBlockKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Block<Lanes512>.Run(ref kernel, points, buffers);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Block<Lanes256>.Run(ref kernel, points, buffers);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            Block<Lanes128>.Run(ref kernel, points, buffers);
        }
        else
        {
            Block<Lanes64>.Run(ref kernel, points, buffers);
        }
    }

    /// <summary>Reads lanes from <paramref name="index"/> on. Lanes past the end repeat the last element.</summary>
    [MethodImpl(Inline)]
    internal static T Load<T>(ReadOnlySpan<double> source, int index)
        where T : unmanaged, ILanes<T> =>
        source.Length - index >= T.Count
            ? MemoryMarshal.Cast<double, T>(source.Slice(index, T.Count))[0]
            : LoadTail<T>(source, index);

    /// <summary>Writes lanes from <paramref name="index"/> on. Lanes past the end are dropped.</summary>
    [MethodImpl(Inline)]
    internal static void Store<T>(T value, Span<double> destination, int index)
        where T : unmanaged, ILanes<T>
    {
        if (destination.Length - index >= T.Count)
        {
            MemoryMarshal.Cast<double, T>(destination.Slice(index, T.Count))[0] = value;
        }
        else
        {
            StoreTail(value, destination, index);
        }
    }

    [MethodImpl(Compiled)]
    private static T LoadTail<T>(ReadOnlySpan<double> source, int index)
        where T : unmanaged, ILanes<T>
    {
        T result = source[^1];
        source[index..].CopyTo(Elements(ref result));
        return result;
    }

    [MethodImpl(Compiled)]
    private static void StoreTail<T>(T value, Span<double> destination, int index)
        where T : unmanaged, ILanes<T> =>
        Elements(ref value)[..(destination.Length - index)].CopyTo(destination[index..]);

    [MethodImpl(Inline)]
    private static Span<double> Elements<T>(ref T lanes)
        where T : unmanaged, ILanes<T> =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref lanes), T.Count);
}
