using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The cells that one round has made, with their errors, on which other threads may still be at work.</summary>
internal sealed class MeasuredRound<TDim>(ICellErrors<TDim> source, CoarseMesh coarse, CancellationToken cancellationToken)
    where TDim : struct, IDimension
{
    private readonly List<int> cells = [];
    private CellCopies<TDim> copies = new(coarse);
    private int[] levels = [], classes = [];
    private ulong[] isListed = [];
    private CellError[] errors = [];
    private LedgerEntry[] entries = [];
    private SideWork? work;
    private int chunkSize;

    public ReadOnlySpan<int> Cells => CollectionsMarshal.AsSpan(cells);

    /// <summary>Those of <see cref="Cells"/> when they were read.</summary>
    public ReadOnlySpan<int> Levels => levels.AsSpan(0, cells.Count);

    /// <summary>Each finished error's class in the queue, or −1 if it is mere rounding.</summary>
    public ReadOnlySpan<int> Classes => classes.AsSpan(0, cells.Count);

    /// <summary>The error of the coarse mesh, in which the classes count.</summary>
    public double Unit { get; set; } = 1;

    /// <summary>The error in the cells that they have replaced.</summary>
    public double Replaced { get; set; }

    /// <summary>Whether the errors come from copies, and so can be found beside further bisections.</summary>
    public bool IsDetached => source is CopiedErrors<TDim>;

    /// <summary>Takes each of the changed cells once, and reads all that their errors need of the mesh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Bisector<TDim> mesh, ReadOnlySpan<int> changed)
    {
        if (levels.Length < changed.Length)
        {
            int room = changed.Length + Math.Min(changed.Length, 4096);
            (levels, classes, entries) = (new int[room], new int[room], new LedgerEntry[room]);
            errors = IsDetached ? [] : new CellError[room];
        }

        ulong[] bits = isListed = isListed.Length <= mesh.Count >> 6 ? new ulong[1 + (mesh.Count >> 5)] : isListed;
        CollectionsMarshal.SetCount(cells, changed.Length);
        Span<int> listed = CollectionsMarshal.AsSpan(cells);
        int count = 0;
        foreach (int cell in changed)
        {
            listed[count] = cell;
            count += (int)(~bits[cell >> 6] >> cell) & 1;
            bits[cell >> 6] |= 1UL << cell;
        }

        for (int i = 0; i < count; i++)
        {
            bits[listed[i] >> 6] = 0;
            levels[i] = mesh.Level(listed[i]);
        }

        CollectionsMarshal.SetCount(cells, count);
        if (IsDetached)
        {
            copies.Take(mesh, Cells);
        }
        else
        {
            source.Compute(mesh, cells, errors);
        }
    }

    public void Start()
    {
        // The cells of a small round are large, and cost more each.
        chunkSize = Math.Clamp((cells.Count / 8) & -8, 64, CopiedErrors<TDim>.ChunkSize);
        int chunks = Parallelism.ChunkCount(cells.Count, chunkSize);
        work = source is CopiedErrors<TDim> copied ? copied.Crew.Offer(chunks, Measure) : new(chunks, Measure);
    }

    /// <summary>The error of each cell.</summary>
    public ReadOnlySpan<LedgerEntry> Finish()
    {
        work?.Finish();
        work = null;
        return entries.AsSpan(0, cells.Count);
    }

    public void Clear()
    {
        cells.Clear();
        Replaced = 0;
    }

    public void Abandon() => work?.Abandon();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(int chunk)
    {
        cancellationToken.ThrowIfCancellationRequested();
        int first = chunk * chunkSize, count = Math.Min(chunkSize, cells.Count - first);
        Span<CellError> own = IsDetached ? stackalloc CellError[count] : errors.AsSpan(first, count);
        if (source is CopiedErrors<TDim> copied)
        {
            copies.Prefetch(first, count);
            copied.Compute(copies, first, own);
        }

        for (int i = 0; i < own.Length; i++)
        {
            entries[first + i] = LedgerEntry.Of(own[i]);
            classes[first + i] = own[i].IsRounding ? -1 : CellQueue.ClassOf(own[i].Error / Unit);
        }
    }
}
