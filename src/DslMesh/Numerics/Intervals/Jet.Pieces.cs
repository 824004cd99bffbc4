namespace DslMesh.CompilerServices;

// Derivatives are taken inside the pieces of a formula, since its kinks and jumps lie along faces of cells.
public sealed partial class Jet
{
    /// <summary>Whether a &lt; b.</summary>
    public static JetCondition operator <(Jet a, Jet b) => a.IsTraced || b.IsTraced
        ? new(Record(JetOperation.Less, a, b))
        : new(a.Value.Upper < b.Value.Lower, a.Value.Lower >= b.Value.Upper);

    /// <summary>Whether a &gt; b.</summary>
    public static JetCondition operator >(Jet a, Jet b) => b < a;

    /// <summary>Whether a ≤ b.</summary>
    public static JetCondition operator <=(Jet a, Jet b) => !(b < a);

    /// <summary>Whether a ≥ b.</summary>
    public static JetCondition operator >=(Jet a, Jet b) => !(a < b);

    /// <summary>The remainder, with the sign of <paramref name="a"/>.</summary>
    public static Jet operator %(Jet a, Jet b)
    {
        Jet remainder = a - (b * Truncate(a / b));
        double size = b.Value.Magnitude;
        var range = new Interval(a.Value.Lower < 0 ? -size : 0, a.Value.Upper > 0 ? size : 0);
        return remainder.IsTraced ? remainder : remainder.WithValue(remainder.Value.Within(range));
    }

    /// <summary>Whether a = b.</summary>
    public static JetCondition Equal(Jet a, Jet b) => (a <= b) & (a >= b);

    /// <summary>One of two pieces, or the hull of both where the condition is undecided.</summary>
    public static Jet Select(JetCondition condition, Jet whenTrue, Jet whenFalse) =>
        condition.Outcome is null && (condition.Trace is not null || whenTrue.IsTraced || whenFalse.IsTraced)
            ? Record(JetOperation.Select, whenTrue, whenFalse, condition)
            : Either(PieceChoices.Choose(condition), whenTrue, whenFalse);

    /// <summary>The absolute value.</summary>
    public static Jet Abs(Jet a) =>
        a.IsTraced ? Record(JetOperation.Abs, -a, a, a < 0) : Select(a < 0, -a, a).NarrowedTo(Interval.Abs(a.Value));

    /// <summary>The smaller of two values.</summary>
    public static Jet Min(Jet a, Jet b) => a.IsTraced || b.IsTraced
        ? Record(JetOperation.Min, a, b, a < b)
        : Select(a < b, a, b).NarrowedTo(new(Math.Min(a.Value.Lower, b.Value.Lower), Math.Min(a.Value.Upper, b.Value.Upper)));

    /// <summary>The larger of two values.</summary>
    public static Jet Max(Jet a, Jet b) => -Min(-a, -b);

    /// <summary>−1, 0 or 1.</summary>
    public static Jet Sign(Jet a) => Steps(a, value => Math.Sign(value));

    /// <summary>The size of one value with the sign of another.</summary>
    public static Jet CopySign(Jet size, Jet sign) => sign.IsTraced
        ? Select(sign > 0, Abs(size), Select(sign < 0, -Abs(size), Select(new(false, false), Abs(size), -Abs(size))))
        : Select(new(sign.Value.Lower > 0, sign.Value.Upper < 0), Abs(size), -Abs(size));

    /// <summary>The next integer below.</summary>
    public static Jet Floor(Jet a) => Steps(a, Math.Floor);

    /// <summary>The next integer above.</summary>
    public static Jet Ceiling(Jet a) => Steps(a, Math.Ceiling);

    /// <summary>The nearest integer.</summary>
    public static Jet Round(Jet a) => Steps(a, Math.Round);

    /// <summary>The next integer toward zero.</summary>
    public static Jet Truncate(Jet a) => Steps(a, Math.Truncate);

    private static Jet Either(bool? choice, Jet whenTrue, Jet whenFalse)
    {
        if (choice is bool side)
        {
            return side ? whenTrue : whenFalse;
        }

        var hull = new Interval[Math.Max(whenTrue.coefficients.Length, whenFalse.coefficients.Length)];
        for (int i = 0; i < hull.Length; i++)
        {
            hull[i] = Interval.Hull(whenTrue[i], whenFalse[i]);
        }

        return new(Wider(whenTrue, whenFalse), hull, straddles: true);
    }

    /// <summary>Narrows the value of a hull. A single piece keeps its own, which goes on past the break.</summary>
    private Jet NarrowedTo(Interval value) => Straddles ? WithValue(value) : this;

    private static Jet Steps(Jet a, Func<double, double> rising)
    {
        if (a.IsTraced)
        {
            return TracedSteps(a, rising);
        }

        var steps = new Interval(rising(a.Value.Lower), rising(a.Value.Upper));
        return Constant(steps, straddles: steps.Width > 0);
    }
}
