using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Collects points that share a formula and a home, so that u is evaluated on them in one vector call.</summary>
/// <param name="formulas">u.</param>
/// <param name="capacity">The most points of one call.</param>
internal sealed class NodeSampler(MeshFormulas formulas, int capacity = 512)
{
    private readonly SingularVertices singular = formulas.Singular;
    private readonly bool isSpatial = formulas.Mesh.Dimension == 3;
    private readonly double[] values = new double[capacity];
    private LocalFormula? formula;
    private Point home;
    private int homeNumber = -1;

    /// <summary>Where the values go; they are there after <see cref="Flush"/>.</summary>
    public required double[] Target { get; init; }

    /// <summary>
    /// The origin of the points. A singular vertex measured from it gets r = 0 exactly, since a − b is −(b − a) in doubles too.
    /// </summary>
    public ref readonly Point Home => ref home;

    /// <summary>The x of all points, then the y, then the z.</summary>
    public double[] Coordinates { get; } = new double[3 * capacity];

    /// <summary>For each point, its place in <see cref="Target"/>.</summary>
    public int[] Places { get; } = new int[capacity];

    public int Capacity => Places.Length;

    public int Count { get; set; }

    /// <summary>
    /// Prepares for the points of a cell near a coarse vertex, and gives that vertex as seen from <see cref="Home"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point MoveTo(LocalFormula next, int anchor)
    {
        if (next != formula || singular.HomeNumber(anchor) != homeNumber)
        {
            Flush();
            (formula, homeNumber, home) = (next, singular.HomeNumber(anchor), singular.Home(anchor));
        }

        return formulas.Mesh.Coarse.Points[anchor] - home;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Point point, int place)
    {
        (int at, int row, double[] coordinates) = (Count, Capacity, Coordinates);
        (coordinates[at], coordinates[row + at], coordinates[2 * row + at], Places[at]) = (point.X, point.Y, point.Z, place);
        if (++Count == row)
        {
            Flush();
        }
    }

    /// <summary>
    /// Moves the first points in <see cref="Coordinates"/> from a straight cell to the curved one, if there is one.
    /// </summary>
    public void Bend(CellMap? map, int count) =>
        map?.Move(
            home, Coordinates.AsSpan(0, count), Coordinates.AsSpan(Capacity, count), Coordinates.AsSpan(2 * Capacity, count));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Flush()
    {
        Span<double> results = values.AsSpan(0, Count);
        Evaluate(results);
        (double[] target, int[] places, Count) = (Target, Places, 0);
        for (int i = 0; i < results.Length; i++)
        {
            target[places[i]] = results[i];
        }
    }

    /// <summary>u at the first points in <see cref="Coordinates"/>.</summary>
    /// <exception cref="ArgumentException">A value is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Evaluate(Span<double> results)
    {
        (int length, int row) = (results.Length, Capacity);
        ReadOnlySpan<double> x = Coordinates.AsSpan(0, length), y = Coordinates.AsSpan(row, length),
            z = Coordinates.AsSpan(2 * row, length);
        if (length > 0)
        {
            formula!.Values(home, x, y, isSpatial ? z : [], results);
        }

        // Times 0, all but a finite number gives NaN.
        Vector128<double> flags = default;
        foreach (Vector128<double> pair in MemoryMarshal.Cast<double, Vector128<double>>(results))
        {
            flags |= pair * 0;
        }

        if (length > 0 && !double.IsFinite(Vector128.Sum(flags) + results[^1]))
        {
            throw NotFinite(results);
        }
    }

    private ArgumentException NotFinite(Span<double> results)
    {
        int i = Array.FindIndex(results.ToArray(), value => !double.IsFinite(value));
        Point node = home + new Point(Coordinates[i], Coordinates[Capacity + i], isSpatial ? Coordinates[2 * Capacity + i] : 0);
        return new(Invariant($"u is {results[i]} at the node {node}. ")
            + "Its formula must be finite on the whole mesh, boundary included.");
    }
}
