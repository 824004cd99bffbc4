namespace DslMesh.CompilerServices;

// A traced jet holds no numbers. It stands for a step of a tape, to which each operation on it adds the next.
public sealed partial class Jet
{
    private static readonly Interval[] Unknown = [Interval.Entire, Interval.Entire];

    private readonly JetTape? tape;
    private readonly int place;

    internal Jet(JetTape tape, int place)
        : this(Monomials.Of(1, 1), Unknown) => (this.tape, this.place) = (tape, place);

    internal bool IsTraced => tape is not null;

    internal static Jet Record(JetOperation operation, Jet a) => a.tape!.Add(new(operation, a.place));

    internal static Jet Record(JetOperation operation, Jet a, Jet b)
    {
        JetTape tape = a.tape ?? b.tape!;
        Interval? neutral = operation == JetOperation.Sum ? 0 : operation == JetOperation.Product ? 1 : null;
        return !a.IsTraced && a.Value == neutral ? b
            : !b.IsTraced && b.Value == neutral ? a
            : operation == JetOperation.Product && (a.IsZero || b.IsZero) ? 0
            : tape.Add(new(operation, a.PlaceIn(tape), b.PlaceIn(tape)));
    }

    internal static Jet RecordBoth(JetCondition a, JetCondition b)
    {
        JetTape tape = (a.Trace ?? b.Trace)!.tape!;
        return tape.Add(new(JetOperation.And, PlaceOf(a, tape), PlaceOf(b, tape)));
    }

    /// <summary>The number of its step. A jet that is not traced is a constant, which gets one.</summary>
    internal int PlaceIn(JetTape target) => IsTraced ? place : target.Add(new(JetOperation.Constant, Number: Value)).place;

    private static int PlaceOf(JetCondition condition, JetTape tape) =>
        (condition.Trace ?? tape.Add(new(JetOperation.Undecided))).place;

    private static Jet Record(JetOperation selection, Jet whenTrue, Jet whenFalse, JetCondition condition)
    {
        JetTape tape = whenTrue.tape ?? whenFalse.tape ?? condition.Trace!.tape!;
        return tape.Add(new(selection, whenTrue.PlaceIn(tape), whenFalse.PlaceIn(tape), PlaceOf(condition, tape)));
    }

    private static Jet Record(Func<Jet, Jet> function, Jet a) =>
        a.tape!.Add(new(JetOperation.Other, a.place, Function: function));

    private static Jet TracedRoot(Jet a, int n) => Record(t => RootN(t, n), a);

    private static Jet TracedSteps(Jet a, Func<double, double> rising) => Record(t => Steps(t, rising), a);

    private static Jet TracedPower(Jet a, double exponent)
    {
        JetStep step = a.tape!.Steps[a.place];
        if (step.Operation is JetOperation.Radius && step.Number == 1)
        {
            return a.tape.Add(step with { Number = exponent });
        }

        if (!double.IsInteger(exponent) || exponent is < 0 or > 1024)
        {
            return a.tape.Add(new(JetOperation.Power, a.place, Number: exponent));
        }

        // Products hold where the base passes 0.
        Jet half = exponent < 2 ? 1 : Pow(a, Math.Floor(exponent / 2));
        return double.IsOddInteger(exponent) ? half * half * a : half * half;
    }

    private static Jet TracedAngle(Jet y, Jet x)
    {
        Jet halfTurn = Select(y < 0, Constant(-Interval.Pi), Constant(Interval.Pi));
        return Select(Abs(x) < Abs(y), (0.5 * halfTurn) - Atan(x / y), Atan(y / x) + Select(x < 0, halfTurn, 0));
    }
}
