using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Writes the anchor and the offset of an edge's midpoint. The anchor is the nearer of those of the ends.</summary>
internal static unsafe class Midpoints<TDim>
    where TDim : struct, IDimension
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Place(nint middle, nint a, nint b, int* anchors, double* offsets, Point[] coarse)
    {
        Debug.Assert(middle >= coarse.Length && (nuint)a < (nuint)middle && (nuint)b < (nuint)middle);
        double* at = offsets + (middle * TDim.Value), fromA = offsets + (a * TDim.Value), fromB = offsets + (b * TDim.Value);
        at[0] = 0.5 * (fromA[0] + fromB[0]);
        at[1] = 0.5 * (fromA[1] + fromB[1]);
        if (TDim.Value == 3)
        {
            at[2] = 0.5 * (fromA[2] + fromB[2]);
        }

        if ((anchors[middle] = anchors[a]) != anchors[b])
        {
            anchors[middle] = BetweenAnchors(at, fromA, fromB, coarse[anchors[b]] - coarse[anchors[a]]) ? anchors[a] : anchors[b];
        }
    }

    /// <returns>Whether the anchor of a is the nearer.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool BetweenAnchors(double* middle, double* a, double* b, in Point step)
    {
        Point offsetA = new(a[0], a[1], TDim.Value == 2 ? 0 : a[2]), offsetB = new(b[0], b[1], TDim.Value == 2 ? 0 : b[2]);
        Point fromA = 0.5 * (offsetA + (step + offsetB)), fromB = 0.5 * (offsetB + (offsetA - step));
        bool isNearerA = fromA.MaxNorm <= fromB.MaxNorm;
        for (int axis = 0; axis < TDim.Value; axis++)
        {
            middle[axis] = isNearerA ? fromA[axis] : fromB[axis];
        }

        return isNearerA;
    }
}
