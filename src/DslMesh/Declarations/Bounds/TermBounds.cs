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
    /// <summary>Through this order, a closed form that misses a cancellation gives way to an enclosure of the whole term.</summary>
    private const int SharpOrder = 3;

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

    public bool AngularIsConstant { get; }

    public bool SmoothIsRadial { get; }

    /// <summary>A bound at one distance, for ε = 0.</summary>
    public double At(int order, double r)
    {
        if (AngularIsConstant && SmoothIsRadial)
        {
            return Whole(order, PolarBox.Ray(r)).Upper;
        }

        double closedForm = Over(order, 0, r);
        return order > SharpOrder || (logPower == 0 && smooth is null) ? closedForm : Supremum.Over(
            PolarBox.Shell(frame.Dimension, r), box => Whole(order, box), frame.Dimension == 2 ? 1.5 : 2, Splits(order) / 4, closedForm);
    }

    /// <summary>The supremum of the closed form over a range of distances.</summary>
    public double Over(int order, Interval exponent, Interval r)
    {
        Interval Enclose(PolarBox box) => ClosedForm(order, exponent, box.R, Smooth(box, order));

        return SmoothIsRadial && (r.Width == 0 || (logPower == 0 && smooth is null))
            ? Enclose(PolarBox.Ray(r)).Upper
            : Supremum.Over(
                SmoothIsRadial ? PolarBox.Ray(r) : PolarBox.Shell(frame.Dimension, r), Enclose,
                SmoothIsRadial ? 1.05 : 2, Splits(order) / 4);
    }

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

    private Interval Whole(int order, PolarBox box)
    {
        var point = new PolarJetPoint(frame, box, order);
        Jet logarithm = UnitPoint.Of(frame.Dimension, order).LogRadius.WithValue(Interval.Log(box.R));
        return (RadialPower(order) * Jet.Pow(logarithm, logPower) * (smooth?.Invoke(point) ?? 1) * angular(point)).Norm(order);
    }

    private double AngularSupremum(int order, int power) =>
        suprema.GetOrAdd((order, power), static (key, self) => new(() => self.FindSupremum(key.Order, key.LogPower)), this).Value;

    private double FindSupremum(int order, int power)
    {
        Jet radial = RadialPower(order) * Jet.Pow(UnitPoint.Of(frame.Dimension, order).LogRadius, power);
        Interval Enclose(PolarBox box) => (radial * angular(new PolarJetPoint(frame, box, order))).Norm(order);

        if (AngularIsConstant)
        {
            return Enclose(PolarBox.Ray(1)).Upper;
        }

        if (frame.Dimension == 3)
        {
            return Supremum.Over(PolarBox.Shell(3, 1), Enclose, order > SharpOrder ? 1.5 : 1.25, Splits(order));
        }

        var circle = new CircleEnclosure(frame, radial, angular, order);
        return Supremum.Over(PolarBox.Shell(2, 1), box => circle.On(box.Theta), order > SharpOrder ? 1.25 : 1.05, Splits(order));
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
