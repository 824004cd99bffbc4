namespace DslMesh;

// A function takes the part of its argument that lies in its domain: a formula is real wherever it is used.
internal readonly partial record struct Interval
{
    /// <summary>The relative error allowed to a function of <see cref="Math"/>: at least 8 units in the last place.</summary>
    private const double LibraryError = 8 * Ulp;

    /// <summary>The image under an increasing function of <see cref="Math"/>.</summary>
    public Interval Map(Func<double, double> increasing)
    {
        double lower = increasing(Lower);
        return Outward(lower, Upper == Lower ? lower : increasing(Upper), LibraryError, Tiny);
    }

    public static Interval Sqrt(Interval a) => Outward(Math.Sqrt(Math.Max(a.Lower, 0)), Math.Sqrt(a.Upper), Ulp, 0);

    public static Interval Exp(Interval a) => a.Map(Math.Exp).Within(NonNegative);

    public static Interval Log(Interval a) => a == 1 ? default : a.Upper > 0 ? a.Within(NonNegative).Map(Math.Log) : Entire;

    public static Interval Sin(Interval a) => Wave(a, Math.Sin, crest: 0.25);

    public static Interval Cos(Interval a) => Wave(a, Math.Cos, crest: 0);

    public static Interval Tan(Interval a) => (a / Pi - 0.5).HoldsInteger ? Entire : a.Map(Math.Tan);

    public static Interval Cosh(Interval a) => Abs(a).Map(Math.Cosh);

    public static Interval Pow(Interval a, int exponent)
    {
        if (exponent < 0)
        {
            return Reciprocal(Pow(a, -exponent));
        }

        return exponent switch
        {
            0 => 1,
            1 => a,
            _ when exponent % 2 == 0 => Square(Pow(a, exponent / 2)),
            _ => new((a.Lower * Pow(a.Lower, exponent - 1)).Lower, (a.Upper * Pow(a.Upper, exponent - 1)).Upper),
        };
    }

    /// <summary>A power of a base that is not negative. It is monotone in each argument, so the corners decide.</summary>
    public static Interval Pow(Interval a, Interval exponent)
    {
        double low = a.Lower > 0 ? a.Lower : 0, high = a.Upper > 0 ? a.Upper : 0;
        (double p, double q) = (Math.Pow(low, exponent.Lower), Math.Pow(high, exponent.Lower));
        (double r, double s) = exponent.Width == 0 ? (p, q) : (Math.Pow(low, exponent.Upper), Math.Pow(high, exponent.Upper));
        return Outward(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)), LibraryError, Tiny)
            .Within(NonNegative);
    }

    private bool HoldsInteger => Math.Ceiling(Lower) <= Upper;

    private static Interval Wave(Interval a, Func<double, double> wave, double crest)
    {
        Interval turns = a / (2 * Pi) - crest;
        double first = wave(a.Lower), last = wave(a.Upper);
        double lower = (turns - 0.5).HoldsInteger ? -1 : Math.Min(first, last);
        double upper = turns.HoldsInteger ? 1 : Math.Max(first, last);
        return Outward(lower, upper, LibraryError, Tiny).Within(Symmetric(1));
    }
}
