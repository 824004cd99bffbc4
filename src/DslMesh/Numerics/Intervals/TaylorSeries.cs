namespace DslMesh;

/// <summary>Enclosures of f⁽ⁿ⁾(x)/n! for n = 0 … order and all x in an interval.</summary>
internal static class TaylorSeries
{
    /// <summary>For a function whose derivatives repeat.</summary>
    public static Interval[] Cyclic(ReadOnlySpan<Interval> derivatives, int order)
    {
        var series = new Interval[order + 1];
        series[0] = derivatives[0];
        Interval weight = 1;
        for (int n = 1; n <= order; n++)
        {
            weight /= n;
            series[n] = derivatives[n % derivatives.Length] * weight;
        }

        return series;
    }

    public static Interval[] IntegerPower(Interval x, int exponent, int order)
    {
        var series = new Interval[order + 1];
        series[0] = Interval.Pow(x, exponent);
        Interval binomial = 1;
        for (int n = 1; n <= order; n++)
        {
            binomial = binomial * (exponent - n + 1) / n;
            series[n] = binomial * Interval.Pow(x, exponent - n);
        }

        return series;
    }

    public static Interval[] Power(Interval x, Interval exponent, int order)
    {
        var series = new Interval[order + 1];
        Interval binomial = 1, power = series[0] = Interval.Pow(x, exponent);
        for (int n = 1; n <= order; n++)
        {
            binomial = binomial * (exponent - (n - 1)) / n;

            // Dividing a falling power by x loses nothing, but dividing a rising one would.
            power = exponent.Upper <= n - 1 && x.Lower > 0 ? power / x : Interval.Pow(x, exponent - n);
            series[n] = binomial * power;
        }

        return series;
    }

    public static Interval[] Integral(Interval value, Interval[] derivative, int order)
    {
        var series = new Interval[order + 1];
        series[0] = value;
        for (int n = 1; n <= order; n++)
        {
            series[n] = derivative[n - 1] / n;
        }

        return series;
    }

    /// <summary>For y′ = 1 + sign·y², from y and y′. Far out, 1 − tanh² would keep none of the digits of y′.</summary>
    public static Interval[] Tangent(Interval value, Interval slope, int sign, int order)
    {
        var series = new Interval[order + 1];
        series[0] = value;
        for (int n = 0; n < order; n++)
        {
            Interval square = n % 2 == 0 ? Interval.Square(series[n / 2]) : default;
            for (int j = 0; 2 * j < n; j++)
            {
                square += 2 * series[j] * series[n - j];
            }

            series[n + 1] = n == 0 ? slope : sign * square / (n + 1);
        }

        return series;
    }

    /// <summary>With y = atan x, coefficient n is cosⁿy·sin(n(y + π/2))/n, which stays tight on a wide interval.</summary>
    public static Interval[] Arctangent(Interval x, int order)
    {
        var series = new Interval[order + 1];
        series[0] = x.Map(Math.Atan);
        Interval cosine = Interval.Sqrt(Interval.Reciprocal(1 + Interval.Square(x))), angle = series[0] + (0.5 * Interval.Pi);
        for (int n = 1; n <= order; n++)
        {
            series[n] = n == 1 ? Interval.Square(cosine) : Interval.Pow(cosine, n) * Interval.Sin(n * angle) / n;
        }

        return series;
    }
}
