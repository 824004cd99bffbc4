namespace DslMesh;

/// <summary>The Taylor coefficients of powers, from order 0, each right to two roundings an order.</summary>
internal static class PowerSeries
{
    /// <summary>Those of (1 + t)^exponent.</summary>
    public static double[] Binomials(double exponent, int order)
    {
        double[] series = new double[order + 1];
        series[0] = 1;
        for (int n = 1; n <= order; n++)
        {
            series[n] = series[n - 1] * (exponent - (n - 1)) / n;
        }

        return series;
    }

    /// <summary>
    /// Bounds on those of r^exponent along any line through a point with r = 1. At the angle α to the ray,
    /// r² = (1 + t·e^(iα))·(1 + t·e^(−iα)).
    /// </summary>
    public static double[] RadialSizes(double exponent, int order)
    {
        double[] half = Binomials(exponent / 2, order), sizes = new double[order + 1];
        for (int n = 0; n <= order; n++)
        {
            for (int k = 0; k <= n; k++)
            {
                sizes[n] += Math.Abs(half[k] * half[n - k]);
            }
        }

        return sizes;
    }

    /// <summary>The same for a component of the unit direction, which is a derivative of r.</summary>
    public static double[] DirectionSizes(int order)
    {
        double[] sizes = RadialSizes(1, order + 1)[1..];
        for (int n = 0; n <= order; n++)
        {
            sizes[n] *= n + 1;
        }

        return sizes;
    }
}
