using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Applies one rule to many simplices that share a formula, a home and a map, with one simplex in each vector lane. This class
/// finds the geometry and u at the points of the rule; a derived one holds the integrand.
/// </summary>
internal abstract unsafe partial class PieceBatch<TDim>
    where TDim : struct, IDimension
{
    /// <summary>The lanes of the widest vector.</summary>
    private const int Group = 8;

    protected readonly PieceRule rule;
    protected readonly int capacity;

    // Rows of one entry for each simplex: its first corner and its edges from there, then what the integrand needs and gives.
    protected readonly double* geometry, inputs, results;

    // Planes of one entry for each group of lanes, point and lane. The tangents are the true edges at each point.
    protected readonly double* points, samples, tangents;

    private readonly double[] memory;
    private readonly double* bulges, end;
    private LocalFormula? formula;
    private CellMap? map;
    private Point home;

    /// <param name="rule">The rule.</param>
    /// <param name="shape">How the pieces may be curved.</param>
    /// <param name="components">How many components u has.</param>
    /// <param name="inputRows">How many numbers the integrand needs of a piece.</param>
    /// <param name="resultRows">How many it gives.</param>
    protected PieceBatch(PieceRule rule, PieceShape shape, int components, int inputRows, int resultRows)
    {
        // Enough points for a fast call of u, few enough to stay in the first cache.
        (this.rule, capacity, ResultCount) = (rule, Math.Max(Group, 512 / rule.Points.Count & -Group), resultRows);
        int bulgeRows = shape == PieceShape.Bulged ? D * rule.Element.NodeCount : 0;
        int planes = D + components * (D + 1) + (shape == PieceShape.Straight ? 0 : D * D);
        int length = capacity * ((D + 1) * D + bulgeRows + inputRows + resultRows + planes * rule.Points.Count);
        memory = GC.AllocateArray<double>(length + Group, pinned: true);
        geometry = (double*)(((nint)Unsafe.AsPointer(ref memory[0]) + 63) & ~63);
        bulges = bulgeRows == 0 ? null : geometry + (D + 1) * D * capacity;
        inputs = geometry + ((D + 1) * D + bulgeRows) * capacity;
        results = inputs + inputRows * capacity;
        points = results + resultRows * capacity;
        samples = points + D * rule.Points.Count * capacity;
        tangents = samples + components * (D + 1) * rule.Points.Count * capacity;
        end = geometry + length;
        Debug.Assert(end <= (double*)Unsafe.AsPointer(ref memory[^1]) + 1);
    }

    public int Count { get; protected set; }

    public int Capacity => capacity;

    /// <summary>How many numbers the result of a piece has.</summary>
    public int ResultCount { get; }

    protected static int D => TDim.Value;

    protected LocalFormula Formula => formula!;

    protected Point Home => home;

    protected bool IsCurved => map is not null || bulges is not null;

    /// <summary>Whether a piece can join those in the batch.</summary>
    public virtual bool Takes(in Piece piece) =>
        Count == 0 || (Count < capacity && piece.Formula == formula && piece.Map == map && piece.Home == home);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Piece piece, ReadOnlySpan<double> fields)
    {
        Debug.Assert(Takes(piece));
        if (Count == 0)
        {
            Start(piece.Formula, piece.Home, piece.Map);
        }

        SetInputs(piece, fields);
        for (int axis = 0, nodes = rule.Element.NodeCount; bulges is not null && axis < D; axis++)
        {
            for (int node = 0; node < nodes; node++)
            {
                bulges[(axis * nodes + node) * capacity + Count] = fields[(1 + axis) * (nodes + 1) + node];
            }
        }

        AddCorners(piece.Shift, piece.Corners);
    }

    /// <summary>Empties the batch and gives the number of results.</summary>
    /// <exception cref="ArgumentException">u or its gradient is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Integrate()
    {
        int count = Count, padded = (count + Group - 1) & -Group;
        for (double* row = geometry; row < results && padded > count; row += capacity)
        {
            for (int lane = count; lane < padded; lane++)
            {
                row[lane] = row[0];
            }
        }

        if (count > 0)
        {
            Run(padded);
        }

        for (int piece = 0; piece < count; piece++)
        {
            if (!double.IsFinite(results[piece] + results[capacity + piece]))
            {
                throw NotFinite(piece);
            }
        }

        GC.KeepAlive(memory);
        Count = 0;
        return count;
    }

    /// <summary>A result of the last <see cref="Integrate"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyResult(int piece, Span<double> result)
    {
        Debug.Assert((uint)piece < capacity && result.Length == ResultCount);
        for (int row = 0; row < result.Length; row++)
        {
            result[row] = results[row * capacity + piece];
        }
    }

    /// <summary>Whether the features allow all pieces in the batch as they are, by a quick and cautious test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAllowedBy(NearFeatures features)
    {
        Debug.Assert(Count > 0 && !IsCurved);
        Span<double> middle = [0, 0, 0], half = [0, 0, 0], width = [0, 0, 0];
        for (int axis = 0; axis < D; axis++)
        {
            (double low, double high, double widest) = (double.PositiveInfinity, double.NegativeInfinity, 0);
            for (double* at = geometry + axis * capacity, last = at + Count; at < last; at++)
            {
                double a = at[D * capacity], b = at[2 * D * capacity], c = D == 2 ? 0 : at[3 * D * capacity];
                double least = double.MinNative(double.MinNative(a, b), double.MinNative(c, 0));
                double most = double.MaxNative(double.MaxNative(a, b), double.MaxNative(c, 0));
                (low, high) = (double.MinNative(low, *at + least), double.MaxNative(high, *at + most));
                widest = double.MaxNative(widest, most - least);
            }

            (middle[axis], half[axis], width[axis]) = (0.5 * (low + high), 0.5 * (high - low), widest);
        }

        return features.Allow(
            home, new Point(middle[0], middle[1], middle[2]), new Point(half[0], half[1], half[2]).Length,
            new Point(width[0], width[1], width[2]).Length);
    }

    public void Clear() => Count = 0;

    protected void Start(LocalFormula first, Point origin, CellMap? shape)
    {
        Debug.Assert(shape is null || tangents < end);
        (formula, home, map) = (first, origin, shape);
    }

    /// <summary>Completes a simplex whose inputs are set.</summary>
    /// <param name="shift">The origin of the corners, seen from the home.</param>
    /// <param name="corners">The corners.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void AddCorners(Point shift, in Simplex corners)
    {
        Debug.Assert(Count < capacity);
        double* at = geometry + Count++;
        nint row = capacity;
        Put(at, row, shift + corners[0]);
        for (int i = 1; i <= TDim.Value; i++)
        {
            Put(at + i * TDim.Value * row, row, corners[i] - corners[0]);
        }
    }

    /// <summary>Fills the column <see cref="Count"/> of the inputs.</summary>
    protected abstract void SetInputs(in Piece piece, ReadOnlySpan<double> fields);

    /// <summary>Fills the results. The first two rows must show any sample that is not finite.</summary>
    protected abstract void Run(int pieces);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void Put(double* at, nint row, Point point)
    {
        (at[0], at[row]) = (point.X, point.Y);
        if (TDim.Value == 3)
        {
            at[2 * row] = point.Z;
        }
    }

    private ArgumentException NotFinite(int piece)
    {
        double* at = geometry + piece;
        Point place = home + new Point(at[0], at[capacity], D == 2 ? 0 : at[2 * capacity]);
        return new ArgumentException(
            $"u or its gradient is not finite in the cell at {place}. "
            + "They must be finite inside every cell, and their squares too.");
    }
}

/// <summary>How the pieces of one integral may be curved.</summary>
internal enum PieceShape
{
    Straight,

    /// <summary>Some have a <see cref="Piece.Map"/>.</summary>
    Mapped,

    /// <summary>Each has a polynomial map among its <see cref="PieceFields"/>.</summary>
    Bulged,
}
