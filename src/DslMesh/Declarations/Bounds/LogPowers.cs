namespace DslMesh;

/// <summary>Encloses r^ε·(ln r)^k, down to r = 0.</summary>
internal static class LogPowers
{
    public static Interval On(Interval r, Interval exponent, int logPower)
    {
        if (logPower == 0)
        {
            return exponent.IsZero ? 1 : Interval.Pow(r, exponent);
        }

        if (r.Width == 0 || exponent.Lower <= 0)
        {
            return On(r, exponent, 0) * Interval.Pow(Interval.Log(r), logPower);
        }

        // Between its ends, the function turns only at r = 1 and at ln r = −k/ε, where it is (−k/(eε))^k.
        Interval hull = Interval.Hull(r.Lower > 0 ? On(r.Lower, exponent, logPower) : 0, On(r.Upper, exponent, logPower));
        Interval turn = -logPower / exponent, logarithm = Interval.Log(r);
        if (turn.Upper >= logarithm.Lower && turn.Lower <= logarithm.Upper)
        {
            hull = Interval.Hull(hull, Interval.Pow(turn * Interval.Exp(-1), logPower));
        }

        return r.Contains(1) ? Interval.Hull(hull, 0) : hull;
    }
}
