using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Halves a piece on which no two rules agree, and sees to the halves.</summary>
internal delegate void Halver(in Piece piece, ReadOnlySpan<double> fields, int halvings);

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
    private readonly PieceBatch<TDim>?[] batches = new PieceBatch<TDim>?[integrand.Steps];
    private readonly int[] staged = new int[Round];
    private readonly double[] halfFields = new double[integrand.Fields.Length];

    // A stack of pieces, of which the top ones climb, and the fields of each.
    private Entry[] entries = [];
    private double[] fields = [];
    private double[] lastResults = [], result = [];
    private int first;

    public int Count { get; private set; }

    /// <summary>Null for the ordinary rules.</summary>
    public RuleFamily? Family { get; init; }

    /// <summary>Null to halve the longest edge, and keep the halves.</summary>
    public Halver? Halver { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Piece piece, ReadOnlySpan<double> pieceFields, int halvings = 0)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (Count == entries.Length)
        {
            Grow();
        }

        pieceFields.CopyTo(FieldsOf(Count));
        ref Entry entry = ref entries[Count++];
        entry.Piece = piece;
        (entry.Halvings, entry.IsSettled) = (halvings, false);
    }

    /// <summary>Gives the integrals of all waiting pieces to the integrand.</summary>
    public void Run()
    {
        for (int pieces = 0; Count > 0;)
        {
            first = Math.Max(0, Count - Round);
            int open = Count - first;
            pieces += open;
            result = result.Length == 0 ? new double[Batch(0).ResultCount] : result;
            lastResults = lastResults.Length < open * result.Length ? new double[2 * open * result.Length] : lastResults;
            for (int step = 0; step < integrand.Steps && open > 0; step++)
            {
                open -= Climb(step);
            }

            // The halves go on top, and then down in place of the round.
            int end = Count;
            for (int i = first; i < end && open > 0; i++)
            {
                if (!entries[i].IsSettled)
                {
                    Halve(i, pieces);
                }
            }

            Array.Copy(entries, end, entries, first, Count - end);
            Array.Copy(fields, end * length, fields, first * length, (Count - end) * length);
            Count -= end - first;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow()
    {
        (Entry[] oldEntries, double[] oldFields) = (entries, fields);
        (entries, fields) = (new Entry[64 + (2 * Count)], new double[(64 + (2 * Count)) * length]);
        Array.Copy(oldEntries, entries, oldEntries.Length);
        Array.Copy(oldFields, fields, oldFields.Length);
    }

    private void Halve(int i, int pieces)
    {
        Entry entry = entries[i];
        if (entry.Halvings == MostHalvings || pieces > MostPieces)
        {
            throw integrand.Refusal(
                entry.Piece.Place,
                "Either u varies far too fast for the mesh there, so refine it; or u has a singularity there that no "
                + "[Singular] method declares.");
        }

        integrand.Defer(LastResult(i));
        if (Halver is not null)
        {
            Halver(entry.Piece, FieldsOf(i), entry.Halvings + 1);
            return;
        }

        (int a, int b) = integrand.Fields.LongestEdge(entry.Piece, FieldsOf(i));
        Add(integrand.Fields.Half(entry.Piece, a, b, FieldsOf(i), halfFields), halfFields, entry.Halvings + 1);
        Add(integrand.Fields.Half(entry.Piece, b, a, FieldsOf(i), halfFields), halfFields, entry.Halvings + 1);
    }

    /// <summary>Applies one rule, and tells how many pieces it settles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Climb(int step)
    {
        PieceBatch<TDim> batch = Batch(step);
        int settled = 0;
        for (int i = first; i < Count; i++)
        {
            // Where a piece had to be halved in 3D, u is seldom smooth enough to repay the highest rule; near a line it is.
            ref Entry entry = ref entries[i];
            int lowest = LowestStep(entry);
            if (!entry.IsSettled && step >= lowest && (TDim.Value == 2 || Halver is not null || lowest == 0 || step < lowest + 2))
            {
                settled += batch.Takes(entry.Piece) ? 0 : Settle(batch, step);
                staged[batch.Count] = i;
                batch.Add(entry.Piece, FieldsOf(i));
            }
        }

        return settled + Settle(batch, step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Settle(PieceBatch<TDim> batch, int step)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (int settled, int count) = (0, batch.Integrate());
        (bool isRough, bool gainsADigit) = (integrand.IsRough, Family?.GainsADigit == true);
        for (int j = 0; j < count; j++)
        {
            int i = staged[j];
            ref Entry entry = ref entries[i];
            Span<double> own = FieldsOf(i), last = LastResult(i);
            batch.CopyResult(j, result);
            entry.IsSettled = isRough || (step == LowestStep(entry)
                ? step == 0 && Family is null && integrand.Trusts(entry.Piece, result)
                : (gainsADigit && integrand.Affords(entry.Piece, last, result))
                    || integrand.Agrees(entry.Piece, own, last, result));
            if (entry.IsSettled)
            {
                shells[entry.Piece.Shell] += integrand.Accept(entry.Piece, own, result);
                settled++;
            }
            else
            {
                batch.CopyResult(j, last);
            }
        }

        return settled;
    }

    private PieceBatch<TDim> Batch(int step) =>
        batches[step] ??= Family is null ? integrand.Batch(step) : integrand.NewBatch(step, Family, cancellationToken);

    private int LowestStep(in Entry entry) => entry.Halvings == 0 ? 0 : Math.Min(1, integrand.Steps - 2);

    private Span<double> FieldsOf(int i) => fields.AsSpan(i * length, length);

    private Span<double> LastResult(int i) => lastResults.AsSpan((i - first) * result.Length, result.Length);

    private struct Entry
    {
        public Piece Piece;
        public int Halvings;
        public bool IsSettled;
    }
}
