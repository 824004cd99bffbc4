using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Bounds the error on cells. One to a thread.</summary>
internal interface ICellErrorBound
{
    /// <summary>Takes each cell as one patch.</summary>
    void Survey(ReadOnlySpan<int> cells, Span<PatchError> errors);

    /// <summary>Splits cells until their remainders are small beside their own errors, or beside a typical one.</summary>
    void Refine(Span<OpenCell> cells, double typical);
}

/// <summary>A cell whose remainder is large beside its own error, with what is known of that error so far.</summary>
internal record struct OpenCell(int Cell, double Upper, double Lower, double Remainder)
{
    /// <summary>Whether more patches are not to be had, or would not help.</summary>
    public bool IsFinal { get; set; }
}

/// <inheritdoc/>
internal sealed unsafe class CellErrorBound<T> : ICellErrorBound
    where T : unmanaged, ILanes<T>
{
    /// <summary>The share of a cell's remainders that may go to the parts which are not modelled again on its patches.</summary>
    private const double DistantShare = 0.3;

    /// <summary>One of many parts may take this much of what is left of that share.</summary>
    private const int Claimants = 32;

    private readonly BoundedInterpolant problem;
    private readonly PatchErrors<T> errors;
    private readonly CellSplitting<T> splitting;
    private readonly CancellationToken cancellationToken;
    private readonly List<BoundedPart> reaching = [];
    private readonly List<BoundedPart>[] near = new List<BoundedPart>[T.Count];
    private readonly double[][] polynomials = new double[T.Count][];

    public CellErrorBound(BoundedInterpolant problem, CancellationToken cancellationToken)
    {
        (this.problem, errors, this.cancellationToken) = (problem, new(problem), cancellationToken);
        splitting = new(problem.Formulas, errors, cancellationToken);
        for (int lane = 0; lane < T.Count; lane++)
        {
            (near[lane], polynomials[lane]) = ([], new double[problem.Integrals.Monomials.Count]);
        }
    }

    [MethodImpl(Lanes.Compiled)]
    public void Survey(ReadOnlySpan<int> cells, Span<PatchError> found)
    {
        problem.FindParts(cells, reaching);
        for (int first = 0; first < cells.Length; first += T.Count)
        {
            errors.Start(cells[first..]);
            errors.AddAll(CollectionsMarshal.AsSpan(reaching), cancellationToken);
            for (int lane = 0; lane < T.Count && first + lane < cells.Length; lane++)
            {
                found[first + lane] = errors[lane];
            }
        }
    }

    public void Refine(Span<OpenCell> cells, double typical)
    {
        Span<int> numbers = stackalloc int[T.Count];
        Span<PatchError> distant = stackalloc PatchError[T.Count];
        for (int first = 0; first < cells.Length; first += T.Count)
        {
            Span<OpenCell> some = cells[first..Math.Min(cells.Length, first + T.Count)];
            Separate(some, typical, numbers[..some.Length], distant);
            for (int lane = 0; lane < some.Length; lane++)
            {
                splitting.Refine(
                    ref some[lane], polynomials[lane], distant[lane], CollectionsMarshal.AsSpan(near[lane]), typical);
            }
        }
    }

    /// <summary>
    /// Adds each part whose remainder on a whole cell is small already to the polynomial of that cell, and lists the others as
    /// near. The work on a patch then does not grow with the number of distant terms.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    private void Separate(ReadOnlySpan<OpenCell> cells, double typical, Span<int> numbers, Span<PatchError> distant)
    {
        T budget = 0;
        for (int lane = 0; lane < cells.Length; lane++)
        {
            numbers[lane] = cells[lane].Cell;
            Lane.At(&budget, lane) = DistantShare * PatchError.RemainderShare * Math.Max(typical, cells[lane].Lower);
            near[lane].Clear();
        }

        problem.FindParts(numbers, reaching);
        errors.Start(numbers);
        foreach (BoundedPart part in reaching)
        {
            cancellationToken.ThrowIfCancellationRequested();
            T isDistant = 0;
            if (reaching.Count > 1)
            {
                if (!errors.TryModel(part))
                {
                    continue;
                }

                isDistant = Math.Min(Claimants, reaching.Count) * errors.PartRemainder <= budget;
                budget -= isDistant & errors.PartRemainder;
                errors.Add(isDistant);
            }

            for (int lane = 0; lane < cells.Length && !T.All(isDistant); lane++)
            {
                if (!Lane.IsSet(&isDistant, lane))
                {
                    near[lane].Add(part);
                }
            }
        }

        errors.Finish();
        for (int lane = 0; lane < cells.Length; lane++)
        {
            distant[lane] = errors[lane];
            errors.Save(lane, polynomials[lane]);
        }
    }
}
