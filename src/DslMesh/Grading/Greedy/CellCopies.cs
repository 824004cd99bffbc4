using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// What the errors of some cells depend on, which other threads can read while the mesh goes on changing. It is a value, so that
/// they read no field beside one that the bisections write.
/// </summary>
internal struct CellCopies<TDim>(CoarseMesh coarse)
    where TDim : struct, IDimension
{
    private readonly Point[] points = coarse.Points;

    // As Bisector.Copy writes them.
    private int[] numbers = [];
    private double[] offsets = [];

    private static int D => TDim.Value;

    private static int Stride => (2 * TDim.Value) + 4;

    public readonly ReadOnlySpan<int> Vertices(int i) => numbers.AsSpan(i * Stride, D + 1);

    /// <summary>The coarse vertex near the cell.</summary>
    public readonly int Anchor(int i) => numbers[(i * Stride) + D + 1];

    public readonly int Root(int i) => numbers[(i * Stride) + Stride - 2];

    public readonly int Level(int i) => numbers[(i * Stride) + Stride - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void CornersFrom(int i, in Point origin, out Simplex corners)
    {
        ReadOnlySpan<int> anchors = numbers.AsSpan((i * Stride) + D + 1, D + 1);
        ReadOnlySpan<double> own = offsets.AsSpan(i * D * (D + 1), D * (D + 1));
        Unsafe.SkipInit(out corners);
        corners[0] = From(points[anchors[0]], origin, own);
        corners[1] = From(points[anchors[1]], origin, own[D..]);
        corners[2] = From(points[anchors[2]], origin, own[(2 * D)..]);
        corners[3] = D == 2 ? default : From(points[anchors[3]], origin, own[(3 * D)..]);
    }

    /// <summary>Another core may have written them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Prefetch(int first, int count)
    {
        Prefetch<int>(numbers.AsSpan(first * Stride, count * Stride));
        Prefetch<double>(offsets.AsSpan(first * D * (D + 1), count * D * (D + 1)));
    }

    public void Take(Bisector<TDim> mesh, ReadOnlySpan<int> cells)
    {
        if (numbers.Length < cells.Length * Stride)
        {
            int capacity = cells.Length + Math.Min(cells.Length, 4096);
            (numbers, offsets) = (new int[checked(capacity * Stride)], new double[checked(capacity * D * (D + 1))]);
        }

        mesh.Copy(cells, numbers, offsets);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        for (int i = 0; i < items.Length; i += 64 / sizeof(T))
        {
            Cache.Prefetch(Unsafe.AsPointer(in items[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point From(in Point anchor, in Point origin, ReadOnlySpan<double> offset) => new(
        anchor.X - origin.X + offset[0], anchor.Y - origin.Y + offset[1], D == 2 ? 0 : anchor.Z - origin.Z + offset[2]);
}
