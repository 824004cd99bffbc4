namespace DslMesh.CompilerServices;

public sealed partial class Jet
{
    /// <summary>A power with a constant exponent.</summary>
    public static Jet Pow(Jet a, double exponent) => exponent switch
    {
        1 => a,
        _ when a.IsTraced => TracedPower(a, exponent),
        2 => Square(a),
        _ when UnitOf(a) is var unit and not 1 && (a.Value.Lower > 0 || double.IsInteger(exponent)) =>
            Pow(a.Times(1 / unit), exponent).Times(Interval.Pow(unit, (Interval)exponent)),
        _ when double.IsInteger(exponent) && Math.Abs(exponent) < 1 << 30 =>
            a.Compose(TaylorSeries.IntegerPower(a.Value, (int)exponent, a.Order)),
        _ => RealPower(a, exponent),
    };

    /// <summary>A power.</summary>
    public static Jet Pow(Jet a, Jet exponent) =>
        exponent.IsConstant && exponent.Value.Width == 0 ? Pow(a, exponent.Value.Lower) : Exp(exponent * Log(a));

    /// <summary>The square root.</summary>
    public static Jet Sqrt(Jet a) => a.IsTraced ? TracedPower(a, 0.5) : RealPower(a, 0.5);

    /// <summary>The cube root.</summary>
    public static Jet Cbrt(Jet a) => RootN(a, 3);

    /// <summary>The n-th root.</summary>
    public static Jet RootN(Jet a, int n) =>
        a.IsTraced ? TracedRoot(a, n)
        : n % 2 == 0 || a.Value.Lower >= 0
            ? RealPower(a, Interval.Reciprocal(n))
            : Either((a < 0).Outcome, -RealPower(-a, Interval.Reciprocal(n)), RealPower(a, Interval.Reciprocal(n)));

    /// <summary>√(a² + b²).</summary>
    public static Jet Hypot(Jet a, Jet b) => Sqrt(Square(a) + Square(b));

    /// <summary>The exponential function.</summary>
    public static Jet Exp(Jet a) =>
        a.IsTraced ? Record(JetOperation.Exp, a) : a.Compose(TaylorSeries.Cyclic([Interval.Exp(a.Value)], a.Order));

    /// <summary>The natural logarithm.</summary>
    public static Jet Log(Jet a) =>
        a.IsTraced ? Record(JetOperation.Log, a)
        : UnitOf(a) is var unit and not 1 ? Log(a.Times(1 / unit)) + Constant(Interval.Log(unit))
        : a.Compose(TaylorSeries.Integral(Interval.Log(a.Value), TaylorSeries.IntegerPower(a.Value, -1, a.Order), a.Order));

    /// <summary>The sine.</summary>
    public static Jet Sin(Jet a) =>
        a.IsTraced ? Record(JetOperation.Sin, a) : Wave(a, Interval.Sin(a.Value), Interval.Cos(a.Value));

    /// <summary>The cosine.</summary>
    public static Jet Cos(Jet a) =>
        a.IsTraced ? Record(JetOperation.Cos, a) : Wave(a, Interval.Cos(a.Value), -Interval.Sin(a.Value));

    /// <summary>The tangent.</summary>
    public static Jet Tan(Jet a) => a.IsTraced
        ? Sin(a) / Cos(a)
        : a.Compose(TaylorSeries.Tangent(Interval.Tan(a.Value), 1 + Interval.Square(Interval.Tan(a.Value)), 1, a.Order));

    /// <summary>The hyperbolic sine.</summary>
    public static Jet Sinh(Jet a) => a.IsTraced
        ? 0.5 * (Exp(a) - Exp(-a))
        : a.Compose(TaylorSeries.Cyclic([a.Value.Map(Math.Sinh), Interval.Cosh(a.Value)], a.Order));

    /// <summary>The hyperbolic cosine.</summary>
    public static Jet Cosh(Jet a) => a.IsTraced
        ? 0.5 * (Exp(a) + Exp(-a))
        : a.Compose(TaylorSeries.Cyclic([Interval.Cosh(a.Value), a.Value.Map(Math.Sinh)], a.Order));

    /// <summary>The hyperbolic tangent.</summary>
    public static Jet Tanh(Jet a) => a.IsTraced ? Record(JetOperation.Tanh, a) : a.Compose(
        TaylorSeries.Tangent(a.Value.Map(Math.Tanh), Interval.Square(Interval.Reciprocal(Interval.Cosh(a.Value))), -1, a.Order));

    /// <summary>The inverse sine.</summary>
    public static Jet Asin(Jet a) =>
        a.IsTraced ? Record(Asin, a) : Primitive(a, Interval.Symmetric(1), Math.Asin, t => Pow(1 - (t * t), -0.5));

    /// <summary>The inverse cosine.</summary>
    public static Jet Acos(Jet a) => Constant(0.5 * Interval.Pi) - Asin(a);

    /// <summary>The inverse tangent.</summary>
    public static Jet Atan(Jet a) =>
        a.IsTraced ? Record(JetOperation.Atan, a) : a.Compose(TaylorSeries.Arctangent(a.Value, a.Order));

    /// <summary>The inverse hyperbolic sine.</summary>
    public static Jet Asinh(Jet a) =>
        a.IsTraced ? Record(Asinh, a) : Primitive(a, Interval.Entire, Math.Asinh, t => Pow(1 + (t * t), -0.5));

    /// <summary>The inverse hyperbolic cosine.</summary>
    public static Jet Acosh(Jet a) =>
        a.IsTraced ? Record(Acosh, a) : Primitive(a, new(1, double.PositiveInfinity), Math.Acosh, t => Pow((t * t) - 1, -0.5));

    /// <summary>The inverse hyperbolic tangent.</summary>
    public static Jet Atanh(Jet a) =>
        a.IsTraced ? Record(Atanh, a) : Primitive(a, Interval.Symmetric(1), Math.Atanh, t => Pow(1 - (t * t), -1));

    /// <summary>The angle of the point (x, y), from −π to π.</summary>
    public static Jet Atan2(Jet y, Jet x)
    {
        if (y.IsTraced || x.IsTraced)
        {
            return TracedAngle(y, x);
        }

        Interval across = Interval.Abs(x.Value), up = Interval.Abs(y.Value), fullTurn = Interval.Symmetric(Interval.Pi.Upper);
        if (up.Lower > across.Lower)
        {
            return Constant(Math.Sign(y.Value.Lower) * 0.5 * Interval.Pi) - Atan(x / y);
        }

        Jet angle = Atan(y / x);
        return x.Value.Lower > 0 ? angle
            : x.Value.Upper < 0 && y.Value.Lower >= 0 ? angle + Constant(Interval.Pi)
            : x.Value.Upper < 0 && y.Value.Upper <= 0 ? angle - Constant(Interval.Pi)
            : new(angle.Monomials, [fullTurn, .. angle.coefficients.AsSpan(1)], straddles: true);
    }

    /// <summary>The smooth cutoff: 1 up to <paramref name="inner"/>, and 0 from <paramref name="outer"/> on.</summary>
    public static Jet Cutoff(Jet r, double inner, double outer)
    {
        if (r.IsTraced)
        {
            return Record(JetOperation.Cutoff, (r - inner) * Constant(Interval.Reciprocal((Interval)outer - inner)));
        }

        if (r.Value.Upper <= inner || r.Value.Lower >= outer)
        {
            return r.Value.Upper <= inner ? 1 : 0;
        }

        Jet share = (r - inner).Times(Interval.Reciprocal((Interval)outer - inner));
        return share.Compose(CutoffSeries.On(share.Value, r.Order, isSketch: r.Monomials == Monomials.Sketch));
    }

    private static Jet Wave(Jet a, Interval value, Interval slope) =>
        a.Compose(TaylorSeries.Cyclic([value, slope, -value, -slope], a.Order));

    /// <summary>
    /// A power of two near a value that is very far from 1, else 1. The series of such a value would underflow, and the powers of
    /// its derivatives overflow.
    /// </summary>
    private static double UnitOf(Jet a) =>
        !a.IsConstant && Interval.Abs(a.Value).Lower is var least and (> 1e20 and < 1e300 or > 1e-300 and < 1e-20)
        && a.Value.Magnitude < 1e20 * least
            ? Math.ScaleB(1, Math.ILogB(least))
            : 1;

    private static Jet RealPower(Jet a, Interval exponent)
    {
        if (UnitOf(a) is var unit and not 1 && a.Value.Lower > 0)
        {
            return RealPower(a.Times(1 / unit), exponent).Times(Interval.Pow(unit, exponent));
        }

        Jet power = a.Compose(TaylorSeries.Power(a.Value, exponent, a.Order));
        if (double.IsFinite(a.RootSlopeSquared) && !power.IsConstant && a.Value.Lower < 0.25 * a.Value.Upper)
        {
            // The slope of s^e is 2e·s^(e − ½) times that of √s.
            Interval growth = exponent == 0.5 ? 1 : 2 * exponent * Interval.Pow(a.Value, exponent - 0.5);
            var slope = Interval.Symmetric((growth * Interval.Sqrt(a.RootSlopeSquared)).Magnitude);
            for (int i = 1; i < power.Monomials.Below(2); i++)
            {
                power.coefficients[i] = power.coefficients[i].Within(slope);
            }
        }

        return power;
    }

    /// <summary>An increasing function, from its values and a formula for its derivative.</summary>
    private static Jet Primitive(Jet a, Interval domain, Func<double, double> function, Func<Jet, Jet> derivative)
    {
        Interval argument = a.Value.Within(domain);
        Jet slope = derivative(Variable(Monomials.Of(1, a.Order), 0, argument, 1));
        return a.Compose(TaylorSeries.Integral(argument.Map(function), slope.Series(a.Order), a.Order));
    }

    /// <summary>The coefficients of a jet in one variable.</summary>
    internal Interval[] Series(int order) => [.. Enumerable.Range(0, order + 1).Select(n => this[n])];
}
