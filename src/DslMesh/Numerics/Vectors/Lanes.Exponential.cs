using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

// The polynomials are Chebyshev fits, good to 1e-17, summed as two interleaved Horner chains to shorten the wait.
public static unsafe partial class Lanes
{
    internal const double Ln2 = 0.6931471805599453;
    const double Log2OfE = 1.4426950408889634;
    const double Log10Of2 = 0.3010299956639812;
    const double TwoTo52 = 4503599627370496;
    const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>e^x.</summary>
    [MethodImpl(Compiled)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = Saturate(x);
        T whole = T.Round(x * Log2OfE);
        // The first part of ln 2 has 32 bits, so that its product is exact.
        T rest = T.MultiplyAdd(whole, -1.9082149292705877e-10, T.MultiplyAdd(whole, -0.6931471803691238, x));
        return T.Scale(Exp2OfFraction(rest * Log2OfE), whole);
    }

    /// <summary>2^x.</summary>
    [MethodImpl(Compiled)]
    public static T Exp2<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        x = Saturate(x);
        T whole = T.Round(x);
        return T.Scale(Exp2OfFraction(x - whole), whole);
    }

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T> => Log2(x) * Ln2;

    /// <summary>The logarithm to a base.</summary>
    public static T Log<T>(T x, T newBase)
        where T : unmanaged, ILanes<T> =>
        Repair(Log2(x) / Log2(newBase), IsPositiveNormal(newBase) & ~T.Equal(newBase, 1), &Math.Log, x, newBase);

    /// <summary>The logarithm to the base 10.</summary>
    [MethodImpl(Inline)]
    public static T Log10<T>(T x)
        where T : unmanaged, ILanes<T> => Log2(x) * Log10Of2;

    /// <summary>The logarithm to the base 2.</summary>
    [MethodImpl(Compiled)]
    public static T Log2<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T result = Log2OfMantissa(x, out T exponent) + exponent;
        T usual = IsPositiveNormal(x);
        return T.All(usual) ? result : Repair(result, usual, &Math.Log2, x);
    }

    /// <summary>x^y.</summary>
    [MethodImpl(Compiled)]
    public static T Pow<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T fraction = Log2OfMantissa(x, out T exponent);
        T result = Exp2OfProduct(y, exponent, fraction);
        // The rounding of the mantissa's logarithm is multiplied by y.
        T usual = IsPositiveNormal(x) & (T.Abs(y) <= 16);
        return T.All(usual) ? result : Repair(result, usual, &Math.Pow, x, y);
    }

    /// <summary>The hyperbolic sine.</summary>
    [MethodImpl(Compiled)]
    public static T Sinh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(x), grown = AccurateExpM1(size);
        T result = CopySign(0.5 * (grown + grown / (grown + 1)), x);
        return T.All(size < 700) ? result : Repair(result, size < 700, &Math.Sinh, x);
    }

    /// <summary>The hyperbolic cosine.</summary>
    [MethodImpl(Compiled)]
    public static T Cosh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Abs(x), grown = Exp(size);
        T result = 0.5 * grown + 0.5 / grown;
        return T.All(size < 700) ? result : Repair(result, size < 700, &Math.Cosh, x);
    }

    /// <summary>The hyperbolic tangent.</summary>
    [MethodImpl(Compiled)]
    public static T Tanh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T shrunk = AccurateExpM1(Saturate(T.Abs(x) * -2));
        return CopySign(shrunk / (shrunk + 2), x);
    }

    /// <summary>Splits log₂ of a positive normal x into a whole exponent and the result, which lies within ±1/2.</summary>
    [MethodImpl(Inline)]
    internal static T Log2OfMantissa<T>(T x, out T exponent)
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
    [MethodImpl(Inline)]
    internal static T Exp2OfProduct<T>(T y, T exponent, T fraction)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(y * (exponent + fraction));
        // Each half of y has at most 27 bits and the exponent 12, so the products are exact even without a fused multiply-add.
        T high = y & BitConverter.Int64BitsToDouble(-1L << 27);
        T rest = T.MultiplyAdd(y - high, exponent, T.MultiplyAdd(high, exponent, -whole));
        return T.Scale(Exp2OfFraction(T.MultiplyAdd(y, fraction, rest)), whole);
    }

    /// <summary>The portable <see cref="ILanes{T}.Scale"/>: two factors, so that results may be subnormal or overflow.</summary>
    [MethodImpl(Compiled)]
    internal static T ScaleByBits<T>(T a, T exponent)
        where T : unmanaged, ILanes<T>
    {
        exponent = T.MinNative(T.MaxNative(exponent, -2000), 2000);
        T half = T.Round(exponent * 0.5);
        return a * T.ShiftLeft(half + (TwoTo52 + 1023), 52) * T.ShiftLeft(exponent - half + (TwoTo52 + 1023), 52);
    }

    [MethodImpl(Inline)]
    static T Exp2OfFraction<T>(T f)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(f, Exp2Slope(f), 1);

    /// <summary>(2^f − 1)/f for |f| ≤ 1/2.</summary>
    [MethodImpl(Inline)]
    static T Exp2Slope<T>(T f)
        where T : unmanaged, ILanes<T>
    {
        T z = f * f;
        T even = T.MultiplyAdd(T.MultiplyAdd(z, 4.4549643712692967e-10, 1.0178062426976924e-07), z, 1.525273382986708e-05);
        T odd = T.MultiplyAdd(T.MultiplyAdd(z, 7.072593027878997e-09, 1.3215442552522291e-06), z, 0.00015403530441794136);
        even = T.MultiplyAdd(T.MultiplyAdd(even, z, 0.0013333558146416916), z, 0.0555041086648216);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, z, 0.009618129107606854), z, 0.24022650695910097);
        return T.MultiplyAdd(T.MultiplyAdd(even, f, odd), f, Ln2);
    }

    /// <summary>e^x − 1 without cancellation, for x below 700.</summary>
    [MethodImpl(Compiled)]
    static T AccurateExpM1<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T f = x * Log2OfE;
        return T.Select(T.Abs(f) <= 0.5, f * Exp2Slope(f), Exp(x) - 1);
    }

    /// <summary>Cuts an exponent off where its power is 0 or ∞ already. NaN stays.</summary>
    [MethodImpl(Inline)]
    static T Saturate<T>(T x)
        where T : unmanaged, ILanes<T> => T.Select(T.Abs(x) > 1100, (x & -0.0) | 1100, x);

    [MethodImpl(Inline)]
    static T IsPositiveNormal<T>(T x)
        where T : unmanaged, ILanes<T> => (x >= SmallestNormal) & (x <= double.MaxValue);
}
