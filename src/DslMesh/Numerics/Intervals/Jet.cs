using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>
/// The Taylor coefficients of a function through some order, each as an interval that holds its values on a whole set of points.
/// Generated code repeats a formula on jets, and the library reads bounds on its derivatives from the result.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Jet
{
    // Those past the end are zero, which keeps constants and polynomials cheap.
    private readonly Interval[] coefficients;

    internal Jet(Monomials monomials, Interval[] coefficients, bool straddles = false) =>
        (Monomials, this.coefficients, Straddles) = (monomials, coefficients, straddles);

    internal Monomials Monomials { get; }

    /// <summary>
    /// Whether the set of points may reach into several pieces of the formula, so that Taylor's theorem fails on it.
    /// </summary>
    internal bool Straddles { get; }

    internal Interval Value => coefficients[0];

    internal bool IsConstant => coefficients.Length == 1;

    internal bool IsZero => IsConstant && Value.IsZero;

    private int Order => Monomials.Order;

    /// <summary>
    /// For a sum of squares s, a bound on |∇√s|², and otherwise +∞. At the tip of a cone such as √(x² + y²)
    /// the chain rule gives 0/0, although the slope is finite.
    /// </summary>
    private double RootSlopeSquared { get; init; } = double.PositiveInfinity;

    internal Interval this[int monomial] => monomial < coefficients.Length ? coefficients[monomial] : default;

    /// <summary>A constant, taken as exact.</summary>
    public static implicit operator Jet(double value) => Constant(value);

    /// <summary>The negative.</summary>
    public static Jet operator -(Jet a) =>
        a.IsTraced ? a * -1 : new(a.Monomials, Array.ConvertAll(a.coefficients, c => -c), a.Straddles);

    /// <summary>The sum.</summary>
    public static Jet operator +(Jet a, Jet b)
    {
        if (a.IsTraced || b.IsTraced)
        {
            return Record(JetOperation.Sum, a, b);
        }

        var sum = new Interval[Math.Max(a.coefficients.Length, b.coefficients.Length)];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = a[i] + b[i];
        }

        double rootSlopeSquared = Math.BitIncrement(a.RootSlopeSquared + b.RootSlopeSquared);
        return new(Wider(a, b), sum, a.Straddles || b.Straddles) { RootSlopeSquared = rootSlopeSquared };
    }

    /// <summary>The difference.</summary>
    public static Jet operator -(Jet a, Jet b) => a + -b;

    /// <summary>The product.</summary>
    public static Jet operator *(Jet a, Jet b) =>
        a.IsTraced || b.IsTraced ? Record(JetOperation.Product, a, b)
        : ReferenceEquals(a, b) ? Square(a)
        : a.IsConstant && !a.Straddles ? b.Times(a.Value)
        : b.IsConstant && !b.Straddles ? a.Times(b.Value)
        : new(Wider(a, b), Convolve(Wider(a, b), a.coefficients, b.coefficients), a.Straddles || b.Straddles);

    /// <summary>The quotient.</summary>
    public static Jet operator /(Jet a, Jet b) => a * Pow(b, -1);

    internal static Jet Constant(Interval value, bool straddles = false) =>
        new(Monomials.Constant, [value], straddles) { RootSlopeSquared = value.Lower >= 0 ? 0 : double.PositiveInfinity };

    /// <summary>The function value + slope·t of the variable t with the given number.</summary>
    internal static Jet Variable(Monomials monomials, int variable, Interval value, Interval slope)
    {
        var coefficients = new Interval[monomials.Below(2)];
        coefficients[0] = value;
        if (monomials.Order > 0)
        {
            coefficients[1 + variable] = slope;
        }

        return new(monomials, coefficients);
    }

    /// <summary>The Frobenius norm of the derivatives of one order.</summary>
    internal Interval Norm(int order)
    {
        int start = Monomials.Below(order), end = Math.Min(Monomials.Below(order + 1), coefficients.Length);
        double largest = 0;
        for (int i = start; i < end; i++)
        {
            largest = Math.Max(largest, coefficients[i].Magnitude);
        }

        // Scaling keeps the squares from underflow and overflow.
        Interval scale = largest is > 1e-300 and < 1e300 ? largest : largest < 1 ? 1e-300 : 1e300;
        Interval sum = default, inverse = Interval.Reciprocal(scale);
        for (int i = start; i < end; i++)
        {
            sum += Monomials.NormWeights[i] * Interval.Square(coefficients[i] * inverse);
        }

        return (Interval.Sqrt(sum) * scale).Within(Interval.NonNegative);
    }

    internal Jet Times(Interval factor)
    {
        if (factor.IsZero || factor == 1)
        {
            return factor.IsZero ? 0 : this;
        }

        var product = new Interval[coefficients.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = coefficients[i] * factor;
        }

        return new(Monomials, product, Straddles)
        {
            RootSlopeSquared = factor.Lower > 0 && double.IsFinite(RootSlopeSquared)
                ? (factor * RootSlopeSquared).Upper
                : double.PositiveInfinity,
        };
    }

    /// <summary>The same derivatives with another value.</summary>
    internal Jet WithValue(Interval value) => new(Monomials, [value, .. coefficients.AsSpan(1)], Straddles);

    /// <summary>f(this), from the Taylor coefficients of f on <see cref="Value"/>.</summary>
    internal Jet Compose(ReadOnlySpan<Interval> series)
    {
        series = series[..Math.Max(1, series.LastIndexOfAnyExcept(default(Interval)) + 1)];
        if (IsConstant || series.Length == 1)
        {
            return Constant(series[0], Straddles);
        }

        Interval[] step = [default, .. coefficients.AsSpan(1)], power = step;
        var result = new Interval[Monomials.Below(Monomials.Degrees[step.Length - 1] * (series.Length - 1) + 1)];
        result[0] = series[0];
        for (int n = 1; n < series.Length && n <= Order; n++)
        {
            power = n == 1 ? step : Convolve(Monomials, power, step);
            for (int i = Monomials.Below(n); i < power.Length; i++)
            {
                result[i] += series[n] * power[i];
            }
        }

        return new(Monomials, result, Straddles);
    }

    private static Jet Square(Jet a)
    {
        if (a.IsTraced)
        {
            return a * a;
        }

        Interval[] square = Convolve(a.Monomials, a.coefficients, a.coefficients);
        square[0] = Interval.Square(a.Value);
        Interval slope = default;
        for (int i = 1; i < a.Monomials.Below(2); i++)
        {
            slope += Interval.Square(a[i]);
        }

        return new(a.Monomials, square, a.Straddles) { RootSlopeSquared = slope.Upper };
    }

    private static Interval[] Convolve(Monomials monomials, Interval[] a, Interval[] b)
    {
        var product = new Interval[monomials.Below(monomials.Degrees[a.Length - 1] + monomials.Degrees[b.Length - 1] + 1)];
        for (int i = 0; i < a.Length; i++)
        {
            Interval factor = a[i];
            int[] targets = monomials.Products[i];
            int count = factor.IsZero ? 0 : Math.Min(targets.Length, b.Length);
            for (int j = 0; j < count; j++)
            {
                product[targets[j]] += factor * b[j];
            }
        }

        return product;
    }

    private static Monomials Wider(Jet a, Jet b) => a.IsConstant ? b.Monomials : a.Monomials;
}
