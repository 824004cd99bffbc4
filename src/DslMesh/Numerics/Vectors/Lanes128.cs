using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh.CompilerServices;

/// <summary>Two doubles in a 128-bit vector.</summary>
internal readonly struct Lanes128 : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes;

    private Lanes128(Vector128<double> lanes) => this.lanes = lanes;

    public static int Count => 2;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.lanes + b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.lanes - b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.lanes * b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.lanes / b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.lanes & b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.lanes | b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator ~(Lanes128 a) => new(~a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator <=(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 operator >=(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 whereClear) =>
        new(Vector128.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes128 mask) => mask.lanes.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static bool All(Lanes128 mask) => mask.lanes.ExtractMostSignificantBits() == 0b11;

    [MethodImpl(Lanes.Inline)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Round(Lanes128 a) => new(Vector128.Round(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MinNative(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 MaxNative(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 Scale(Lanes128 a, Lanes128 exponent) => UsualFunctions.ScaleByBits(a, exponent);

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 AddToBits(Lanes128 a, long addend) => new((a.lanes.AsInt64() + Vector128.Create(addend)).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ShiftLeft(Lanes128 a, int count) => new((a.lanes.AsInt64() << count).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes128 ShiftRight(Lanes128 a, int count) => new((a.lanes.AsInt64() >>> count).AsDouble());
}
