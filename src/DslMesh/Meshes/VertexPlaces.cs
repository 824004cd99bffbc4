using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Reads where vertices are in the straight cells: a coarse point, plus an offset. Measured from a coarse vertex near them, they
/// keep all their digits. Kernels call it, so only an assertion checks a vertex's number.
/// </summary>
internal readonly ref struct VertexPlaces<TDim>
    where TDim : struct, IDimension
{
    private readonly ref Point points;
    private readonly ref int anchors;
    private readonly ref double offsets;
    private readonly int count;
    private readonly bool isCoarse;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VertexPlaces(Point[] points, ref int anchors, ref double offsets, int count)
    {
        this.points = ref MemoryMarshal.GetArrayDataReference(points);
        this.anchors = ref anchors;
        this.offsets = ref offsets;
        this.count = count;
        isCoarse = count == points.Length;
    }

    /// <summary>The vector from an origin to a vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point From(int vertex, in Point origin)
    {
        Debug.Assert((uint)vertex < (uint)count);
        ref Point anchor = ref Unsafe.Add(ref points, (uint)Unsafe.Add(ref anchors, (uint)vertex));
        ref double offset = ref Unsafe.Add(ref offsets, (nuint)(uint)vertex * (nuint)TDim.Value);
        return new Point(
            anchor.X - origin.X + offset, anchor.Y - origin.Y + Unsafe.Add(ref offset, 1),
            TDim.Value == 2 ? 0 : anchor.Z - origin.Z + Unsafe.Add(ref offset, 2));
    }

    /// <summary>
    /// The vectors from a cell's first corner to the others, and that to it from its anchor. In 2D the third is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Point Edges(ReadOnlySpan<int> vertices, out Point corner, out Point a, out Point b, out Point c)
    {
        if (isCoarse)
        {
            ref Point first = ref Coarse(vertices[0]);
            (corner, a, b) = (default, Coarse(vertices[1]) - first, Coarse(vertices[2]) - first);
            c = TDim.Value == 2 ? default : Coarse(vertices[3]) - first;
            return ref first;
        }

        ref Point origin = ref Coarse(Unsafe.Add(ref anchors, (uint)vertices[0]));
        corner = From(vertices[0], origin);
        (a, b) = (From(vertices[1], origin) - corner, From(vertices[2], origin) - corner);
        c = TDim.Value == 2 ? default : From(vertices[3], origin) - corner;
        return ref origin;
    }

    /// <summary>A cell's corners. In 2D the fourth is left as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Corners(ReadOnlySpan<int> vertices, in Point origin, out Simplex corners)
    {
        Unsafe.SkipInit(out corners);
        for (int i = 0; i <= TDim.Value; i++)
        {
            corners[i] = From(vertices[i], origin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Point Coarse(int vertex)
    {
        Debug.Assert((uint)vertex < (uint)count);
        return ref Unsafe.Add(ref points, (uint)vertex);
    }
}
