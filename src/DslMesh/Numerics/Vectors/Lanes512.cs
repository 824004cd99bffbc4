using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DslMesh.CompilerServices;

/// <summary>Eight doubles in a 512-bit vector.</summary>
internal readonly struct Lanes512 : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes;

    private Lanes512(Vector512<double> lanes) => this.lanes = lanes;

    public static int Count => 8;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.lanes / b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.lanes & b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.lanes | b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.lanes ^ b.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator ~(Lanes512 a) => new(~a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator <=(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator >=(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThanOrEqual(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Equal(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 whereClear) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Lanes.Inline)]
    public static bool Any(Lanes512 mask) => mask.lanes.ExtractMostSignificantBits() != 0;

    [MethodImpl(Lanes.Inline)]
    public static bool All(Lanes512 mask) => mask.lanes.ExtractMostSignificantBits() == 0b11111111;

    [MethodImpl(Lanes.Inline)]
    public static double Sum(Lanes512 a) => Vector512.Sum(a.lanes);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Round(Lanes512 a) => new(Vector512.Round(a.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MinNative(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 MaxNative(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Scale(Lanes512 a, Lanes512 exponent) =>
        Avx512F.IsSupported ? new(Avx512F.Scale(a.lanes, exponent.lanes)) : UsualFunctions.ScaleByBits(a, exponent);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 AddToBits(Lanes512 a, long addend) => new((a.lanes.AsInt64() + Vector512.Create(addend)).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftLeft(Lanes512 a, int count) => new((a.lanes.AsInt64() << count).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 ShiftRight(Lanes512 a, int count) => new((a.lanes.AsInt64() >>> count).AsDouble());
}
