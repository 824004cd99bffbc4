using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh.CompilerServices;

/// <summary>Four doubles in a 256-bit vector.</summary>
internal readonly struct Lanes256 : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes;

    private Lanes256(Vector256<double> lanes) => this.lanes = lanes;

    public static int Count => 4;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.lanes + b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.lanes - b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.lanes * b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.lanes / b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.lanes & b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.lanes | b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator ~(Lanes256 a) => new(~a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator <=(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 operator >=(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Equal(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 whereClear) =>
        new(Vector256.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes256 mask) => mask.lanes.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static bool All(Lanes256 mask) => mask.lanes.ExtractMostSignificantBits() == 0b1111;

    [MethodImpl(Lanes.Inline)]
    public static double Sum(Lanes256 a) => Vector256.Sum(a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Round(Lanes256 a) => new(Vector256.Round(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MinNative(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 MaxNative(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 Scale(Lanes256 a, Lanes256 exponent) => UsualFunctions.ScaleByBits(a, exponent);

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 AddToBits(Lanes256 a, long addend) => new((a.lanes.AsInt64() + Vector256.Create(addend)).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ShiftLeft(Lanes256 a, int count) => new((a.lanes.AsInt64() << count).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes256 ShiftRight(Lanes256 a, int count) => new((a.lanes.AsInt64() >>> count).AsDouble());
}
