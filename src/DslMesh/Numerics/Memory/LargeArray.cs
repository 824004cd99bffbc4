using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Arrays of millions of items. First touching their pages costs more than filling them, unless the pages are huge.
/// </summary>
internal static unsafe class LargeArray
{
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<nint, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? (delegate* unmanaged<nint, nuint, int, int>)address
            : null;

    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
        {
            PreferHugePages(start, (long)length * sizeof(T));
        }

        return array;
    }

    public static T[] Zeroed<T>(int length)
        where T : unmanaged
    {
        T[] array = Uninitialized<T>(length);
        array.AsSpan().Clear();
        return array;
    }

    public static T[] CopyOf<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        T[] array = Uninitialized<T>(items.Length);
        items.CopyTo(array);
        return array;
    }

    /// <summary>A hint to Linux; it changes no content, and a refusal does no harm.</summary>
    public static void PreferHugePages(void* start, long bytes)
    {
        if (bytes >= HugePage && Advise != null)
        {
            // Whole pages, so that the kernel keeps the block in one piece and can move it without a copy.
            nint page = Environment.SystemPageSize, first = (nint)start & -page;
            _ = Advise(first, (nuint)((nint)start - first + bytes), AdviseHugePages);
        }
    }
}
