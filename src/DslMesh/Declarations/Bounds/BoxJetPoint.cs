using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>The points of a box of offsets from a frame's centre. The variables run along the global axes.</summary>
/// <param name="frame">The frame.</param>
/// <param name="offsets">The box.</param>
/// <param name="step">The unit of length of the variables.</param>
/// <param name="monomials">The monomials of the jets.</param>
/// <param name="along">The axis of the only variable, or −1 for one along each.</param>
internal sealed class BoxJetPoint(TermFrame frame, Box offsets, double step, Monomials monomials, int along) : JetPoint
{
    /// <summary>Jets of an order in all variables.</summary>
    public BoxJetPoint(TermFrame frame, Box offsets, double step, int order)
        : this(frame, offsets, step, Monomials.Of(frame.Dimension, order), along: -1)
    {
    }

    /// <summary>A length near r. The derivatives of powers of r itself would overflow in a deep cell.</summary>
    public double Scale { get; } = Math.Max(offsets.MaxNorm, Interval.Tiny);

    /// <summary>(r/<see cref="Scale"/>)².</summary>
    public Jet ScaledSquare => field ??= (Scaled[0] * Scaled[0]) + (Scaled[1] * Scaled[1]) + (Scaled[2] * Scaled[2]);

    private Jet[] Scaled => field ??= [Offset(0), Offset(1), Offset(2)];

    private Jet InverseRoot => field ??= Jet.Pow(ScaledSquare, -0.5);

    private protected override Jet Distance() => Jet.Sqrt(ScaledSquare).Times(Scale);

    private protected override Jet Logarithm() => (0.5 * Jet.Log(ScaledSquare)) + Jet.Constant(Interval.Log(Scale));

    private protected override Jet Azimuth() => Jet.Atan2(-Local(1), -Local(0)) + Jet.Constant(Interval.Pi);

    private protected override Jet Inclination() =>
        frame.Dimension == 2 ? Math.PI / 2 : Jet.Atan2(Jet.Hypot(Local(0), Local(1)), Local(2));

    private protected override Jet GlobalDirection(int axis) => Scaled[axis] * InverseRoot;

    private protected override Jet LocalDirection(int axis) => Local(axis) * InverseRoot;

    private protected override Jet Coordinate(int axis) => Variable(axis, frame.Center[axis] + offsets[axis], step);

    private Jet Offset(int axis) => Variable(axis, offsets[axis] / Scale, (Interval)step / Scale);

    private Jet Variable(int axis, Interval value, Interval slope) =>
        axis >= frame.Dimension ? 0
        : along < 0 || along == axis ? Jet.Variable(monomials, along < 0 ? axis : 0, value, slope)
        : Jet.Constant(value);

    private Jet Local(int axis) =>
        Scaled[0].Times(frame.Cosine(axis, 0)) + Scaled[1].Times(frame.Cosine(axis, 1)) + Scaled[2].Times(frame.Cosine(axis, 2));
}
