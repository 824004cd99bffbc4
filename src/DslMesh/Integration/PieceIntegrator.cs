using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Integrates the error over pieces that touch no singular point. A piece climbs a ladder of rules until two agree;
/// if none do, it is halved.
/// </summary>
internal sealed class PieceIntegrator<TDim>(LagrangeElement element, CoarseMesh coarse, CancellationToken cancellationToken)
    where TDim : struct, IDimension
{
    /// <summary>The rounding error of a value of u, as a part of its size, with a margin.</summary>
    private const double Rounding = 2e-15;

    private const int MostCuts = 120;

    private readonly PieceBatch<TDim>?[] batches = new PieceBatch<TDim>?[ErrorRule.Steps(element)];
    private readonly double largestVolume = Accuracy.LargestVolume(coarse);
    private readonly double width = (coarse.Bounds.High - coarse.Bounds.Low).MaxNorm;
    private readonly double stiffness = ErrorRule.Of(element, 0).Stiffness;
    private readonly int nodes = element.NodeCount;
    private List<Entry> waiting = [], running = [];
    private List<double> waitingValues = [], runningValues = [];
    private Squares share;

    public Accuracy Accuracy { get; set; } = Accuracy.Rough;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Piece piece, ReadOnlySpan<double> values)
    {
        if (Math.Abs(piece.Corners.SignedVolume(TDim.Value)) > largestVolume)
        {
            AddHalves(piece, values);
            return;
        }

        waiting.Add(new Entry { Piece = piece, ValuesAt = waitingValues.Count });
        waitingValues.AddRange(values);
    }

    /// <summary>Adds the integrals of all waiting pieces to the sums that their slots name.</summary>
    public void Run(Span<Squares> sums)
    {
        (share, int pieces) = (Accuracy.Share, waiting.Count);
        for (int first = 0; waiting.Count > 0; first = Math.Min(1, batches.Length - 2))
        {
            cancellationToken.ThrowIfCancellationRequested();
            (running, waiting, runningValues, waitingValues) = (waiting, running, waitingValues, runningValues);
            Span<Entry> open = CollectionsMarshal.AsSpan(running);

            // Where a piece had to be halved in 3D, u is seldom smooth enough to repay the highest rule.
            int steps = first > 0 && TDim.Value == 3 ? first + 2 : batches.Length;
            for (int step = first; step < steps && !open.IsEmpty; step++)
            {
                open = open[..Climb(open, step, canSettle: step > first, sums)];
            }

            Squares unsettled = default;
            foreach (ref Entry entry in open)
            {
                unsettled += entry.Last;
                if (entry.Piece.Cuts > MostCuts || (long)waiting.Count * (nodes + 24) > 1 << 25)
                {
                    throw new ArgumentException(
                        $"The error cannot be integrated to its six digits near {entry.Piece.Place}. Either u varies "
                        + "far too fast for the mesh there, so refine it; or u has a singularity there that no "
                        + "[Singular] method declares.");
                }

                AddHalves(entry.Piece, ValuesOf(entry));
            }

            // The caller's share rests on a survey, which may have missed what these pieces hold.
            share = Squares.Max(share, Accuracy.Relative / (100.0 * pieces) * unsettled);
            running.Clear();
            runningValues.Clear();
        }
    }

    private void AddHalves(in Piece piece, ReadOnlySpan<double> values)
    {
        (int a, int b) = piece.LongestEdge(TDim.Value);
        Span<double> halfValues = stackalloc double[nodes];
        Add(piece.Half(element, a, b, values, halfValues), halfValues);
        Add(piece.Half(element, b, a, values, halfValues), halfValues);
    }

    /// <summary>Applies one rule. The pieces that it does not settle move to the front, and their number is returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Climb(Span<Entry> entries, int step, bool canSettle, Span<Squares> sums)
    {
        PieceBatch<TDim> batch = batches[step] ??= new PieceBatch<TDim>(element, step);
        int open = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            ref Piece piece = ref entries[i].Piece;
            ReadOnlySpan<double> values = ValuesOf(entries[i]);
            batch.SetValue(0, piece.Base + values[0]);
            for (int node = 1; node < values.Length; node++)
            {
                batch.SetValue(node, values[node] - values[0]);
            }

            batch.Add(piece.Shift, piece.Corners);
            if (!batch.IsFull && i + 1 < entries.Length && entries[i + 1].Piece.Formula == piece.Formula
                && entries[i + 1].Piece.Home == piece.Home)
            {
                continue;
            }

            int count = batch.Integrate(piece.Formula, piece.Home);
            for (int j = 0; j < count; j++)
            {
                ref Entry entry = ref entries[i + 1 - count + j];
                if (Accuracy.IsRough || (canSettle && Agrees(entry, batch[j])))
                {
                    sums[entry.Piece.Slot] += batch[j];
                }
                else
                {
                    entry.Last = batch[j];
                    entries[open++] = entry;
                }
            }
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Agrees(in Entry entry, Squares result)
    {
        // The share shrinks like the size, and not for ever, so halving ends even at a kink or a cone point.
        Squares gap = Squares.Distance(entry.Last, result);
        Squares tolerance =
            Accuracy.Relative * result + MeshLimits.SizeFactors(TDim.Value)[Math.Min(entry.Piece.Cuts, 10 * TDim.Value)] * share;
        return gap.IsWithin(tolerance) || gap.IsWithin(tolerance + Noise(entry, result));
    }

    /// <summary>How much the rounding of u, of its arguments and of the polynomial can change the integrals.</summary>
    private Squares Noise(in Entry entry, Squares result)
    {
        ReadOnlySpan<double> values = ValuesOf(entry);
        double variation = 0;
        foreach (double value in values)
        {
            variation = Math.Max(variation, Math.Abs(value - values[0]));
        }

        ref readonly Piece piece = ref entry.Piece;
        double extent = piece.Corners.Extent(TDim.Value), size = Math.Abs(piece.Base + values[0]);
        double reach = Math.Max((piece.Shift + piece.Corners[0]).MaxNorm, Math.Min(piece.Home.MaxNorm, 1e4 * extent)) / extent;
        double measure = Math.Sqrt(TDim.Value == 2 ? 1 : extent), spread = variation * Math.Sqrt(stiffness);
        double ofValue = Rounding * (size + spread + variation * reach) * extent * measure;
        double ofGradient = Rounding * (spread + size * extent / width) * measure;
        return new Squares(
            ofValue * (ofValue + 2 * Math.Sqrt(result.Value)), ofGradient * (ofGradient + 2 * Math.Sqrt(result.Gradient)));
    }

    private ReadOnlySpan<double> ValuesOf(in Entry entry) =>
        CollectionsMarshal.AsSpan(runningValues).Slice(entry.ValuesAt, nodes);

    private struct Entry
    {
        public Piece Piece;
        public int ValuesAt;
        public Squares Last;
    }
}
