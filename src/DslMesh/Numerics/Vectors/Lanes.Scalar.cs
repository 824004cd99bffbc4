using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

// Rare functions, and the rare arguments of the others, go through the scalar library one lane at a time.
public static unsafe partial class Lanes
{
    /// <summary>The cube root.</summary>
    public static T Cbrt<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Cbrt, x);

    /// <summary>The inverse hyperbolic sine.</summary>
    public static T Asinh<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Asinh, x);

    /// <summary>The inverse hyperbolic cosine.</summary>
    public static T Acosh<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Acosh, x);

    /// <summary>The inverse hyperbolic tangent.</summary>
    public static T Atanh<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Atanh, x);

    /// <summary>10^x.</summary>
    public static T Exp10<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Exp10, x);

    /// <summary>e^x − 1.</summary>
    public static T ExpM1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.ExpM1, x);

    /// <summary>2^x − 1.</summary>
    public static T Exp2M1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Exp2M1, x);

    /// <summary>10^x − 1.</summary>
    public static T Exp10M1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Exp10M1, x);

    /// <summary>ln(1 + x).</summary>
    public static T LogP1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.LogP1, x);

    /// <summary>log₂(1 + x).</summary>
    public static T Log2P1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Log2P1, x);

    /// <summary>log₁₀(1 + x).</summary>
    public static T Log10P1<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.Log10P1, x);

    /// <summary>sin πx.</summary>
    public static T SinPi<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.SinPi, x);

    /// <summary>cos πx.</summary>
    public static T CosPi<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.CosPi, x);

    /// <summary>tan πx.</summary>
    public static T TanPi<T>(T x)
        where T : unmanaged, ILanes<T> => Each(&double.TanPi, x);

    /// <summary>The inverse sine, in half turns.</summary>
    public static T AsinPi<T>(T x)
        where T : unmanaged, ILanes<T> => Asin(x) / Math.PI;

    /// <summary>The inverse cosine, in half turns.</summary>
    public static T AcosPi<T>(T x)
        where T : unmanaged, ILanes<T> => Acos(x) / Math.PI;

    /// <summary>The inverse tangent, in half turns.</summary>
    public static T AtanPi<T>(T x)
        where T : unmanaged, ILanes<T> => Atan(x) / Math.PI;

    /// <summary>The angle of (x, y), in half turns.</summary>
    public static T Atan2Pi<T>(T y, T x)
        where T : unmanaged, ILanes<T> => Atan2(y, x) / Math.PI;

    /// <summary>sin πx and cos πx.</summary>
    public static (T SinPi, T CosPi) SinCosPi<T>(T x)
        where T : unmanaged, ILanes<T> => (SinPi(x), CosPi(x));

    /// <summary>The n-th root.</summary>
    public static T RootN<T>(T x, int n)
        where T : unmanaged, ILanes<T> => Repair(x, default, &Root, x, (T)n);

    static double Root(double x, double n) => double.RootN(x, (int)n);

    static T Each<T>(delegate*<double, double> function, T x)
        where T : unmanaged, ILanes<T> => Repair(x, default, function, x);

    /// <summary>Recomputes the lanes of a result that lie outside the mask <paramref name="usual"/>.</summary>
    [MethodImpl(Compiled)]
    static T Repair<T>(T result, T usual, delegate*<double, double> function, T x)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (Elements(ref usual)[lane] == 0)
                Elements(ref result)[lane] = function(Elements(ref x)[lane]);
        }
        return result;
    }

    [MethodImpl(Compiled)]
    static T Repair<T>(T result, T usual, delegate*<double, double, double> function, T a, T b)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (Elements(ref usual)[lane] == 0)
                Elements(ref result)[lane] = function(Elements(ref a)[lane], Elements(ref b)[lane]);
        }
        return result;
    }
}
