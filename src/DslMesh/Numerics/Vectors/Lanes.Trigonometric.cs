using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>The sine and the cosine, for the price of one.</summary>
    [MethodImpl(Compiled)]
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
        (sin, cos) = (T.Select(even, sin, cos) ^ sinSign, T.Select(even, cos, sin) ^ sinSign ^ T.ShiftLeft(turnBits, 63));

        T usual = T.Abs(x) < 1e6;
        return T.All(usual) ? (sin, cos) : RepairSinCos(sin, cos, usual, x);
    }

    /// <summary>The sine.</summary>
    [MethodImpl(Inline)]
    public static T Sin<T>(T x)
        where T : unmanaged, ILanes<T> => SinCos(x).Sin;

    /// <summary>The cosine.</summary>
    [MethodImpl(Inline)]
    public static T Cos<T>(T x)
        where T : unmanaged, ILanes<T> => SinCos(x).Cos;

    /// <summary>The tangent.</summary>
    [MethodImpl(Compiled)]
    public static T Tan<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        var (sin, cos) = SinCos(x);
        return sin / cos;
    }

    /// <summary>The angle of (x, y), in [−π, π].</summary>
    [MethodImpl(Compiled)]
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
        angle = T.Select(x < 0, Math.PI - angle, angle) | (y & -0.0);
        T size = across + up, usual = (size > 1e-300) & (size < 1e300);
        return T.All(usual) ? angle : Repair(angle, usual, &Math.Atan2, y, x);
    }

    /// <summary>The angle of (x, y), in [0, 2π).</summary>
    [MethodImpl(Inline)]
    public static T Angle<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        T angle = Atan2(y, x);
        return angle + ((angle < 0) & Math.Tau);
    }

    /// <summary>The angle of (x, y) on the branch that lies within π of <paramref name="reference"/>.</summary>
    [MethodImpl(Inline)]
    public static T AngleNear<T>(T y, T x, T reference)
        where T : unmanaged, ILanes<T>
    {
        T angle = Atan2(y, x);
        return T.MultiplyAdd(T.Round((reference - angle) * (1 / Math.Tau)), Math.Tau, angle);
    }

    /// <summary>The inverse tangent.</summary>
    [MethodImpl(Inline)]
    public static T Atan<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2(x, (T)1);

    /// <summary>The inverse sine.</summary>
    [MethodImpl(Compiled)]
    public static T Asin<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2(x, T.Sqrt((1 - x) * (1 + x)));

    /// <summary>The inverse cosine.</summary>
    [MethodImpl(Compiled)]
    public static T Acos<T>(T x)
        where T : unmanaged, ILanes<T> => Atan2(T.Sqrt((1 - x) * (1 + x)), x);

    /// <summary>The size of one value with the sign of another.</summary>
    [MethodImpl(Inline)]
    public static T CopySign<T>(T value, T sign)
        where T : unmanaged, ILanes<T> => T.Abs(value) | (sign & -0.0);

    static (T Sin, T Cos) RepairSinCos<T>(T sin, T cos, T usual, T x)
        where T : unmanaged, ILanes<T> => (Repair(sin, usual, &Math.Sin, x), Repair(cos, usual, &Math.Cos, x));
}
