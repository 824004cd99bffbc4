using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The arguments of a formula, as the first steps of a tape.</summary>
internal sealed class TracingPoint(JetTape tape, int dimension) : JetPoint
{
    private const int FrameAxes = 3;

    private protected override Jet Distance() => tape.Add(new(JetOperation.Radius, Number: 1));

    private protected override Jet Logarithm() => tape.Add(new(JetOperation.LogRadius));

    private protected override Jet Azimuth() => tape.Add(new(JetOperation.Azimuth));

    private protected override Jet Inclination() =>
        dimension == 2 ? Math.PI / 2 : Jet.Atan2(tape.Add(new(JetOperation.AxialRadius, Number: 1)), Offset(FrameAxes + 2));

    private protected override Jet GlobalDirection(int axis) => axis < dimension ? Direction(axis) : 0;

    private protected override Jet LocalDirection(int axis) => axis < dimension ? Direction(FrameAxes + axis) : 0;

    private protected override Jet Coordinate(int axis) =>
        axis < dimension ? tape.Add(new(JetOperation.Coordinate, Number: axis)) : 0;

    private Jet Offset(int axis) => tape.Add(new(JetOperation.Offset, Number: axis));

    private Jet Direction(int axis) => Jet.Record(JetOperation.Direction, Offset(axis), Jet.Pow(R, -1));
}
