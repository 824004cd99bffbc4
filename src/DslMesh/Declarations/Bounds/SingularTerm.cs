using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>A term c·r^γ·(ln r)^k·g·χ, as generated code describes it. Suprema are found on first use, and kept.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class SingularTerm : ISingularTerm
{
    /// <summary>Keeps C·r^(gamma − order) above <see cref="Bound"/> in spite of the rounding in both.</summary>
    private const double AboveRounding = 1 + 1e-11;

    private readonly string name;
    private readonly double coefficient;
    private readonly JetFunction angular;
    private readonly JetFunction? smooth;
    private readonly bool kinkAtPoles;
    private readonly TermFrame frame;

    /// <summary>Describes a term.</summary>
    /// <param name="name">What messages call the term.</param>
    /// <param name="center">The singular point.</param>
    /// <param name="meridian">The unit vector at θ = 0, at right angles to <paramref name="axis"/>.</param>
    /// <param name="axis">The unit vector at φ = 0, which is (0, 0, 1) in two dimensions.</param>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="maxDegree">Bounds reach one order above this.</param>
    /// <param name="coefficient">c.</param>
    /// <param name="gamma">γ.</param>
    /// <param name="logPower">k.</param>
    /// <param name="angular">
    /// g, which reads only the angles and the direction; null for 1. Where it can, a 3D g reads the direction.
    /// </param>
    /// <param name="smooth">χ, which may read anything; null for 1.</param>
    /// <param name="kinkAtPoles">Whether g is not smooth on the axis, so that the derivatives have no bounds.</param>
    public SingularTerm(
        string name, Point center, Point meridian, Point axis, int dimension, int maxDegree,
        double coefficient, double gamma, int logPower, JetFunction? angular, JetFunction? smooth = null,
        bool kinkAtPoles = false)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, 3);
        ArgumentOutOfRangeException.ThrowIfNegative(logPower);
        (this.name, this.coefficient, this.smooth, this.kinkAtPoles) = (name, coefficient, smooth, kinkAtPoles);
        (MaxDegree, Gamma, LogPower) = (maxDegree, gamma, logPower);
        this.angular = angular ?? (_ => 1);
        frame = new(dimension, center, meridian, axis);
    }

    private SingularTerm(SingularTerm other, Point center)
    {
        (name, coefficient, angular, smooth, kinkAtPoles) =
            (other.name, other.coefficient, other.angular, other.smooth, other.kinkAtPoles);
        (MaxDegree, Gamma, LogPower, frame) = (other.MaxDegree, other.Gamma, other.LogPower, other.frame.MovedTo(center));
    }

    /// <inheritdoc/>
    public Point Center => frame.Center;

    /// <inheritdoc/>
    public Point? Axis { get; internal init; }

    /// <inheritdoc/>
    public double Gamma { get; }

    /// <inheritdoc/>
    public int LogPower { get; }

    internal int MaxDegree { get; }

    internal TermFrame Frame => frame;

    internal double Coefficient => coefficient;

    /// <summary>g.</summary>
    internal JetFunction Angular => angular;

    /// <summary>χ; null for 1.</summary>
    internal JetFunction? Smooth => smooth;

    private TermBounds Bounds =>
        field ?? Interlocked.CompareExchange(ref field, new(frame, Gamma, LogPower, angular, smooth), null) ?? field;

    /// <inheritdoc/>
    public double Bound(int order, double r)
    {
        CheckOrder(order);
        CheckDistance(r, nameof(r));
        if (kinkAtPoles && order > 0)
        {
            bool isCutOff = Bounds.SmoothIsRadial && Bounds.Smooth(PolarBox.Ray(r), order).IsZero;
            return coefficient == 0 || isCutOff ? 0 : double.PositiveInfinity;
        }

        // In two halves, since the power alone can overflow or underflow where the product does not.
        Interval half = Interval.Pow(r, 0.5 * ((Interval)Gamma - order));
        return (half * Math.Abs(coefficient) * Bounds.At(order, r) * half).Upper;
    }

    /// <inheritdoc/>
    public double BoundConstant(int order, double gamma, double radius)
    {
        CheckOrder(order);
        CheckDistance(radius, nameof(radius));
        if (!double.IsFinite(gamma) || gamma > Gamma || (gamma == Gamma && LogPower > 0))
        {
            string limit =
                LogPower > 0 ? "has a logarithm, so gamma must be finite and below" : "needs a finite gamma of at most";
            throw new ArgumentOutOfRangeException(
                nameof(gamma), Invariant($"The term {name} {limit} its exponent {Gamma}, not {gamma}."));
        }

        double constant =
            kinkAtPoles && order > 0 ? double.PositiveInfinity : Bounds.UpTo(order, (Interval)Gamma - gamma, radius);
        return ((Interval)Math.Abs(coefficient) * constant * AboveRounding).Upper;
    }

    /// <summary>The name of the term, its exponent and its point.</summary>
    public override string ToString() =>
        Axis is { } axis ? Invariant($"{name}: {Powers("rho")} along {axis} through {Center}")
            : $"{name}: {Powers("r")} at {Center}";

    private static void CheckDistance(double distance, string parameter)
    {
        if (!(distance > 0 && double.IsFinite(distance)))
        {
            throw new ArgumentOutOfRangeException(
                parameter, Invariant($"The distance must be positive and finite, not {distance}."));
        }
    }

    private string Powers(string r) => Invariant($"{r}^{Gamma}{(LogPower > 0 ? Invariant($" (ln {r})^{LogPower}") : "")}");

    private void CheckOrder(int order)
    {
        if (Axis is not null)
        {
            throw new NotSupportedException($"The term {name} is singular along a line, and such terms have no bounds.");
        }

        if (order < 0 || order > MaxDegree + 1)
        {
            string advice = order < 0 ? "" : " For higher orders, raise MaxDegree in [Decomposition].";
            throw new ArgumentOutOfRangeException(
                nameof(order),
                Invariant($"The term {name} has bounds of order 0 to MaxDegree + 1 = {MaxDegree + 1}, not {order}.{advice}"));
        }
    }
}
