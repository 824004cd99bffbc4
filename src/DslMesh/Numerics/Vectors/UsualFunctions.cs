using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DslMesh.CompilerServices;

/// <summary>
/// The arithmetic of the lane functions, for usual arguments only and free of branches; callers see to the other arguments.
/// The polynomials are Chebyshev fits, summed as two interleaved Horner chains to shorten the wait for a result.
/// </summary>
static partial class UsualFunctions
{
    public const double Ln2 = 0.6931471805599453, Log2OfE = 1.4426950408889634;

    /// <summary>Between these, sums of sizes or of squares lose nothing to underflow or overflow.</summary>
    public const double Smallest = 1e-280, Largest = 1e280;

    const double TwoTo52 = 1L << 52;

    /// <summary>For |x| up to a million.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(x * Log2OfE);
        // The first part of ln 2 has 32 bits, so that its product is exact.
        T rest = T.MultiplyAdd(whole, -1.9082149292705877e-10, T.MultiplyAdd(whole, -0.6931471803691238, x));
        return Exp2OfReduced(rest * Log2OfE, whole);
    }

    /// <summary>For a positive normal x.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T> => (Log2OfMantissa(x, out T exponent) + exponent) * Ln2;

    /// <summary>Splits log₂ of a positive normal x into a whole exponent and the result, which lies within ±1/2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log2OfMantissa<T>(T x, out T exponent)
        where T : unmanaged, ILanes<T> => Log2OfReduced(ReduceMantissa(x, out exponent));

    /// <summary>(m − 1)/(m + 1), where x = m·2^exponent and m lies between √½ and √2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ReduceMantissa<T>(T x, out T exponent)
        where T : unmanaged, ILanes<T>
    {
        const long One = 0x3FF0000000000000, RootOfHalf = 0x3FE6A09E667F3BCD;
        T shifted = T.AddToBits(x, One - RootOfHalf);
        exponent = (T.ShiftRight(shifted, 52) | TwoTo52) - (TwoTo52 + 1023);
        T mantissa = T.AddToBits(shifted & BitConverter.Int64BitsToDouble((1L << 52) - 1), RootOfHalf);
        return (mantissa - 1) / (mantissa + 1);
    }

    [MethodImpl(Lanes.Inline)]
    public static T Log2OfReduced<T>(T s)
        where T : unmanaged, ILanes<T>
    {
        T z = s * s, w = z * z;
        T even = T.MultiplyAdd(T.MultiplyAdd(w, 0.22091286734180157, 0.3205985347650481), w, 0.577078016345514);
        T odd = T.MultiplyAdd(T.MultiplyAdd(w, 0.21366122502798326, 0.26233436060329546), w, 0.4121985858422942);
        return s * T.MultiplyAdd(T.MultiplyAdd(odd, z, even), w, T.MultiplyAdd(z, 0.9617966939259898, 2.8853900817779268));
    }

    /// <summary>2^(y·(exponent + fraction)). The large part, y·exponent, is never rounded, so it adds no error.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp2OfProduct<T>(T y, T exponent, T fraction)
        where T : unmanaged, ILanes<T> => Exp2OfReduced(ReduceProduct(y, exponent, fraction, out T whole), whole);

    [MethodImpl(Lanes.Inline)]
    public static T Exp2OfReduced<T>(T rest, T whole)
        where T : unmanaged, ILanes<T> => T.Scale(T.MultiplyAdd(rest, Exp2Slope(rest), 1), whole);

    [MethodImpl(Lanes.Inline)]
    public static T ReduceProduct<T>(T y, T exponent, T fraction, out T whole)
        where T : unmanaged, ILanes<T>
    {
        whole = T.Round(y * (exponent + fraction));
        if (Fma.IsSupported || AdvSimd.Arm64.IsSupported)
            return T.MultiplyAdd(y, fraction, T.MultiplyAdd(y, exponent, -whole));
        // Each half of y has at most 27 bits and the exponent 12, so the products are exact.
        T high = y & BitConverter.Int64BitsToDouble(-1L << 27);
        T rest = T.MultiplyAdd(y - high, exponent, T.MultiplyAdd(high, exponent, -whole));
        return T.MultiplyAdd(y, fraction, rest);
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
