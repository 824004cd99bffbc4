using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>The sine and the cosine, for the price of one.</summary>
    [MethodImpl(Compiled)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        var (sin, cos) = UsualFunctions.SinCos(x);
        T usual = T.Abs(x) < UsualFunctions.LargestAngle;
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
        T angle = UsualFunctions.Atan2(y, x), size = T.Abs(x) + T.Abs(y);
        T usual = (size > UsualFunctions.Smallest) & (size < UsualFunctions.Largest);
        return T.All(usual) ? angle : Repair(angle, usual, &Math.Atan2, y, x);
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

    private static (T Sin, T Cos) RepairSinCos<T>(T sin, T cos, T usual, T x)
        where T : unmanaged, ILanes<T> => (Repair(sin, usual, &Math.Sin, x), Repair(cos, usual, &Math.Cos, x));
}
