namespace DslMesh;

/// <summary>A number with the digits of a double and nearly no limit on its size: Mantissa·2^Exponent.</summary>
internal readonly struct WideNumber
{
    private const double Ln2 = 0.6931471805599453, RestOfLn2 = 2.3190468138462996e-17, LargestExponent = 1e300;

    /// <summary>Past this power of 2, a double is 0 or infinite.</summary>
    private const int OutOfRange = 1100;

    public WideNumber(double mantissa, double exponent)
    {
        int shift = mantissa == 0 || !double.IsFinite(mantissa) ? int.MinValue : Math.ILogB(mantissa);
        (Mantissa, Exponent) = shift == int.MinValue
            ? (mantissa, 0)
            : (Math.ScaleB(mantissa, -shift), Math.Clamp(exponent + shift, -8 * LargestExponent, 8 * LargestExponent));
    }

    /// <summary>From 1 to 2 in size; or 0, infinite or NaN, with an exponent of 0.</summary>
    public double Mantissa { get; }

    public double Exponent { get; }

    /// <summary>The nearest double.</summary>
    public double Value => Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent, -OutOfRange, OutOfRange));

    /// <summary>Whether it is so small that it equals its sine, and its square is out of the range of doubles.</summary>
    public bool IsTiny => Exponent < -512;

    public bool IsHuge => Exponent > 512;

    public static implicit operator WideNumber(double value) => new(value, 0);

    public static WideNumber operator -(WideNumber a) => new(-a.Mantissa, a.Exponent);

    public static WideNumber operator *(WideNumber a, WideNumber b) => new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);

    public static WideNumber operator /(WideNumber a, WideNumber b) => new(a.Mantissa / b.Mantissa, a.Exponent - b.Exponent);

    public static WideNumber operator -(WideNumber a, WideNumber b) => a + -b;

    public static WideNumber operator +(WideNumber a, WideNumber b)
    {
        double exponent = CommonExponent(a, b);
        return new(a.In(exponent) + b.In(exponent), exponent);
    }

    /// <summary>Two doubles in the same ratio.</summary>
    public static (double A, double B) InProportion(WideNumber a, WideNumber b) =>
        (a.In(CommonExponent(a, b)), b.In(CommonExponent(a, b)));

    public static WideNumber Abs(WideNumber a) => new(Math.Abs(a.Mantissa), a.Exponent);

    public static WideNumber Exp(WideNumber a)
    {
        double x = double.IsFinite(a.Mantissa) ? Math.Clamp(a.Value, -LargestExponent, LargestExponent) : a.Mantissa;
        double twos = Math.Round(x / Ln2);
        return !(Math.Abs(x) > 700) || double.IsInfinity(x) ? Math.Exp(x)
            : Math.Abs(x) > 1e15 ? new WideNumber(1, twos)
            : new WideNumber(Math.Exp(Math.FusedMultiplyAdd(-twos, Ln2, x) - (twos * RestOfLn2)), twos);
    }

    public static WideNumber Log(WideNumber a) =>
        a.IsTiny || a.IsHuge ? Math.Log(a.Mantissa) + (a.Exponent * Ln2) : Math.Log(a.Value);

    public static WideNumber Pow(WideNumber a, double power)
    {
        if (a.Mantissa == 0 || !double.IsFinite(a.Mantissa) || !double.IsFinite(power))
        {
            return Math.Pow(a.Value, power);
        }

        double twos = Math.Clamp(a.Exponent * power, -LargestExponent, LargestExponent), whole = Math.Round(twos);
        double rest = Math.Abs(twos) > 1e15 ? 0 : Math.FusedMultiplyAdd(a.Exponent, power, -whole);
        return new WideNumber(Math.Pow(Math.Sign(a.Mantissa), power), whole)
            * Exp((rest * Ln2) + (power * Math.Log(Math.Abs(a.Mantissa))));
    }

    private static double CommonExponent(WideNumber a, WideNumber b) =>
        a.Mantissa == 0 ? b.Exponent : b.Mantissa == 0 ? a.Exponent : Math.Max(a.Exponent, b.Exponent);

    private double In(double exponent) => Math.ScaleB(Mantissa, (int)Math.Clamp(Exponent - exponent, -OutOfRange, 0));
}
