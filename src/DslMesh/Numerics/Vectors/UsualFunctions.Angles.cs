using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

internal static partial class UsualFunctions
{
    public const double LargestAngle = 1e6, TanOfEighth = 0.41421356237309503;

    /// <summary>For |x| below <see cref="LargestAngle"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : unmanaged, ILanes<T> => SinCosOfReduced(ReduceAngle(x, out T turnBits), turnBits, new(0));

    /// <summary>What is left of x after a whole number of quarter turns.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ReduceAngle<T>(T x, out T turnBits)
        where T : unmanaged, ILanes<T>
    {
        // Adding 1.5·2⁵² rounds to a whole number of quarter turns, and leaves that number in the lowest bits.
        turnBits = T.MultiplyAdd(x, 2 / Math.PI, 1.5 * TwoTo52);
        T turns = turnBits - 1.5 * TwoTo52;
        // The first two parts of π/2 have 33 bits, so that their products are exact up to 2²⁰ quarter turns.
        T rest = T.MultiplyAdd(turns, -6.077100506303966e-11, T.MultiplyAdd(turns, -1.5707963267341256, x));
        return T.MultiplyAdd(turns, -2.0222662487959506e-21, rest);
    }

    [MethodImpl(Lanes.Inline)]
    public static (T Sin, T Cos) SinCosOfReduced<T>(T rest, T turnBits, in SinCosPolynomial<T> polynomial)
        where T : unmanaged, ILanes<T>
    {
        T sin = polynomial.At(rest, out T cos);
        if (Avx512Steps.Serve<T>())
        {
            return Avx512Steps.Turn(sin, cos, turnBits);
        }

        T even = T.AddToBits(turnBits & double.Epsilon, -1), sinSign = T.ShiftLeft(turnBits, 62) & -0.0;
        return (T.Select(even, sin, cos) ^ sinSign, T.Select(even, cos, sin) ^ sinSign ^ T.ShiftLeft(turnBits, 63));
    }

    /// <summary>For |x| + |y| between <see cref="Smallest"/> and <see cref="Largest"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T> => new AtanPolynomial<T>(0).At(ReduceSlope(y, x, out T ray), ray);

    /// <summary>The slope of (x, y) against the nearest axis or diagonal, whose angle is <paramref name="ray"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ReduceSlope<T>(T y, T x, out T ray)
        where T : unmanaged, ILanes<T>
    {
        if (Avx512Steps.Serve<T>())
        {
            return Avx512Steps.ReduceSlope(y, x, out ray);
        }

        T across = T.Abs(x), up = T.Abs(y);
        T notFlat = up >= across * TanOfEighth, notSteep = across >= up * TanOfEighth;
        T fromVertical = T.Select(notFlat, notSteep & (Math.PI / 4), Math.PI / 2) | (x & -0.0);
        ray = (Math.PI / 2 - fromVertical) | (y & -0.0);
        return (((up & notSteep) - (across & notFlat)) / ((across & notSteep) + (up & notFlat))) ^ ((x ^ y) & -0.0);
    }
}
