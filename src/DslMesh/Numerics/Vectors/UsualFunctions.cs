using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DslMesh.CompilerServices;

/// <summary>
/// The arithmetic of the lane functions, for usual arguments only and free of branches; callers see to the other arguments.
/// The polynomials are Chebyshev fits, summed as two interleaved Horner chains to shorten the wait for a result.
/// </summary>
static class UsualFunctions
{
    public const double Ln2 = 0.6931471805599453, Log2OfE = 1.4426950408889634;

    /// <summary>Between these, sums of sizes or of squares lose nothing to underflow or overflow.</summary>
    public const double Smallest = 1e-280, Largest = 1e280;

    public const double LargestAngle = 1e6;

    const double TwoTo52 = 1L << 52;

    /// <summary>For |x| below <see cref="LargestAngle"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // Adding 1.5·2⁵² rounds to a whole number of quarter turns, and leaves that number in the lowest bits.
        T turnBits = T.MultiplyAdd(x, 2 / Math.PI, 1.5 * TwoTo52), turns = turnBits - 1.5 * TwoTo52;
        // The first two parts of π/2 have 33 bits, so that their products are exact up to 2²⁰ quarter turns.
        T rest = T.MultiplyAdd(turns, -6.077100506303966e-11, T.MultiplyAdd(turns, -1.5707963267341256, x));
        rest = T.MultiplyAdd(turns, -2.0222662487959506e-21, rest);

        T z = rest * rest;
        T sin = T.MultiplyAdd(T.MultiplyAdd(z, 1.5918115263265974e-10, -2.505113165023518e-08), z, 2.7557316101617874e-06);
        T cos = T.MultiplyAdd(T.MultiplyAdd(z, -1.1367988423294987e-11, 2.0875886564482672e-09), z, -2.755731556524682e-07);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, z, -0.00019841269836756774), z, 0.008333333333330948);
        cos = T.MultiplyAdd(T.MultiplyAdd(cos, z, 2.4801587293690305e-05), z, -0.001388888888888077);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, z, -0.16666666666666666), z, 1) * rest;
        cos = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(cos, z, 0.04166666666666664), z, -0.5), z, 1);

        T even = T.AddToBits(turnBits & double.Epsilon, -1), sinSign = T.ShiftLeft(turnBits, 62) & -0.0;
        return (T.Select(even, sin, cos) ^ sinSign, T.Select(even, cos, sin) ^ sinSign ^ T.ShiftLeft(turnBits, 63));
    }

    /// <summary>For |x| + |y| between <see cref="Smallest"/> and <see cref="Largest"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        T across = T.Abs(x), up = T.Abs(y);
        T small = T.MinNative(across, up), large = T.MaxNative(across, up);
        // Past π/8, turn back by π/4 before the one division.
        T turned = small > large * 0.41421356237309503;
        T t = (small - (large & turned)) / (large + (small & turned)), z = t * t, w = z * z;

        T even = T.MultiplyAdd(T.MultiplyAdd(w, -0.04483218628995374, -0.06649607953399717), w, -0.09090852527088297);
        T odd = T.MultiplyAdd(T.MultiplyAdd(w, 0.022748939747779046, 0.057362969593526145), w, 0.07691054614825647);
        even = T.MultiplyAdd(T.MultiplyAdd(even, w, -0.1428571426608229), w, -0.3333333333333325);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, w, 0.11111109635603796), w, 0.19999999999898324);
        T angle = T.MultiplyAdd(T.MultiplyAdd(odd, z, even), t * z, t) + (turned & (Math.PI / 4));

        angle = T.Select(up > across, Math.PI / 2 - angle, angle);
        return T.Select(x < 0, Math.PI - angle, angle) | (y & -0.0);
    }

    /// <summary>For |x| up to a million.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(x * Log2OfE);
        // The first part of ln 2 has 32 bits, so that its product is exact.
        T rest = T.MultiplyAdd(whole, -1.9082149292705877e-10, T.MultiplyAdd(whole, -0.6931471803691238, x));
        return T.Scale(Exp2OfFraction(rest * Log2OfE), whole);
    }

    /// <summary>Splits log₂ of a positive normal x into a whole exponent and the result, which lies within ±1/2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log2OfMantissa<T>(T x, out T exponent)
        where T : unmanaged, ILanes<T>
    {
        const long One = 0x3FF0000000000000, RootOfHalf = 0x3FE6A09E667F3BCD;
        T shifted = T.AddToBits(x, One - RootOfHalf);
        exponent = (T.ShiftRight(shifted, 52) | TwoTo52) - (TwoTo52 + 1023);
        T mantissa = T.AddToBits(shifted & BitConverter.Int64BitsToDouble((1L << 52) - 1), RootOfHalf);

        T s = (mantissa - 1) / (mantissa + 1), z = s * s, w = z * z;
        T even = T.MultiplyAdd(T.MultiplyAdd(w, 0.22091286734180157, 0.3205985347650481), w, 0.577078016345514);
        T odd = T.MultiplyAdd(T.MultiplyAdd(w, 0.21366122502798326, 0.26233436060329546), w, 0.4121985858422942);
        return s * T.MultiplyAdd(T.MultiplyAdd(odd, z, even), w, T.MultiplyAdd(z, 0.9617966939259898, 2.8853900817779268));
    }

    /// <summary>2^(y·(exponent + fraction)). The large part, y·exponent, is never rounded, so the error does not grow with it.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp2OfProduct<T>(T y, T exponent, T fraction)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(y * (exponent + fraction));
        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
            return T.Scale(Exp2OfFraction(T.MultiplyAdd(y, fraction, T.MultiplyAdd(y, exponent, -whole))), whole);
        // Each half of y has at most 27 bits and the exponent 12, so the products are exact.
        T high = y & BitConverter.Int64BitsToDouble(-1L << 27);
        T rest = T.MultiplyAdd(y - high, exponent, T.MultiplyAdd(high, exponent, -whole));
        return T.Scale(Exp2OfFraction(T.MultiplyAdd(y, fraction, rest)), whole);
    }

    /// <summary>The portable <see cref="ILanes{T}.Scale"/>: two factors, so that results may be subnormal or overflow.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ScaleByBits<T>(T a, T exponent)
        where T : unmanaged, ILanes<T>
    {
        exponent = T.MinNative(T.MaxNative(exponent, -2000), 2000);
        T half = T.Round(exponent * 0.5);
        return a * T.ShiftLeft(half + (TwoTo52 + 1023), 52) * T.ShiftLeft(exponent - half + (TwoTo52 + 1023), 52);
    }

    /// <summary>2^f for |f| ≤ 1/2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp2OfFraction<T>(T f)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(f, Exp2Slope(f), 1);

    /// <summary>(2^f − 1)/f for |f| ≤ 1/2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp2Slope<T>(T f)
        where T : unmanaged, ILanes<T>
    {
        T z = f * f;
        T even = T.MultiplyAdd(T.MultiplyAdd(z, 4.4549643712692967e-10, 1.0178062426976924e-07), z, 1.525273382986708e-05);
        T odd = T.MultiplyAdd(T.MultiplyAdd(z, 7.072593027878997e-09, 1.3215442552522291e-06), z, 0.00015403530441794136);
        even = T.MultiplyAdd(T.MultiplyAdd(even, z, 0.0013333558146416916), z, 0.0555041086648216);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, z, 0.009618129107606854), z, 0.24022650695910097);
        return T.MultiplyAdd(T.MultiplyAdd(even, f, odd), f, Ln2);
    }
}
