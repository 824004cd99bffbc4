using System.Globalization;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A point or a vector. In two dimensions <see cref="Z"/> is 0.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Point(double X, double Y, double Z = 0)
{
    /// <summary>The distance from the origin, right even where its square would underflow or overflow.</summary>
    public double Length
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double square = Dot(this, this);
            return square is > 1e-290 and < 1e290 ? Math.Sqrt(square) : double.Hypot(double.Hypot(X, Y), Z);
        }
    }

    internal double MaxNorm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.MaxNative(double.MaxNative(Math.Abs(X), Math.Abs(Y)), Math.Abs(Z));
    }

    internal bool IsFinite
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);
    }

    internal Point Unit => 1 / Length * this;

    internal double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    /// <summary>The sum of two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>A multiple of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The coordinates in parentheses, in the invariant culture, without a <see cref="Z"/> of 0.</summary>
    public override string ToString() => Z == 0
        ? string.Create(CultureInfo.InvariantCulture, $"({X + 0.0}, {Y + 0.0})")
        : string.Create(CultureInfo.InvariantCulture, $"({X + 0.0}, {Y + 0.0}, {Z})");

    /// <summary>For a message: without the digits below a millionth of a length.</summary>
    internal Point Rounded(double length)
    {
        double scale = Math.Pow(10, 6 - Math.Floor(Math.Log10(length)));
        return new(Math.Round(X * scale) / scale, Math.Round(Y * scale) / scale, Math.Round(Z * scale) / scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Point Min(Point a, Point b) =>
        new(double.MinNative(a.X, b.X), double.MinNative(a.Y, b.Y), double.MinNative(a.Z, b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Point Max(Point a, Point b) =>
        new(double.MaxNative(a.X, b.X), double.MaxNative(a.Y, b.Y), double.MaxNative(a.Z, b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Dot(Point a, Point b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Point Cross(Point a, Point b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);
}
