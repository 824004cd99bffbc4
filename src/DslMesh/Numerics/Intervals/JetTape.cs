using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>What a step of a traced formula does.</summary>
internal enum JetOperation
{
    Constant,

    /// <summary>The position along the global axis with the step's number.</summary>
    Coordinate,

    /// <summary>The offset from the centre along a global axis (0 to 2) or an axis of the frame (3 to 5).</summary>
    Offset,

    /// <summary>r to the power of the step's number.</summary>
    Radius,

    /// <summary>The same for the distance from the frame's axis.</summary>
    AxialRadius,
    LogRadius,
    Azimuth,

    /// <summary>The product of an offset and 1/r.</summary>
    Direction,
    Sum,
    Product,
    Power,
    Exp,
    Log,
    Sin,
    Cos,
    Atan,
    Tanh,

    /// <summary>The cutoff between 0 and 1.</summary>
    Cutoff,

    /// <summary>A rare function, which only its jets describe.</summary>
    Other,
    Less,
    Not,
    And,

    /// <summary>A condition that nothing decides.</summary>
    Undecided,

    /// <summary>A where C holds, else B. The next two are selections too, whose ranges are narrower.</summary>
    Select,
    Abs,
    Min,
}

/// <summary>One operation on the results of earlier steps. An operand that it lacks is −1.</summary>
internal sealed record JetStep(
    JetOperation Operation, int A = -1, int B = -1, int C = -1, Interval Number = default, Func<Jet, Jet>? Function = null);

/// <summary>The steps that a formula takes on traced jets, each once, so that another arithmetic can repeat them.</summary>
internal sealed class JetTape
{
    private readonly Dictionary<JetStep, int> places = [];

    public List<JetStep> Steps { get; } = [];

    public Jet Add(JetStep step)
    {
        if (!places.TryGetValue(step, out int place))
        {
            places[step] = place = Steps.Count;
            Steps.Add(step);
        }

        return new(this, place);
    }
}
