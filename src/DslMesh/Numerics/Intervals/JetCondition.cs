using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>A condition on a set of points: true on all of them, false on all of them, or undecided.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct JetCondition
{
    internal JetCondition(bool always, bool never) =>
        (Always, Never, Identity) = (always, never, always || never ? null : new object());

    internal JetCondition(Jet trace) => Trace = trace;

    /// <summary>The step that decides it, while a formula is traced.</summary>
    internal Jet? Trace { get; }

    internal bool Always { get; }

    internal bool Never { get; }

    internal bool? Outcome => Always || Never ? Always : null;

    /// <summary>Tells one undecided condition from another, so that all its uses can take the same side.</summary>
    internal object? Identity { get; }

    /// <summary>A condition that does not depend on the point.</summary>
    public static implicit operator JetCondition(bool value) => new(value, !value);

    /// <summary>The opposite condition.</summary>
    public static JetCondition operator !(JetCondition a) =>
        a.Trace is { } trace ? new(Jet.Record(JetOperation.Not, trace)) : new(a.Never, a.Always);

    /// <summary>Both conditions.</summary>
    public static JetCondition operator &(JetCondition a, JetCondition b) =>
        a.Trace is null && b.Trace is null ? new(a.Always && b.Always, a.Never || b.Never)
        : a.Always || b.Never ? b
        : b.Always || a.Never ? a
        : new(Jet.RecordBoth(a, b));

    /// <summary>At least one of the conditions.</summary>
    public static JetCondition operator |(JetCondition a, JetCondition b) => !(!a & !b);

    /// <summary>Exactly one of the conditions.</summary>
    public static JetCondition operator ^(JetCondition a, JetCondition b) => (a & !b) | (!a & b);
}
