namespace DslMesh.Generator.Tests;

/// <summary>
/// A Taylor polynomial of degree 3 in x, y and z. A formula compiled on these numbers gives its own derivatives, by nothing that
/// the generator does.
/// </summary>
public sealed class Taylor
{
    public const int Degree = 3;

    private static readonly (int X, int Y, int Z)[] Powers =
    [
        .. from n in Enumerable.Range(0, Degree + 1) from x in Enumerable.Range(0, n + 1) from y in Enumerable.Range(
            0, n - x + 1) select (x, y, n - x - y),
    ];

    private static readonly (int Left, int Right, int Product)[] Products =
    [
        .. from a in Powers.Index()
           from b in Powers.Index()
           let product = Array.IndexOf(Powers, (a.Item.X + b.Item.X, a.Item.Y + b.Item.Y, a.Item.Z + b.Item.Z))
           where product >= 0
           select (a.Index, b.Index, product),
    ];

    private readonly double[] coefficients;

    private Taylor(Func<int, double> coefficient)
    {
        coefficients = new double[Powers.Length];
        for (int i = 0; i < coefficients.Length; i++)
        {
            coefficients[i] = coefficient(i);
        }
    }

    public double Value => coefficients[0];

    public Point Gradient => new(Derivative((1, 0, 0)), Derivative((0, 1, 0)), Derivative((0, 0, 1)));

    public double Laplacian => Derivative((2, 0, 0)) + Derivative((0, 2, 0)) + Derivative((0, 0, 2));

    public SymmetricTensor Hessian => new(
        Derivative((2, 0, 0)), Derivative((0, 2, 0)), Derivative((0, 0, 2)),
        Derivative((1, 1, 0)), Derivative((1, 0, 1)), Derivative((0, 1, 1)));

    public static implicit operator Taylor(double value) => new(i => i == 0 ? value : 0);

    public static Taylor operator +(Taylor a, Taylor b) => new(i => a.coefficients[i] + b.coefficients[i]);

    public static Taylor operator -(Taylor a) => new(i => -a.coefficients[i]);

    public static Taylor operator -(Taylor a, Taylor b) => a + -b;

    public static Taylor operator /(Taylor a, Taylor b) => a * Pow(b, -1);

    public static bool operator <(Taylor a, Taylor b) => a.Value < b.Value;

    public static bool operator >(Taylor a, Taylor b) => b < a;

    public static Taylor operator *(Taylor a, Taylor b)
    {
        Taylor result = 0;
        foreach ((int left, int right, int product) in Products)
        {
            result.coefficients[product] += a.coefficients[left] * b.coefficients[right];
        }

        return result;
    }

    public static Taylor Coordinate(int axis, double value) =>
        new(i => i == 0 ? value : Powers[i] == (axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0) ? 1 : 0);

    public static Taylor Pow(Taylor a, double e) =>
        a.Compose(n => Enumerable.Range(0, n).Aggregate(1.0, (falling, j) => falling * (e - j)) is not 0 and var factor
            ? factor * Math.Pow(a.Value, e - n)
            : 0);

    public static Taylor Sqrt(Taylor a) => Pow(a, 0.5);

    public static Taylor Cbrt(Taylor a) => Pow(a, 1.0 / 3);

    public static Taylor Exp(Taylor a) => a.Compose(_ => Math.Exp(a.Value));

    public static Taylor Log(Taylor a) => a.Compose(n => n == 0 ? Math.Log(a.Value) : -Factorial(n - 1) * Math.Pow(-a.Value, -n));

    public static Taylor Sin(Taylor a) => a.Compose(n => (n % 2 == 0 ? Math.Sin(a.Value) : Math.Cos(a.Value)) * (n < 2 ? 1 : -1));

    public static Taylor Cos(Taylor a) => Sin(a + (Math.PI / 2));

    public static Taylor Tanh(Taylor a) => 1 - (2 / (Exp(2 * a) + 1));

    public static Taylor Atan(Taylor a) => Angle(a, 1);

    public static Taylor Abs(Taylor a) => a < 0 ? -a : a;

    public static Taylor Max(Taylor a, Taylor b) => a < b ? b : a;

    public static Taylor Smooth(Taylor r, double inner, double outer)
    {
        Taylor s = (r - inner) / (outer - inner);
        return F(1 - s) / (F(s) + F(1 - s));

        static Taylor F(Taylor t) => t > 0 ? Exp(-1 / t) : 0;
    }

    /// <summary>The angle of (x, y), as its value plus the arctangent of the small turn from there.</summary>
    public static Taylor Angle(Taylor y, Taylor x)
    {
        Taylor turn = ((y * x.Value) - (x * y.Value)) / ((x * x.Value) + (y * y.Value));
        return Math.Atan2(y.Value, x.Value) + turn - (turn * turn * turn / 3);
    }

    /// <summary>The Frobenius norm of the derivatives of one order.</summary>
    public double Norm(int order) => Math.Sqrt(Powers.Where(power => power.X + power.Y + power.Z == order)
        .Sum(power => Factorial(order) / Factorials(power) * Math.Pow(Derivative(power), 2)));

    private static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);

    private static double Factorials((int X, int Y, int Z) power) => Factorial(power.X) * Factorial(power.Y) * Factorial(power.Z);

    private double Derivative((int, int, int) power) => coefficients[Array.IndexOf(Powers, power)] * Factorials(power);

    private Taylor Compose(Func<int, double> derivative)
    {
        Taylor step = this - Value, sum = 0;
        for (int n = Degree; n >= 0; n--)
        {
            sum = (sum * step) + (derivative(n) / Factorial(n));
        }

        return sum;
    }
}
