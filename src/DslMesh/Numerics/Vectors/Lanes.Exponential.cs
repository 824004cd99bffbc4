using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public static unsafe partial class Lanes
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>e^x.</summary>
    [MethodImpl(Compiled)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T> => UsualFunctions.Exp(Saturate(x), new(0));

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(Compiled)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T result = UsualFunctions.Log(x, new(0));
        T usual = IsPositiveNormal(x);
        return T.All(usual) ? result : Repair(result, usual, &Math.Log, x);
    }

    /// <summary>x^y.</summary>
    [MethodImpl(Compiled)]
    public static T Pow<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T fraction = UsualFunctions.Log2OfMantissa(x, out T exponent);
        T result = UsualFunctions.Exp2OfProduct(y, exponent, fraction);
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

    /// <summary>e^x − 1 without cancellation, for x below 700.</summary>
    [MethodImpl(Compiled)]
    private static T AccurateExpM1<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T f = x * UsualFunctions.Log2OfE;
        return T.Select(T.Abs(f) <= 0.5, f * new Exp2Polynomial<T>(0).Slope(f), Exp(x) - 1);
    }

    [MethodImpl(Inline)]
    private static T CopySign<T>(T value, T sign)
        where T : unmanaged, ILanes<T> => T.Abs(value) | (sign & -0.0);

    /// <summary>Cuts an exponent off where its power is 0 or ∞ already. NaN stays.</summary>
    [MethodImpl(Inline)]
    internal static T Saturate<T>(T x)
        where T : unmanaged, ILanes<T> => T.Select(T.Abs(x) > 1100, (x & -0.0) | 1100, x);

    [MethodImpl(Inline)]
    private static T IsPositiveNormal<T>(T x)
        where T : unmanaged, ILanes<T> => (x >= SmallestNormal) & (x <= double.MaxValue);
}
