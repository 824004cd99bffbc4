using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// u on one patch, as a polynomial in ξ = (x − centre)/step, where |ξ| ≤ 1, and a bound on the root mean square of the
/// gradient of the rest. The parts of u add themselves in turn.
/// </summary>
internal sealed class TaylorModel
{
    /// <summary>A break may run through a cell if u has continuous derivatives of this order there.</summary>
    private const int OrderAcrossBreak = 2;

    private readonly Monomials monomials;
    private readonly double[] coefficients;
    private readonly double[] powers;
    private readonly double[] moments;
    private readonly Point[] slopes;
    private BasisTable? table;

    public TaylorModel(int dimension, int order)
    {
        monomials = Monomials.Of(dimension, order);
        (coefficients, powers, moments) =
            (new double[monomials.Count], new double[monomials.Below(order)], new double[order + 1]);
        slopes = new Point[powers.Length];
        Rule = SimplexRule.ForDegree(dimension, 2 * (order - 1));
        Points = new Point[Rule.Count];
    }

    public int Order => monomials.Order;

    /// <summary>A rule that is exact for the squared gradient of the polynomial.</summary>
    public SimplexRule Rule { get; }

    /// <summary>The points of the rule, as values of ξ.</summary>
    public Point[] Points { get; }

    /// <summary>
    /// Whether pieces of u meet inside the cell. Otherwise a jet straddles only because its box is larger than the patch.
    /// </summary>
    public bool HasInnerBreak { get; set; }

    public Patch Patch { get; private set; }

    public double Step { get; private set; }

    public double Remainder { get; private set; }

    /// <summary>A bound on the sum of the sizes of the terms of the polynomial's gradient.</summary>
    public double SlopeSize { get; private set; }

    /// <summary>The basis of an element at the rule's points in a whole cell. A model serves one element.</summary>
    public BasisTable Table(LagrangeElement element) => table ??= BasisTable.InCell(element, 2 * (Order - 1));

    /// <summary>Starts again with u = 0.</summary>
    public void Reset(in Simplex cell, Patch patch)
    {
        (Patch, Step, Remainder, SlopeSize) = (patch, 0, 0, 0);
        Simplex arms = default;
        Point center = patch.Center;
        for (int i = 0; i <= patch.Dimension; i++)
        {
            arms[i] = Patch.Along(cell, patch.Corners[i] - center);
            Step = Math.Max(Step, arms[i].Length);
        }

        Array.Clear(coefficients);
        Array.Clear(moments);
        for (int i = 0; i < Points.Length; i++)
        {
            Points[i] = 1 / Step * arms.At(Rule.Barycentric(i));
            double square = Point.Dot(Points[i], Points[i]), moment = Rule.Weights[i];
            for (int n = 0; n < Order; n++, moment *= square)
            {
                moments[n] += moment;
            }
        }

        // The rule is not exact for the last power, which is below the one before.
        moments[Order] = moments[Order - 1];
    }

    /// <summary>The remainder after the terms through one order, from a bound on the derivatives of the next order.</summary>
    public double RemainderAfter(int order, double nextDerivatives) =>
        nextDerivatives * Math.Sqrt(moments[order]) / Monomials.Factorial(order).Lower;

    /// <summary>Adds a part from its jets. Near a cone point or a steep front, fewer terms leave a smaller remainder.</summary>
    public void Add(Jet atCenter, Jet onPatch)
    {
        (int Order, double Remainder) best = (0, double.PositiveInfinity);
        for (int order = 0; order <= (HasInnerBreak && onPatch.Straddles ? OrderAcrossBreak : Order); order++)
        {
            double remainder = RemainderAfter(order, onPatch.Norm(order + 1).Upper);
            best = remainder < best.Remainder ? (order, remainder) : best;
        }

        Add(atCenter, best.Order, best.Remainder);
    }

    /// <summary>Adds the terms of a jet through one order, and the remainder after them.</summary>
    public void Add(Jet atCenter, int order, double remainder)
    {
        Remainder += remainder;
        for (int i = 1; i < monomials.Below(order + 1); i++)
        {
            Interval coefficient = atCenter[i];
            double middle = double.IsFinite(coefficient.Width) ? coefficient.Middle : 0;
            coefficients[i] += middle;
            SlopeSize += monomials.Degrees[i] * Math.Abs(middle);
            Remainder += monomials.Degrees[i] * coefficient.Width;
        }
    }

    /// <summary>Writes the gradient of the polynomial at each of <see cref="Points"/>.</summary>
    public void Gradients(Span<Point> gradients)
    {
        for (int i = 0; i < slopes.Length; i++)
        {
            (int x, int y, int z) = monomials.Exponents[i];
            int[] times = monomials.Products[i];
            slopes[i] = new((x + 1) * coefficients[times[1]], (y + 1) * coefficients[times[2]],
                Patch.Dimension == 2 ? 0 : (z + 1) * coefficients[times[3]]);
        }

        powers[0] = 1;
        (int Monomial, int Variable)[] factors = monomials.Factors;
        for (int at = 0; at < Points.Length; at++)
        {
            ReadOnlySpan<double> xi = [Points[at].X, Points[at].Y, Points[at].Z];
            Point sum = slopes[0];
            for (int i = 1; i < slopes.Length; i++)
            {
                sum += (powers[i] = powers[factors[i].Monomial] * xi[factors[i].Variable]) * slopes[i];
            }

            gradients[at] = sum;
        }
    }
}
