using System.Numerics;

namespace DslMesh.Tests.Numerics.Intervals;

/// <summary>Derivatives by Cauchy's integral formula, which shares nothing with Taylor arithmetic.</summary>
internal static class Cauchy
{
    /// <summary>The Taylor coefficient of one order at 0, from a circle of the given radius.</summary>
    public static Complex Coefficient(Func<Complex, Complex> f, int order, double radius, int points)
    {
        Complex sum = 0;
        for (int j = 0; j < points; j++)
        {
            double angle = 2 * Math.PI * j / points;
            sum += f(Complex.FromPolarCoordinates(radius, angle)) * Complex.FromPolarCoordinates(1, -order * angle);
        }

        return sum / (points * Math.Pow(radius, order));
    }

    /// <summary>The Frobenius norms of the derivatives at 0 of orders 0 to <paramref name="highest"/>.</summary>
    public static double[] Norms(
        Func<Complex, Complex, Complex, Complex> f, int dimension, int highest, double radius, int points)
    {
        Complex[] roots = [.. Enumerable.Range(0, points).Select(j => Complex.FromPolarCoordinates(1, 2 * Math.PI * j / points))];
        int layers = dimension == 2 ? 1 : points;
        var samples = (
            from i in Enumerable.Range(0, points)
            from j in Enumerable.Range(0, points)
            from k in Enumerable.Range(0, layers)
            select (i, j, k, Value: f(radius * roots[i], radius * roots[j], (dimension - 2) * radius * roots[k]))).ToArray();

        double Norm(int order)
        {
            double square = 0;
            for (int c = 0; c <= (dimension == 2 ? 0 : order); c++)
            {
                for (int b = 0, a = order - c; a >= 0; a--, b++)
                {
                    double sum = 0;
                    foreach ((int i, int j, int k, Complex value) in samples)
                    {
                        sum += (value * Complex.Conjugate(roots[((a * i) + (b * j) + (c * k)) % points])).Real;
                    }

                    square += Factorial(order) * Factorial(a) * Factorial(b) * Factorial(c) * Math.Pow(sum / samples.Length, 2);
                }
            }

            return Math.Sqrt(square) / Math.Pow(radius, order);
        }

        return [.. Enumerable.Range(0, highest + 1).Select(Norm)];
    }

    /// <summary>The smooth cutoff, continued from the real point nearest to r.</summary>
    public static Complex Cutoff(Complex r, double inner, double outer)
    {
        Complex s = (r - inner) / (outer - inner);
        return s.Real <= 0 ? 1 : s.Real >= 1 ? 0 : Complex.Exp(-1 / (1 - s)) / (Complex.Exp(-1 / s) + Complex.Exp(-1 / (1 - s)));
    }

    private static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
}
