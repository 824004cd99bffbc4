using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Bisects the cells with the largest errors, round by round. Errors are squared throughout. On a large mesh they are found on
/// other threads while the next round bisects, and so are counted one round late.
/// </summary>
internal sealed partial class Greedy<TDim> : IDisposable
    where TDim : struct, IDimension
{
    /// <summary>A round this large is worth the threads, and still fits the cache.</summary>
    private const int RoundSize = 4096;

    /// <summary>Near the end, the closure of one cell may not fit while that of another does.</summary>
    private const int MostMisfits = 64;

    /// <summary>The next round does not wait for the errors of one that has made this many cells.</summary>
    private const int LargeRound = 1024;

    /// <summary>But it does if its own cells are this many classes lower, so that the new ones might come before them.</summary>
    private const int WaitingDrop = 3;

    private readonly CoarseMesh coarse;
    private readonly GreedySettings settings;
    private readonly CellQueue queue = new();
    private readonly double[] factors = MeshLimits.SizeFactors(TDim.Value);
    private readonly ErrorLedger ledger;
    private readonly double width;
    private MeasuredRound<TDim> last, next;
    private Dictionary<int, double>? stuck;
    private int misfits;

    public Greedy(Mesh mesh, ICellErrors<TDim> source, GreedySettings settings, int expectedCells)
    {
        (coarse, this.settings, ledger) = (mesh.Coarse, settings, new(expectedCells));
        (last, next) = (new(source, coarse, settings.CancellationToken), new(source, coarse, settings.CancellationToken));
        width = Math.Pow(coarse.Volume, 1.0 / TDim.Value);
        Bisector = new Bisector<TDim>(mesh, "Ask for less.", expectedCells, settings.CancellationToken);
        try
        {
            MeasureAll();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Bisector<TDim> Bisector { get; }

    /// <summary>The sum over all cells.</summary>
    public double Error => ledger.Error;

    /// <summary>A low estimate of the part of it that is rounding.</summary>
    public double RoundingError => ledger.Rounding;

    /// <summary>The part of it in cells that may not be bisected.</summary>
    public double StuckError { get; private set; }

    /// <summary>Where the worst of those is.</summary>
    public Point StuckPlace => Bisector.Barycentre(stuck!.MaxBy(entry => entry.Value).Key);

    /// <summary>Whether some cell is left whose error a bisection can reduce.</summary>
    public bool CanImprove => queue.HasErrors;

    /// <summary>How many cells have been taken from the queue.</summary>
    public int Steps { get; private set; }

    public static Mesh ToCellCount(Mesh mesh, ICellErrors<TDim> source, int cells, GreedySettings settings)
    {
        using var greedy = new Greedy<TDim>(mesh, source, settings, cells);
        greedy.Bisector.CellLimit = cells;
        while (greedy.Bisector.Count < cells && greedy.misfits < MostMisfits && greedy.queue.Top >= 0)
        {
            greedy.Round(double.PositiveInfinity);
            settings.Progress?.Report(0.99 * greedy.Bisector.Count / cells);
        }

        Mesh result = greedy.ToMesh();
        settings.Progress?.Report(1);
        return result;
    }

    /// <summary>Bisects cells of the top class, until the cells that were cut held a given error.</summary>
    /// <param name="enough">That error; the total cannot fall by more.</param>
    /// <param name="passOver">The values of <see cref="Steps"/> at which the cell is to be left as it is.</param>
    public void Round(double enough, List<int>? passOver = null)
    {
        settings.CancellationToken.ThrowIfCancellationRequested();
        (int top, double cut, double room) = (queue.Top, 0, enough - last.Replaced);
        while (top >= 0 && queue.Top == top && Continues(cut, room))
        {
            ReadOnlySpan<(int, int)> front = queue.Peek();
            queue.Remove(Bisect(front[..Math.Min(front.Length, FrontLength)], room, passOver, ref cut));
        }

        // The other threads get their next work before this one counts the last. None of the choices depends on them.
        Collect(next);
        next.Start();
        (last, next) = (next, last);
        last.Replaced = cut;
        Record(next);
        if (!last.IsDetached || last.Cells.Length < LargeRound || cut >= room || queue.Top <= top - WaitingDrop || !CanImprove
            || Bisector.Count >= Bisector.CellLimit)
        {
            Record(last);
        }
    }

    /// <summary>
    /// A low estimate of the cells that bring the error down to a goal, from the rate N^(−p/d) in each cell. The error of a cell
    /// at a singular point falls faster, and so does not count.
    /// </summary>
    public double CellsFor(double goal, SingularVertices singular)
    {
        double rate = 2.0 * settings.Degree / TDim.Value, sum = 0;
        for (int cell = 0; cell < ledger.Count; cell++)
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            bool counts = !ledger[cell].IsRounding && !singular.AnyIn(Bisector.Cell(cell));
            sum += counts ? Math.Pow(ledger[cell].Error / goal, 1 / (1 + rate)) : 0;
        }

        return Math.Pow(sum, 1 + (1 / rate));
    }

    /// <summary>Makes room for so many cells at once, which saves moving them. Room that is never used costs no memory.</summary>
    public void Reserve(double cells)
    {
        Bisector.Reserve(cells);
        ledger.Reserve((long)cells);
    }

    /// <summary>The sum over all cells, up to date, and how far it may be off.</summary>
    public (double Error, double Doubt) Audit()
    {
        Record(last);
        return ledger.Recount();
    }

    /// <summary>The finished mesh. The refinement is of no further use.</summary>
    public Mesh ToMesh()
    {
        Record(last);
        ledger.Dispose();
        return Bisector.ToMesh(settings.CancellationToken);
    }

    public void Dispose()
    {
        last.Abandon();
        next.Abandon();
        ledger.Dispose();
        Bisector.Dispose();
    }

    /// <summary>Moves the cells that have changed into a round.</summary>
    private void Collect(MeasuredRound<TDim> round)
    {
        ledger.GrowTo(Bisector.Count);
        round.Read(Bisector, CollectionsMarshal.AsSpan(Bisector.Changed));
        Bisector.Changed.Clear();
        foreach (int cell in stuck is null ? [] : round.Cells)
        {
            // The closure of another cell can bisect one that is stuck.
            StuckError -= stuck!.Remove(cell, out double error) ? error : 0;
        }
    }

    private void Record(MeasuredRound<TDim> round)
    {
        ledger.Replace(round.Cells, round.Finish());
        Enqueue(round.Cells, round.Levels, round.Classes);
        round.Clear();
    }

    /// <summary>Measures the mesh as it was given, a round at a time. The queue needs the total first.</summary>
    private void MeasureAll()
    {
        for (int first = 0; first < Bisector.Count; first += RoundSize)
        {
            for (int cell = first; cell < Math.Min(Bisector.Count, first + RoundSize); cell++)
            {
                Bisector.Watch(cell);
                Bisector.Changed.Add(cell);
            }

            Collect(last);
            last.Start();
            ledger.Replace(last.Cells, last.Finish());
        }

        last.Clear();
        last.Unit = next.Unit = Error > 0 ? Error : 1;
        for (int cell = 0; cell < Bisector.Count; cell++)
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            Enqueue([cell], [Bisector.Level(cell)], [ledger[cell].IsRounding ? -1
                : CellQueue.ClassOf(ledger[cell].Error / last.Unit)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue(ReadOnlySpan<int> cells, ReadOnlySpan<int> levels, ReadOnlySpan<int> classes)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            if (classes[i] >= 0)
            {
                queue.Add(cells[i], levels[i], classes[i]);
            }
            else
            {
                queue.AddBySize(cells[i], levels[i], SizeOf(cells[i]) / width);
            }
        }
    }
}
