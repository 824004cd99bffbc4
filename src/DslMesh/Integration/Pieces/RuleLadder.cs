using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Integrates over pieces on which the rules see all of u. A piece climbs a ladder of rules until two agree; if none do, it is
/// halved.
/// </summary>
internal sealed class RuleLadder<TDim>(Integrand<TDim> integrand, Squares[] shells, CancellationToken cancellationToken)
    where TDim : struct, IDimension
{
    /// <summary>So many pieces climb together. Taking the newest first bounds the memory.</summary>
    public const int Round = 1024;

    private const int MostHalvings = 120;
    private const int MostPieces = 4_000_000;

    private readonly int length = integrand.Fields.Length;
    private readonly List<Entry> waiting = [], running = [];
    private readonly List<double> waitingFields = [], runningFields = [];
    private readonly List<int> staged = [];
    private readonly double[] halfFields = new double[integrand.Fields.Length];
    private double[] lastResults = [], result = [];

    public int Count => waiting.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Piece piece, ReadOnlySpan<double> fields, int halvings = 0)
    {
        waiting.Add(new Entry { Piece = piece, Halvings = halvings });
        waitingFields.AddRange(fields);
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run()
    {
        for (int pieces = 0; waiting.Count > 0; pieces += running.Count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            TakeRound();
            for (int step = 0, open = running.Count; step < integrand.Steps && open > 0; step++)
            {
                open -= Climb(step);
            }

            for (int i = 0; i < running.Count; i++)
            {
                if (!running[i].IsSettled)
                {
                    Halve(i, pieces);
                }
            }
        }
    }

    private void TakeRound()
    {
        int first = Math.Max(0, waiting.Count - Round);
        running.Clear();
        runningFields.Clear();
        running.AddRange(CollectionsMarshal.AsSpan(waiting)[first..]);
        runningFields.AddRange(CollectionsMarshal.AsSpan(waitingFields)[(first * length)..]);
        waiting.RemoveRange(first, running.Count);
        waitingFields.RemoveRange(first * length, runningFields.Count);
        result = result.Length == 0 ? new double[integrand.Batch(0).ResultCount] : result;
        lastResults = lastResults.Length < running.Count * result.Length ? new double[2 * running.Count * result.Length] : lastResults;
    }

    private void Halve(int i, int pieces)
    {
        Entry entry = running[i];
        if (entry.Halvings == MostHalvings || pieces > MostPieces)
        {
            throw integrand.Refusal(
                entry.Piece.Place,
                "Either u varies far too fast for the mesh there, so refine it; or u has a singularity there that no "
                + "[Singular] method declares.");
        }

        integrand.Defer(LastResult(i));
        (int a, int b) = entry.Piece.LongestEdge(TDim.Value);
        Add(integrand.Fields.Half(entry.Piece, a, b, FieldsOf(i), halfFields), halfFields, entry.Halvings + 1);
        Add(integrand.Fields.Half(entry.Piece, b, a, FieldsOf(i), halfFields), halfFields, entry.Halvings + 1);
    }

    /// <summary>Applies one rule, and tells how many pieces it settles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Climb(int step)
    {
        PieceBatch<TDim> batch = integrand.Batch(step);
        Span<Entry> entries = CollectionsMarshal.AsSpan(running);
        int settled = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            // Where a piece had to be halved in 3D, u is seldom smooth enough to repay the highest rule.
            int first = FirstStep(entries[i]);
            if (!entries[i].IsSettled && step >= first && (TDim.Value == 2 || first == 0 || step < first + 2))
            {
                settled += batch.Takes(entries[i].Piece) ? 0 : Settle(batch, step);
                batch.Add(entries[i].Piece, FieldsOf(i));
                staged.Add(i);
            }
        }

        return settled + Settle(batch, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Settle(PieceBatch<TDim> batch, int step)
    {
        Span<Entry> entries = CollectionsMarshal.AsSpan(running);
        (int settled, int count, bool isRough) = (0, batch.Integrate(), integrand.IsRough);
        for (int j = 0; j < count; j++)
        {
            int i = staged[j];
            ref Entry entry = ref entries[i];
            batch.CopyResult(j, result);
            entry.IsSettled = isRough || (step > FirstStep(entry) && integrand.Agrees(entry.Piece, FieldsOf(i), LastResult(i), result));
            if (entry.IsSettled)
            {
                shells[entry.Piece.Shell] += integrand.Accept(entry.Piece, FieldsOf(i), result);
                settled++;
            }
            else
            {
                result.CopyTo(LastResult(i));
            }
        }

        staged.Clear();
        return settled;
    }

    private int FirstStep(in Entry entry) => entry.Halvings == 0 ? 0 : Math.Min(1, integrand.Steps - 2);

    private ReadOnlySpan<double> FieldsOf(int i) => CollectionsMarshal.AsSpan(runningFields).Slice(i * length, length);

    private Span<double> LastResult(int i) => lastResults.AsSpan(i * result.Length, result.Length);

    private struct Entry
    {
        public Piece Piece;
        public int Halvings;
        public bool IsSettled;
    }
}
