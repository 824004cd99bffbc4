using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

static partial class UsualFunctions
{
    public const double LargestAngle = 1e6;

    /// <summary>For |x| below <see cref="LargestAngle"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : unmanaged, ILanes<T> => SinCosOfReduced(ReduceAngle(x, out T turnBits), turnBits);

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
    public static (T Sin, T Cos) SinCosOfReduced<T>(T rest, T turnBits)
        where T : unmanaged, ILanes<T>
    {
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
        where T : unmanaged, ILanes<T> => AtanOfReduced(ReduceSlope(y, x, out T ray), ray);

    /// <summary>The slope of (x, y) against the nearest axis or diagonal, whose angle is <paramref name="ray"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T ReduceSlope<T>(T y, T x, out T ray)
        where T : unmanaged, ILanes<T>
    {
        const double TanOfEighth = 0.41421356237309503;
        T across = T.Abs(x), up = T.Abs(y);
        T notFlat = up >= across * TanOfEighth, notSteep = across >= up * TanOfEighth;
        T fromVertical = T.Select(notFlat, notSteep & (Math.PI / 4), Math.PI / 2) | (x & -0.0);
        ray = (Math.PI / 2 - fromVertical) | (y & -0.0);
        return (((up & notSteep) - (across & notFlat)) / ((across & notSteep) + (up & notFlat))) ^ ((x ^ y) & -0.0);
    }

    [MethodImpl(Lanes.Inline)]
    public static T AtanOfReduced<T>(T slope, T ray)
        where T : unmanaged, ILanes<T>
    {
        T z = slope * slope, w = z * z;
        T even = T.MultiplyAdd(T.MultiplyAdd(w, -0.04483218628995374, -0.06649607953399717), w, -0.09090852527088297);
        T odd = T.MultiplyAdd(T.MultiplyAdd(w, 0.022748939747779046, 0.057362969593526145), w, 0.07691054614825647);
        even = T.MultiplyAdd(T.MultiplyAdd(even, w, -0.1428571426608229), w, -0.3333333333333325);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, w, 0.11111109635603796), w, 0.19999999999898324);
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(odd, z, even), z, 1), slope, ray);
    }
}
