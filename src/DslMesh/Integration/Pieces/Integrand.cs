namespace DslMesh;

/// <summary>What an <see cref="Integrator{TDim}"/> integrates, how well, and where the sums go. One serves one thread.</summary>
internal abstract class Integrand<TDim>(PieceFields fields, int steps, string subject)
    where TDim : struct, IDimension
{
    private readonly PieceBatch<TDim>?[] batches = new PieceBatch<TDim>?[steps];

    public PieceFields Fields => fields;

    /// <summary>How many rules its ladder has.</summary>
    public int Steps => batches.Length;

    /// <summary>Whether the lowest rule is taken unchecked.</summary>
    public virtual bool IsRough => false;

    /// <summary>Whether it keeps how far the lowest rule may be off, which that cannot tell on a piece with cuts.</summary>
    public virtual bool IsSurvey => false;

    /// <summary>No larger piece is integrated whole.</summary>
    public double LargestVolume { get; init; } = double.PositiveInfinity;

    /// <summary>The element whose basis the batches read.</summary>
    protected abstract LagrangeElement Element { get; }

    public PieceBatch<TDim> Batch(int step) => batches[step] ??= NewBatch(PieceRule.Of(Element, DegreeOf(step)), step == 0);

    /// <summary>The same step in another family of rules.</summary>
    public PieceBatch<TDim> NewBatch(int step, RuleFamily family, CancellationToken cancellationToken)
    {
        var rung = new Rung(DegreeOf(0), DegreeOf(step), step, Steps - 1 - step);
        return NewBatch(PieceRule.Of(Element, family, rung, cancellationToken), isLowest: false);
    }

    /// <summary>Whether the lowest ordinary rule can tell that it is good enough on a piece.</summary>
    public virtual bool Trusts(in Piece piece, ReadOnlySpan<double> result) => false;

    /// <summary>Whether two rules in a row agree well enough on a piece.</summary>
    public abstract bool Agrees(
        in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> lower, ReadOnlySpan<double> higher);

    /// <summary>The same where the higher rule is ten times better than the lower.</summary>
    public virtual bool Affords(in Piece piece, ReadOnlySpan<double> lower, ReadOnlySpan<double> higher) => false;

    /// <summary>Learns of another cell, which adds to what <see cref="Affords"/> may spend.</summary>
    public virtual void BeginCell()
    {
    }

    /// <summary>Learns the best result on a piece that must be halved.</summary>
    public virtual void Defer(ReadOnlySpan<double> result)
    {
    }

    /// <summary>Adds the result of a piece to its sum, and tells its size.</summary>
    public abstract Squares Accept(in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> result);

    /// <summary>Accounts for the core around a singular point, if the shells outside it tell enough.</summary>
    /// <param name="core">The core.</param>
    /// <param name="shells">The sizes of the last shells, from the outside in.</param>
    /// <param name="total">The size of all shells.</param>
    /// <param name="isLast">Whether no further shell can be had, so that it must succeed or throw.</param>
    public abstract bool TryFinish(in Piece core, ReadOnlySpan<Squares> shells, Squares total, bool isLast);

    public ArgumentException Refusal(Point place, string reason) => new($"{subject} near {place}. {reason}");

    /// <summary>The degree to which the rule of a step is exact.</summary>
    protected abstract int DegreeOf(int step);

    /// <param name="rule">The rule.</param>
    /// <param name="isLowest">Whether it is the lowest of the ordinary ones.</param>
    protected abstract PieceBatch<TDim> NewBatch(PieceRule rule, bool isLowest);
}
