using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Bounds on r^(m + ε − γ)·|Dᵐ(r^γ·(ln r)^k·g·χ)|. By Leibniz's rule that is at most the closed form
/// r^ε·Σᵢ C(m, i)·Xₘ₋ᵢ(r)·Σⱼ C(k, j)·|ln r|^(k − j)·Sᵢⱼ, where Sᵢⱼ is the supremum of |Dⁱ(r^γ·(ln r)ʲ·g)| at r = 1,
/// and Xₙ(r) = rⁿ·|Dⁿχ|.
/// </summary>
internal sealed class TermBounds
{
    /// <summary>
    /// Through this order, a closed form that misses a cancellation gives way to an enclosure of the whole term.
    /// </summary>
    private const int SharpOrder = 3;

    /// <summary>The overestimate of the closed form that is good enough where χ depends on the direction.</summary>
    private const double ClosedRatio = 2;

    private readonly TermFrame frame;
    private readonly double gamma;
    private readonly int logPower;
    private readonly JetFunction angular;
    private readonly JetFunction? smooth;
    private readonly ConcurrentDictionary<(int Order, int LogPower), Lazy<double>> suprema = new();
    private readonly ConcurrentDictionary<int, Jet> radialPowers = new();

    public TermBounds(TermFrame frame, double gamma, int logPower, JetFunction angular, JetFunction? smooth)
    {
        (this.frame, this.gamma, this.logPower, this.angular, this.smooth) = (frame, gamma, logPower, angular, smooth);
        (AngularIsConstant, SmoothIsRadial) = (IsRadial(angular), smooth is null || IsRadial(smooth));
    }

    private bool AngularIsConstant { get; }

    public bool SmoothIsRadial { get; }

    /// <summary>The overestimate that is good enough with logarithms or χ.</summary>
    private double SharpRatio => frame.Dimension == 2 ? 1.5 : 2;

    /// <summary>A bound for all directions at one distance, with ε = 0.</summary>
    public double At(int order, double r)
    {
        if (!SmoothIsRadial)
        {
            return Search(order, 0, r);
        }

        Jet chi = Smooth(PolarBox.Ray(r), order);
        double closed = ClosedForm(order, 0, r, chi).Upper;
        if (logPower == 0 && chi.IsConstant)
        {
            return closed;
        }

        Jet Radial(int n) => RadialPower(n) * Logarithms(n, 0, r) * (n == order ? chi : Smooth(PolarBox.Ray(r), n));

        return order > SharpOrder && !AngularIsConstant ? closed : OverDirections(Radial, order, SharpRatio, closed);
    }

    /// <summary>
    /// A bound for all directions and all distances up to a radius. It is widened by what the searches of <see cref="At"/>
    /// may leave, so that it lies above their results too.
    /// </summary>
    public double UpTo(int order, Interval exponent, double radius) =>
        logPower == 0 && smooth is null
            ? ClosedForm(order, exponent, new(0, radius), 1).Upper
            : Search(order, exponent, new(0, radius));

    /// <summary>The closed form, from a jet of χ in a unit of length of at least r.</summary>
    public Interval ClosedForm(int order, Interval exponent, Interval r, Jet chi)
    {
        Interval sum = default;
        for (int j = 0; j <= logPower; j++)
        {
            Interval products = default;
            for (int i = chi.IsConstant ? order : 0; i <= order; i++)
            {
                Interval factor = chi.Norm(order - i);
                products += factor.IsZero ? 0 : Monomials.Binomial(order, i) * factor * AngularSupremum(i, j);
            }

            sum += Monomials.Binomial(logPower, j) * Interval.Abs(LogPowers.On(r, exponent, logPower - j)) * products;
        }

        return sum;
    }

    /// <summary>The jet of χ on a polar box.</summary>
    public Jet Smooth(PolarBox box, int order) => smooth?.Invoke(new PolarJetPoint(frame, box, order)) ?? 1;

    /// <summary>The jet of (ln r)^k, times the value of r^ε.</summary>
    private Jet Logarithms(int order, Interval exponent, Interval r) => UnitPoint.Of(frame.Dimension, order).LogRadius.Compose(
        [.. Enumerable.Range(0, logPower + 1).Select(
            j => Monomials.Binomial(logPower, j) * LogPowers.On(r, exponent, logPower - j))]);

    private double AngularSupremum(int order, int power) =>
        suprema.GetOrAdd((order, power), static (key, self) => new(() => self.FindSupremum(key.Order, key.LogPower)), this).Value;

    private double FindSupremum(int order, int power)
    {
        double ratio = frame.Dimension == 2 ? (order > SharpOrder ? 1.25 : 1.05) : (order > SharpOrder ? 1.5 : 1.25);
        return OverDirections(n => RadialPower(n) * Jet.Pow(UnitPoint.Of(frame.Dimension, n).LogRadius, power), order, ratio);
    }

    /// <summary>The supremum of |Dᵐ(f(r)·g)| at r = 1, from the jet of f through a given order.</summary>
    private double OverDirections(Func<int, Jet> radial, int order, double ratio, double known = double.PositiveInfinity)
    {
        if (AngularIsConstant)
        {
            Jet g = angular(new PolarJetPoint(frame, PolarBox.Ray(1), order));
            return Math.Min(known, (radial(order) * g).Norm(order).Upper);
        }

        PolarBox shell = PolarBox.Shell(frame.Dimension, 1);
        if (frame.Dimension == 2)
        {
            var circle = new CircleEnclosure(frame, radial(order), angular, order);
            return Supremum.Over(shell, box => circle.On(box.Theta), ratio, Splits(order), known);
        }

        int jetOrder = order > SharpOrder ? order : order + 1;
        var sphere = new SphereEnclosure(frame, radial(jetOrder), angular, order);
        return Supremum.Over(shell, sphere.On, ratio, Splits(jetOrder) / 2, known);
    }

    /// <summary>The search over boxes, for a χ that depends on the direction or for a range of distances.</summary>
    private double Search(int order, Interval exponent, Interval r)
    {
        Interval Closed(PolarBox box) => ClosedForm(order, exponent, box.R, Smooth(box, order));

        Interval Sharp(PolarBox box)
        {
            var point = new PolarJetPoint(frame, box, order);
            Jet chi = smooth?.Invoke(point) ?? 1, factor = RadialPower(order) * Logarithms(order, exponent, box.R) * chi;
            Interval whole = PieceChoices.Of(() => angular(point))
                .Select(g => (factor * g.Jet).Norm(order)).Aggregate(Interval.Hull);
            return new(whole.Lower, Math.Min(whole.Upper, ClosedForm(order, exponent, box.R, chi).Upper));
        }

        PolarBox ray = PolarBox.Ray(r), shell = PolarBox.Shell(frame.Dimension, r);
        int splits = Splits(order) / 2;
        if (AngularIsConstant && SmoothIsRadial)
        {
            return Supremum.Over(ray, Sharp, 1.05, splits);
        }

        double closed =
            SmoothIsRadial ? Supremum.Over(ray, Closed, 1.05, splits) : Supremum.Over(shell, Closed, ClosedRatio, splits);
        double sharp = order > SharpOrder ? closed : Supremum.Over(shell, Sharp, SharpRatio, splits, closed);
        double widened = (order > SharpOrder ? ClosedRatio : SharpRatio) * sharp;
        return r.Width == 0 ? sharp : SmoothIsRadial ? Math.Min(closed, widened) : widened;
    }

    private Jet RadialPower(int order) =>
        radialPowers.GetOrAdd(order, static (n, self) => Jet.Pow(UnitPoint.Of(self.frame.Dimension, n).Radius, self.gamma), this);

    /// <summary>Fewer splits where a product of jets costs more, so that no search takes much over a second.</summary>
    private int Splits(int order) =>
        (int)Math.Clamp(2e6 / Monomials.Binomial(order + (2 * frame.Dimension), order).Upper, 200, 8000);

    private bool IsRadial(JetFunction function)
    {
        var probe = new PolarJetPoint(frame, PolarBox.Ray(1), 0);
        function(probe);
        return !probe.DirectionWasRead;
    }
}
