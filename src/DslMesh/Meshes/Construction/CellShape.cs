using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Tells whether the coordinates of a cell determine its shape, in any unit of length.</summary>
internal static class CellShape
{
    /// <summary>The relative spacing of doubles, 2⁻⁵².</summary>
    public const double Spacing = 1.0 / (1L << 52);

    /// <summary>Below this, the determinant of a cell's edges, scaled to an extent of 1, has no digits to spare.</summary>
    private const double FlatDeterminant = 1e-13;

    /// <summary>No face of a cell with the extent 1 spans a larger parallelogram.</summary>
    private const double LargestFace = 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Simplex Corners(Point[] points, ReadOnlySpan<int> cell)
    {
        Unsafe.SkipInit(out Simplex corners);
        (corners[0], corners[1], corners[2], corners[3]) = (points[cell[0]], points[cell[1]], points[cell[2]], points[cell[^1]]);
        return corners;
    }

    /// <summary>1 or −1; or 0 if the cell is flat, or no higher than so many spacings of its coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Orientation(Point[] points, ReadOnlySpan<int> cell, double spacings)
    {
        Point origin = points[cell[0]], a = points[cell[1]] - origin, b = points[cell[2]] - origin, c = points[cell[^1]] - origin;
        double scale = 1 / double.MaxNative(a.MaxNorm, double.MaxNative(b.MaxNorm, c.MaxNorm));
        Point normal = Point.Cross(scale * a, scale * b);
        double determinant = cell.Length == 3 ? normal.Z : Point.Dot(normal, scale * c), size = Math.Abs(determinant);
        double noise = spacings * Spacing * origin.MaxNorm;
        bool resolved = size > FlatDeterminant && (size > LargestFace * noise * scale || IsHigher(points, cell, noise));
        return !resolved ? 0 : determinant > 0 ? 1 : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SignedVolume(Point[] points, ReadOnlySpan<int> cell)
    {
        Point origin = points[cell[0]], normal = Point.Cross(points[cell[1]] - origin, points[cell[2]] - origin);
        return cell.Length == 3 ? normal.Z / 2 : Point.Dot(normal, points[cell[3]] - origin) / 6;
    }

    /// <summary>A quick test that <see cref="Orientation"/> is the sign of the volume, which most cells pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFarFromFlat(Point[] points, ReadOnlySpan<int> cell, double volume, double spacings)
    {
        // The determinant is at least twice the volume, which leaves room for rounding.
        Point origin = points[cell[0]], a = points[cell[1]] - origin, b = points[cell[2]] - origin, c = points[cell[^1]] - origin;
        double extent = double.MaxNative(a.MaxNorm, double.MaxNative(b.MaxNorm, c.MaxNorm));
        double height = FlatDeterminant * extent + LargestFace * spacings * Spacing * origin.MaxNorm;
        return Math.Abs(volume) > height * (cell.Length == 3 ? extent : extent * extent) + 1e-290;
    }

    /// <summary>The smallest distance from a corner to the line or plane of the opposite side.</summary>
    public static double Height(in Simplex corners, int dimension)
    {
        Simplex gradients = corners.BarycentricGradients(dimension);
        return 1 / Math.Max(
            Math.Max(gradients[0].Length, gradients[1].Length), Math.Max(gradients[2].Length, gradients[3].Length));
    }

    private static bool IsHigher(Point[] points, ReadOnlySpan<int> cell, double height) =>
        Height(Corners(points, cell), cell.Length - 1) > height;
}
