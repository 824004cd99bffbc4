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

    private static T Each<T>(delegate*<double, double> function, T x)
        where T : unmanaged, ILanes<T> => Repair(x, default, function, x);

    /// <summary>Recomputes the lanes of a result that lie outside the mask <paramref name="usual"/>.</summary>
    [MethodImpl(Compiled)]
    private static T Repair<T>(T result, T usual, delegate*<double, double> function, T x)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (Elements(ref usual)[lane] == 0)
            {
                Elements(ref result)[lane] = function(Elements(ref x)[lane]);
            }
        }
        return result;
    }

    [MethodImpl(Compiled)]
    private static T Repair<T>(T result, T usual, delegate*<double, double, double> function, T a, T b)
        where T : unmanaged, ILanes<T>
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (Elements(ref usual)[lane] == 0)
            {
                Elements(ref result)[lane] = function(Elements(ref a)[lane], Elements(ref b)[lane]);
            }
        }
        return result;
    }
}
