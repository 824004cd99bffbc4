using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A closed set of real numbers. Every operation rounds outward, so its result holds every exact result.
/// An end may be infinite, but never NaN, and an exact zero stays exact.
/// </summary>
internal readonly partial record struct Interval(double Lower, double Upper)
{
    /// <summary>2⁻⁵²: times a number, at least one unit in its last place.</summary>
    public const double Ulp = 2.220446049250313e-16;

    /// <summary>The smallest normal number, which covers whatever underflow loses.</summary>
    public const double Tiny = 2.2250738585072014e-308;

    public static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval NonNegative => new(0, double.PositiveInfinity);

    public static Interval Pi => new(Math.PI, Math.BitIncrement(Math.PI));

    public bool IsZero => Lower == 0 && Upper == 0;

    public double Magnitude => double.MaxNative(-Lower, Upper);

    public double Middle => 0.5 * Lower + 0.5 * Upper;

    public double Width => Upper - Lower;

    public static implicit operator Interval(double value) =>
        double.IsFinite(value) ? new(value, value) : Outward(value, value, 0, 0);

    public static Interval operator -(Interval a) => new(-a.Upper, -a.Lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b) =>
        a.IsZero ? b : b.IsZero ? a : Outward(a.Lower + b.Lower, a.Upper + b.Upper, Ulp, 0);

    public static Interval operator -(Interval a, Interval b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator *(Interval a, Interval b)
    {
        if (a.IsZero || b.IsZero)
        {
            return default;
        }

        double p = a.Lower * b.Lower, q = a.Lower * b.Upper, r = a.Upper * b.Lower, s = a.Upper * b.Upper;
        if (double.IsNaN(p + q + r + s))
        {
            // An infinite end stands for large real numbers, whose product with 0 is 0.
            (p, q, r, s) = (ZeroIfNaN(p), ZeroIfNaN(q), ZeroIfNaN(r), ZeroIfNaN(s));
        }

        return Outward(
            double.MinNative(double.MinNative(p, q), double.MinNative(r, s)),
            double.MaxNative(double.MaxNative(p, q), double.MaxNative(r, s)), Ulp, Tiny);
    }

    public static Interval operator /(Interval a, Interval b) => a * Reciprocal(b);

    public static Interval Reciprocal(Interval a) =>
        a.Lower > 0 || a.Upper < 0 ? Outward(1 / a.Upper, 1 / a.Lower, Ulp, Tiny)
        : a.Lower == 0 && a.Upper > 0 ? Outward(1 / a.Upper, double.PositiveInfinity, Ulp, Tiny)
        : a.Upper == 0 && a.Lower < 0 ? Outward(double.NegativeInfinity, 1 / a.Lower, Ulp, Tiny)
        : Entire;

    public static Interval Hull(Interval a, Interval b) => new(Math.Min(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper));

    public static Interval Symmetric(double radius) => new(-radius, radius);

    public static Interval Abs(Interval a) => new(Math.Max(0, Math.Max(a.Lower, -a.Upper)), a.Magnitude);

    public static Interval Square(Interval a) => (Abs(a) * Abs(a)).Within(NonNegative);

    /// <summary>The part inside <paramref name="range"/>, or the nearer end of the range when there is none.</summary>
    public Interval Within(Interval range) =>
        new(Math.Clamp(Lower, range.Lower, range.Upper), Math.Clamp(Upper, range.Lower, range.Upper));

    public bool Contains(double value) => Lower <= value && value <= Upper;

    public (Interval First, Interval Second) SplitAt(double value) => (new(Lower, value), new(value, Upper));

    /// <summary>Moves both ends outward by a share of their size and by an absolute amount. NaN becomes infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Outward(double lower, double upper, double relative, double absolute)
    {
        double low = lower - (Math.Abs(lower) * relative + absolute), high = upper + (Math.Abs(upper) * relative + absolute);
        return low <= high ? new(low, high) : Overflowed(low, high, lower, upper);
    }

    private static Interval Overflowed(double low, double high, double lower, double upper) => new(
        !double.IsNaN(low) ? low : lower > 0 ? double.MaxValue / 2 : double.NegativeInfinity,
        !double.IsNaN(high) ? high : upper < 0 ? double.MinValue / 2 : double.PositiveInfinity);

    private static double ZeroIfNaN(double value) => double.IsNaN(value) ? 0 : value;
}
