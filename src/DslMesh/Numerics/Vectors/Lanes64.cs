using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>One double, for single points and for processors without vectors.</summary>
internal readonly struct Lanes64 : ILanes<Lanes64>
{
    private readonly double lane;

    private Lanes64(double lane) => this.lane = lane;

    /// <summary>The one lane.</summary>
    public double Value => lane;

    public static int Count => 1;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes64(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a.lane + b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator -(Lanes64 a, Lanes64 b) => new(a.lane - b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator *(Lanes64 a, Lanes64 b) => new(a.lane * b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator /(Lanes64 a, Lanes64 b) => new(a.lane / b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator -(Lanes64 a) => new(-a.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator &(Lanes64 a, Lanes64 b) => FromBits(Bits(a) & Bits(b));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator |(Lanes64 a, Lanes64 b) => FromBits(Bits(a) | Bits(b));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator ^(Lanes64 a, Lanes64 b) => FromBits(Bits(a) ^ Bits(b));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator ~(Lanes64 a) => FromBits(~Bits(a));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator <(Lanes64 a, Lanes64 b) => Mask(a.lane < b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator >(Lanes64 a, Lanes64 b) => Mask(a.lane > b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator <=(Lanes64 a, Lanes64 b) => Mask(a.lane <= b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 operator >=(Lanes64 a, Lanes64 b) => Mask(a.lane >= b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Equal(Lanes64 a, Lanes64 b) => Mask(a.lane == b.lane);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Select(Lanes64 mask, Lanes64 whereSet, Lanes64 whereClear) =>
        FromBits((Bits(mask) & Bits(whereSet)) | (~Bits(mask) & Bits(whereClear)));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes64 mask) => Bits(mask) < 0;

    [MethodImpl(Lanes.Inline)]
    public static bool All(Lanes64 mask) => Bits(mask) < 0;

    [MethodImpl(Lanes.Inline)]
    public static double Sum(Lanes64 a) => a.lane;

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 MultiplyAdd(Lanes64 a, Lanes64 b, Lanes64 c) =>
        new(double.MultiplyAddEstimate(a.lane, b.lane, c.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Sqrt(Lanes64 a) => new(Math.Sqrt(a.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Abs(Lanes64 a) => new(Math.Abs(a.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Round(Lanes64 a) => new(Math.Round(a.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Min(Lanes64 a, Lanes64 b) => new(double.Min(a.lane, b.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Max(Lanes64 a, Lanes64 b) => new(double.Max(a.lane, b.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 MinNative(Lanes64 a, Lanes64 b) => new(double.MinNative(a.lane, b.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 MaxNative(Lanes64 a, Lanes64 b) => new(double.MaxNative(a.lane, b.lane));

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 Scale(Lanes64 a, Lanes64 exponent) => UsualFunctions.ScaleByBits(a, exponent);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 AddToBits(Lanes64 a, long addend) => FromBits(Bits(a) + addend);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 ShiftLeft(Lanes64 a, int count) => FromBits(Bits(a) << count);

    [MethodImpl(Lanes.Inline)]
    public static Lanes64 ShiftRight(Lanes64 a, int count) => FromBits(Bits(a) >>> count);

    [MethodImpl(Lanes.Inline)]
    private static long Bits(Lanes64 a) => BitConverter.DoubleToInt64Bits(a.lane);

    [MethodImpl(Lanes.Inline)]
    private static Lanes64 FromBits(long bits) => new(BitConverter.Int64BitsToDouble(bits));

    [MethodImpl(Lanes.Inline)]
    private static Lanes64 Mask(bool holds) => FromBits(-(long)(holds ? 1 : 0));
}
