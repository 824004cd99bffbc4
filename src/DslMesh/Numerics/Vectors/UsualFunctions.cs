using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DslMesh.CompilerServices;

/// <summary>
/// The arithmetic of the lane functions, for usual arguments only and free of branches; callers see to the other arguments.
/// </summary>
internal static partial class UsualFunctions
{
    public const double Ln2 = 0.6931471805599453, Log2OfE = 1.4426950408889634;

    /// <summary>Between these, sums of sizes or of squares lose nothing to underflow or overflow.</summary>
    public const double Smallest = 1e-280, Largest = 1e280;

    private const double TwoTo52 = 1L << 52;

    private static bool HasFusedMultiplyAdd
    {
        [MethodImpl(Lanes.Inline)]
        get => Fma.IsSupported || AdvSimd.Arm64.IsSupported;
    }

    /// <summary>
    /// 1/√x for a positive normal x: a guess, times the series of (1 + excess)^(−1/2). The divider would take up to three times
    /// as long.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public static T InverseRoot<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        if (!HasFusedMultiplyAdd)
        {
            return 1 / T.Sqrt(x);
        }

        T rough = Avx512F.VL.IsSupported ? Avx512Steps.RoughInverseRoot(x) : RoughInverseRoot(x);
        T excess = T.MultiplyAdd(x * rough, rough, -1);

        // The excess of 14 bits is below 2^−13. A slightly larger second term then stands in for the fourth.
        T series = Avx512F.VL.IsSupported
            ? T.MultiplyAdd(excess, -0.3125, 0.375 + (0.83 * 35 / 128 / (1 << 26)))
            : T.MultiplyAdd(T.MultiplyAdd(excess, 35.0 / 128, -0.3125), excess, 0.375);
        return T.MultiplyAdd(rough * excess, T.MultiplyAdd(series, excess, -0.5), rough);
    }

    /// <summary>√x from its inverse. One step of Newton's method makes the root of a square exact.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Root<T>(T x, T inverse)
        where T : unmanaged, ILanes<T>
    {
        if (!HasFusedMultiplyAdd)
        {
            return T.Sqrt(x);
        }

        T root = x * inverse;
        return T.MultiplyAdd(MultiplyLess(root, root, x), inverse * -0.5, root);
    }

    /// <summary>For |x| up to a million.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp<T>(T x, in Exp2Polynomial<T> exp2)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Round(x * Log2OfE);
        // The first part of ln 2 has 32 bits, so that its product is exact.
        T rest = T.MultiplyAdd(whole, -1.9082149292705877e-10, T.MultiplyAdd(whole, -0.6931471803691238, x));
        return T.Scale(exp2.At(rest * Log2OfE), whole);
    }

    /// <summary>For a positive normal x.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log<T>(T x, in Log2Polynomial<T> log2)
        where T : unmanaged, ILanes<T> => (log2.At(ReduceMantissa(x, out T exponent)) + exponent) * Ln2;

    /// <summary>Splits log₂ of a positive normal x into a whole exponent and the result, which lies within ±1/2.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log2OfMantissa<T>(T x, out T exponent)
        where T : unmanaged, ILanes<T> => new Log2Polynomial<T>(0).At(ReduceMantissa(x, out exponent));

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

    /// <summary>2^(y·(exponent + fraction)). The large part, y·exponent, is never rounded, so it adds no error.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Exp2OfProduct<T>(T y, T exponent, T fraction)
        where T : unmanaged, ILanes<T> =>
        T.Scale(new Exp2Polynomial<T>(0).At(ReduceProduct(y, exponent, fraction, out T whole)), whole);

    [MethodImpl(Lanes.Inline)]
    public static T ReduceProduct<T>(T y, T exponent, T fraction, out T whole)
        where T : unmanaged, ILanes<T>
    {
        whole = T.Round(y * (exponent + fraction));
        if (HasFusedMultiplyAdd)
        {
            return T.MultiplyAdd(y, fraction, MultiplyLess(y, exponent, whole));
        }
        // Each half of y has at most 27 bits and the exponent 12, so the products are exact.
        T high = y & BitConverter.Int64BitsToDouble(-1L << 27);
        T rest = T.MultiplyAdd(y - high, exponent, T.MultiplyAdd(high, exponent, -whole));
        return T.MultiplyAdd(y, fraction, rest);
    }

    [MethodImpl(Lanes.Inline)]
    public static T SelectLess<T>(T a, T b, T whereLess, T elsewhere)
        where T : unmanaged, ILanes<T> =>
        Avx512Steps.Serve<T>() ? Avx512Steps.SelectLess(a, b, whereLess, elsewhere) : T.Select(a < b, whereLess, elsewhere);

    /// <summary>The portable <see cref="ILanes{T}.Scale"/>: two factors, so that results may be subnormal or overflow.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ScaleByBits<T>(T a, T exponent)
        where T : unmanaged, ILanes<T>
    {
        exponent = T.MinNative(T.MaxNative(exponent, -2000), 2000);
        T half = T.Round(exponent * 0.5);
        return a * T.ShiftLeft(half + (TwoTo52 + 1023), 52) * T.ShiftLeft(exponent - half + (TwoTo52 + 1023), 52);
    }

    /// <summary>a·b − c.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T MultiplyLess<T>(T a, T b, T c)
        where T : unmanaged, ILanes<T> => Avx512Steps.Serve<T>() ? Avx512Steps.MultiplyLess(a, b, c) : T.MultiplyAdd(a, b, -c);

    /// <summary>1/√x to four digits. Halving the bits gives a guess within 4 %.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T RoughInverseRoot<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T guess = T.AddToBits(~T.ShiftRight(x, 1), 0x5FE6EB50C7B537AA), excess = T.MultiplyAdd(x * guess, guess, -1);
        return T.MultiplyAdd(guess * excess, T.MultiplyAdd(excess, 0.375, -0.5), guess);
    }
}
