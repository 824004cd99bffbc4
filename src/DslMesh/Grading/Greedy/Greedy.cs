using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Bisects the cells with the largest errors, round by round. Errors are squared throughout.</summary>
internal sealed class Greedy<TDim> : IDisposable
    where TDim : struct, IDimension
{
    /// <summary>A round this large is worth the threads, and still fits the cache.</summary>
    private const int RoundSize = 4096;

    /// <summary>Near the end, the closure of one cell may not fit while that of another does.</summary>
    private const int MostMisfits = 64;

    private readonly CoarseMesh coarse;
    private readonly ICellErrors<TDim> source;
    private readonly GreedySettings settings;
    private readonly CellQueue queue = new();
    private readonly List<int> fresh = [];
    private readonly double[] factors = MeshLimits.SizeFactors(TDim.Value);
    private readonly double firstError;
    private CellError[] freshErrors = [], errors = [];

    // 1 + the level at which each slot's error was computed.
    private ushort[] knownLevels = [];
    private Dictionary<int, double>? stuck;
    private double lastRecount;
    private int misfits;

    public Greedy(Mesh mesh, ICellErrors<TDim> source, GreedySettings settings, int expectedCells)
    {
        (coarse, this.source, this.settings) = (mesh.Coarse, source, settings);
        Bisector = new Bisector<TDim>(mesh, "Ask for less.", expectedCells);
        try
        {
            for (int cell = 0; cell < mesh.CellCount; cell++)
            {
                Bisector.Watch(cell);
                Bisector.Changed.Add(cell);
            }

            Measure();
            firstError = Error > 0 ? Error : 1;
            Enqueue();
        }
        catch
        {
            Bisector.Dispose();
            throw;
        }
    }

    public Bisector<TDim> Bisector { get; }

    /// <summary>The sum over all cells.</summary>
    public double Error { get; private set; }

    /// <summary>A low estimate of the part of it that is rounding.</summary>
    public double RoundingError { get; private set; }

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

        Mesh result = greedy.Bisector.ToMesh();
        settings.Progress?.Report(1);
        return result;
    }

    /// <summary>Bisects cells of the top class, until the cells that were cut held a given error.</summary>
    /// <param name="enough">That error; the total cannot fall by more.</param>
    /// <param name="passOver">The values of <see cref="Steps"/> at which the cell is to be left as it is.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(double enough, List<int>? passOver = null)
    {
        settings.CancellationToken.ThrowIfCancellationRequested();
        List<int> changed = Bisector.Changed;
        double cut = 0;
        for (int top = queue.Top,
            seen = 0; queue.Top == top && cut <= enough && changed.Count < RoundSize && misfits < MostMisfits;)
        {
            (int cell, int level) = queue.Take();
            Steps++;
            if (Bisector.Level(cell) != level || passOver?.Contains(Steps) == true || !MayBisect(cell))
            {
                continue;
            }

            misfits += Bisector.TryBisect(cell) ? 0 : 1;
            for (; seen < changed.Count; seen += 2)
            {
                cut += changed[seen] < errors.Length ? errors[changed[seen]].Error : 0;
            }
        }

        Measure();
        Enqueue();
    }

    /// <summary>
    /// A low estimate of the cells that bring the error down to a goal, from the rate N^(−p/d) in each cell. The error of a cell
    /// at a singular point falls faster, and so does not count.
    /// </summary>
    public double CellsFor(double goal, SingularVertices singular)
    {
        double rate = 2.0 * settings.Degree / TDim.Value, sum = 0;
        for (int cell = 0; cell < Bisector.Count; cell++)
        {
            bool counts = !errors[cell].IsRounding && !singular.AnyIn(Bisector.Cell(cell));
            sum += counts ? Math.Pow(errors[cell].Error / goal, 1 / (1 + rate)) : 0;
        }

        return Math.Pow(sum, 1 + (1 / rate));
    }

    public void Dispose() => Bisector.Dispose();

    private double SizeOf(int cell) => coarse.Sizes[Bisector.Label(cell)] * factors[Bisector.Level(cell)];

    /// <summary>The closure of another cell can bisect one that is stuck.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Release(int cell) => stuck!.Remove(cell, out double error) ? error : 0;

    private bool IsAboveSmallest(int cell)
    {
        (Point centre, double size) = TrueShape.Of(coarse, Bisector, cell, SizeOf(cell));
        return size > GreedySettings.SmallestAt(settings.SmallestCell, centre);
    }

    private bool MayBisect(int cell)
    {
        if (!Bisector.IsNearDepthLimit(cell) && (settings.SmallestCell is null || IsAboveSmallest(cell)))
        {
            return true;
        }

        StuckError += errors[cell].Error;
        (stuck ??= [])[cell] = errors[cell].Error;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure()
    {
        if (errors.Length < Bisector.Count)
        {
            Array.Resize(ref errors, Bisector.Count + Bisector.Count / 2);
            Array.Resize(ref knownLevels, errors.Length);
        }

        fresh.Clear();
        foreach (int cell in Bisector.Changed)
        {
            if (knownLevels[cell] != Bisector.Level(cell) + 1)
            {
                knownLevels[cell] = (ushort)(Bisector.Level(cell) + 1);
                fresh.Add(cell);
                StuckError -= stuck is null ? 0 : Release(cell);
            }
        }

        Bisector.Changed.Clear();
        freshErrors = freshErrors.Length < fresh.Count ? new CellError[2 * fresh.Count] : freshErrors;
        source.Compute(Bisector, fresh, freshErrors);
        for (int i = 0; i < fresh.Count; i++)
        {
            ref CellError error = ref errors[fresh[i]];
            Error += freshErrors[i].Error - error.Error;
            RoundingError += freshErrors[i].Rounding - error.Rounding;
            error = freshErrors[i];
        }

        // A running sum that falls by many orders keeps the rounding of its start.
        lastRecount = Math.Max(lastRecount, Error);
        if (Error < 1e-6 * lastRecount)
        {
            lastRecount = Error = errors.Sum(cell => cell.Error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue()
    {
        double width = Math.Pow(coarse.Volume, 1.0 / TDim.Value);
        foreach (int cell in fresh)
        {
            if (!errors[cell].IsRounding)
            {
                queue.AddByError(cell, Bisector.Level(cell), errors[cell].Error / firstError);
            }
            else
            {
                queue.AddBySize(cell, Bisector.Level(cell), SizeOf(cell) / width);
            }
        }
    }
}
