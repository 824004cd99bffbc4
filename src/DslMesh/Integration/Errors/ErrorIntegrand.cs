using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The squares of u less a polynomial, and of its gradient, times the square of a gain.</summary>
internal sealed class ErrorIntegrand<TDim> : Integrand<TDim>
    where TDim : struct, IDimension
{
    /// <summary>The rounding error of a value of u, as a part of its size, with a margin.</summary>
    private const double Rounding = 2e-15;

    /// <summary>The lowest rule's relative error, as a multiple of the relative roughness: measured, with a margin.</summary>
    private const double DoubtPerRoughness = 2;

    /// <summary>
    /// The shares by which rules may differ on an average cell, if the higher is ten times better. In all that leaves it within
    /// ten times the tolerance, which is 1e-6 of a norm, even if all its errors had one sign.
    /// </summary>
    private const double SharesOfCell = 100;

    private readonly LagrangeElement element;
    private readonly FunctionScales scales;
    private readonly PieceShape shape;
    private readonly int degree;
    private readonly double gain;
    private double[] projection = [];
    private Squares share, savings;

    /// <param name="element">The element of the polynomials.</param>
    /// <param name="degree">The degree that they behave like, which picks the rules.</param>
    /// <param name="shape">How the pieces may be curved.</param>
    /// <param name="scales">The scales of u.</param>
    /// <param name="gain">The error counts times this.</param>
    /// <param name="slots">How many sums there are.</param>
    public ErrorIntegrand(LagrangeElement element, int degree, PieceShape shape, FunctionScales scales, double gain, int slots)
        : base(
            shape == PieceShape.Bulged ? new PieceFields(element, 1 + TDim.Value, isBulged: true) : new PieceFields(element, 1),
            StepsFor(element), "The error cannot be integrated to its six digits")
    {
        (this.element, this.degree, this.shape, this.scales, this.gain) = (element, degree, shape, scales, gain);
        (Sums, Stiffness) = (new Squares[slots], PieceRule.Of(element, (2 * element.Degree) + 3).Stiffness);
    }

    public Accuracy Accuracy
    {
        get;
        set => (field, share, savings) = (value, value.Share, default);
    } = Accuracy.Rough;

    public override bool IsRough => Accuracy.IsRough;

    public override bool IsSurvey => projection.Length > 0;

    /// <summary>For each slot.</summary>
    public Squares[] Sums { get; }

    /// <summary>How far the rough sums may be off in all; +∞ once a cell was cut.</summary>
    public Squares Doubt { get; set; }

    /// <summary>See <see cref="PieceRule.Stiffness"/>.</summary>
    public double Stiffness { get; }

    protected override LagrangeElement Element => element;

    /// <summary>Makes this a survey, before its first use.</summary>
    public void PrepareSurvey(CancellationToken cancellationToken) =>
        projection = PieceRule.Of(LagrangeElement.Of(TDim.Value, degree), DegreeOf(0)).Projection(cancellationToken);

    /// <summary>How far the lowest rule may be off on a whole cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Squares DoubtOf(Squares result, double roughness)
    {
        // The rule is one degree past e², and three past |∇e|²; a small rough term can hide under a large smooth one.
        double part = roughness / (result.Gradient + 1e-300);
        return new(DoubtPerRoughness * part * result.Value, DoubtPerRoughness * roughness * double.MaxNative(part, 0.01));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Agrees(
        in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> lower, ReadOnlySpan<double> higher)
    {
        // The share shrinks like the size, and not for ever, so halving ends even at a kink or a cone point.
        var result = new Squares(higher[0], higher[1]);
        Squares gap = Squares.Distance(new Squares(lower[0], lower[1]), result);
        Squares tolerance =
            (Accuracy.Relative * result) + (MeshLimits.SizeFactors(TDim.Value)[Math.Min(piece.Cuts, 10 * TDim.Value)] * share);
        return gap.IsWithin(tolerance) || gap.IsWithin(tolerance + Noise(piece, fields, result));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Trusts(in Piece piece, ReadOnlySpan<double> result) =>
        IsSurvey && piece.Cuts == 0 && !piece.Formula.HasInnerBreak
        && DoubtOf(new Squares(result[0], result[1]), result[2]).IsWithin(0.1 * share);

    public override void BeginCell() => savings += SharesOfCell * Accuracy.Share;

    /// <summary>Most pieces need far less than their part, and a few may take what those have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Affords(in Piece piece, ReadOnlySpan<double> lower, ReadOnlySpan<double> higher)
    {
        Squares gap = Squares.Distance(new Squares(lower[0], lower[1]), new Squares(higher[0], higher[1]));
        double most = 4 * SharesOfCell / (1L << Math.Min(piece.Cuts, 40));
        bool affords = gap.IsWithin(savings) && gap.IsWithin(most * Accuracy.Share);
        savings += affords ? -1 * gap : default;
        return affords;
    }

    /// <summary>The share rests on a survey, which may have missed what this piece holds.</summary>
    public override void Defer(ReadOnlySpan<double> result) =>
        share = Squares.Max(share, 1e-4 * Accuracy.Relative * new Squares(result[0], result[1]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Squares Accept(in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> result)
    {
        var squares = new Squares(result[0], result[1]);
        Sums[piece.Slot] += squares;
        if (IsSurvey)
        {
            Doubt += piece.Cuts == 0
                ? DoubtOf(squares, result[2])
                : new Squares(double.PositiveInfinity, double.PositiveInfinity);
        }

        return squares;
    }

    /// <summary>Once the shells fall as the exponent says, the rest is a geometric series.</summary>
    public override bool TryFinish(in Piece core, ReadOnlySpan<Squares> shells, Squares total, bool isLast)
    {
        // Far enough in, the error of the gradient is the term's own, or a constant if that vanishes.
        double gamma = scales.GammaAt(core.Home), decay = Math.Pow(2, -Math.Min((2 * gamma) + TDim.Value - 2, TDim.Value));
        Squares tolerance = 0.1 * ((Accuracy.Relative * total) + Accuracy.Share);
        double last = shells[^1].Gradient, seen = last == 0 ? 0 : Math.Pow(last / shells[^5].Gradient, 0.25);
        double rest = Rest(last, decay), gap = Math.Abs(Rest(last, seen) - rest);
        bool isSettled = gap <= tolerance.Gradient || rest <= 1e-6 * tolerance.Gradient;
        if (!IsRough && !(isSettled && shells[^1].Value <= tolerance.Value))
        {
            if (!isLast)
            {
                return false;
            }

            // Only the observed decay is left to go by. It is in doubt as far as a logarithm or a second exponent bends it.
            double earlier = Math.Pow(shells[^4].Gradient / shells[0].Gradient, 0.25);
            double doubt = last == 0 ? 0 : Math.Abs(Rest(last, seen) - Rest(last, earlier)) / (3 * (1 - seen));
            rest = seen < 1 && doubt <= 10 * tolerance.Gradient ? Rest(last, seen) : throw new ArgumentException(
                Invariant($"The exponent {gamma} at {core.Home} is too small: ")
                + "much of the error lies nearer to the point than doubles reach.");
        }

        Sums[core.Slot] += new Squares(0, rest);
        return true;
    }

    /// <summary>Beyond p + 2, the rules have 0, 1, 3 and 5 more points in each direction.</summary>
    protected override int DegreeOf(int step) => (2 * (degree + Math.Max(0, (2 * step) - 1))) + 3;

    protected override PieceBatch<TDim> NewBatch(PieceRule rule, bool isLowest) =>
        new ErrorBatch<TDim>(rule, shape, gain, isLowest ? projection : []);

    /// <summary>The tables of high degrees in 3D would be too large for all rules.</summary>
    private static int StepsFor(LagrangeElement element) =>
        element.Dimension == 2 || element.Degree <= 5 ? 4 : element.Degree <= 8 ? 3 : 2;

    /// <summary>The sum of all shells inside the last one, if each is a fixed part of the one before.</summary>
    private static double Rest(double last, double ratio) => ratio < 1 ? last * ratio / (1 - ratio) : double.PositiveInfinity;

    /// <summary>How much the rounding of u, of its arguments and of the polynomial can change the integrals.</summary>
    private Squares Noise(in Piece piece, ReadOnlySpan<double> fields, Squares result)
    {
        double variation = 0;
        foreach (double value in fields[..element.NodeCount])
        {
            variation = Math.Max(variation, gain * Math.Abs(value - fields[0]));
        }

        // A flat piece has less measure than its extent says, and magnifies the rounding of its gradient.
        double extent = piece.Corners.Extent(TDim.Value), size = gain * Math.Abs(fields[element.NodeCount] + fields[0]);
        double flatness = Math.Min(1, 16 * Math.Abs(piece.Corners.Normalised(TDim.Value).SignedVolume(TDim.Value)));
        double reach = Math.Max((piece.Shift + piece.Corners[0]).MaxNorm, Math.Min(piece.Home.MaxNorm, 1e4 * extent)) / extent;
        double measure = Math.Sqrt(flatness * (TDim.Value == 2 ? 1 : extent)), spread = variation * Math.Sqrt(Stiffness);
        double ofValue = Rounding * (size + spread + (variation * reach)) * extent * measure;
        double ofGradient = Rounding * ((spread / flatness) + (size * extent / scales.Width)) * measure;
        return new Squares(
            ofValue * (ofValue + (2 * Math.Sqrt(result.Value))), ofGradient * (ofGradient + (2 * Math.Sqrt(result.Gradient))));
    }
}
