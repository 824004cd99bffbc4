using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A 3×3 matrix, by rows. One of a map in 2D has the third row and column of the identity.</summary>
internal readonly record struct Matrix3(Point X, Point Y, Point Z)
{
    private const MethodImplOptions Kernel = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    public static Matrix3 Identity
    {
        [MethodImpl(Kernel)]
        get => new(new Point(1, 0, 0), new Point(0, 1, 0), new Point(0, 0, 1));
    }

    public double Determinant
    {
        [MethodImpl(Kernel)]
        get => Point.Dot(X, Point.Cross(Y, Z));
    }

    public double MaxNorm
    {
        [MethodImpl(Kernel)]
        get => double.MaxNative(X.MaxNorm, double.MaxNative(Y.MaxNorm, Z.MaxNorm));
    }

    public Matrix3 Transposed
    {
        [MethodImpl(Kernel)]
        get => new(new Point(X.X, Y.X, Z.X), new Point(X.Y, Y.Y, Z.Y), new Point(X.Z, Y.Z, Z.Z));
    }

    /// <summary>det·A⁻ᵀ. It takes the normal of a facet, times its measure, to those of its image.</summary>
    public Matrix3 Cofactors
    {
        [MethodImpl(Kernel)]
        get => new(Point.Cross(Y, Z), Point.Cross(Z, X), Point.Cross(X, Y));
    }

    /// <summary>A⁻ᵀ. It takes a gradient to the gradient in the image.</summary>
    public Matrix3 InverseTransposed
    {
        [MethodImpl(Kernel)]
        get => 1 / Determinant * Cofactors;
    }

    public Matrix3 Inverse
    {
        [MethodImpl(Kernel)]
        get => InverseTransposed.Transposed;
    }

    [MethodImpl(Kernel)]
    public static Point operator *(in Matrix3 a, Point v) => new(Point.Dot(a.X, v), Point.Dot(a.Y, v), Point.Dot(a.Z, v));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Matrix3 operator *(in Matrix3 a, in Matrix3 b) =>
        new(a.X.X * b.X + a.X.Y * b.Y + a.X.Z * b.Z, a.Y.X * b.X + a.Y.Y * b.Y + a.Y.Z * b.Z,
            a.Z.X * b.X + a.Z.Y * b.Y + a.Z.Z * b.Z);

    [MethodImpl(Kernel)]
    public static Matrix3 operator *(double factor, in Matrix3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(Kernel)]
    public static Matrix3 operator +(in Matrix3 a, in Matrix3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Kernel)]
    public static Matrix3 operator -(in Matrix3 a, in Matrix3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Matrix3 Outer(Point a, Point b) => new(a.X * b, a.Y * b, a.Z * b);
}
