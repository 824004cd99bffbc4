using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Helps to compare directions and places.</summary>
internal static class Directions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Unit(Point vector) => (1 / vector.Length) * vector;

    /// <summary>A number to sort points by: close points have close keys, and those of a regular grid rarely tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SortKey(Point point) => Point.Dot(point, new Point(0.4142135623, 0.7320508075, 0.5408326913));
}
