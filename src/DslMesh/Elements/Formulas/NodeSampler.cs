using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Collects points that share a formula and a home, so that u is evaluated on them in one vector call.</summary>
internal sealed class NodeSampler(MeshFormulas formulas)
{
    private const int Capacity = 512;

    private readonly SingularVertices singular = formulas.Singular;
    private readonly Point[] anchors = formulas.Mesh.Coarse.Points;
    private readonly bool isSpatial = formulas.Mesh.Dimension == 3;
    private readonly double[] x = new double[Capacity], y = new double[Capacity], z = new double[Capacity], values = new double[Capacity];
    private readonly int[] places = new int[Capacity];
    private LocalFormula? formula;
    private Point home;
    private int count, homeNumber = -1;

    /// <summary>Where the values go; they are there after <see cref="Flush"/>.</summary>
    public double[] Target { get; set; } = [];

    /// <summary>Prepares for points near a coarse vertex, and gives that vertex in the coordinates that <see cref="Add"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point MoveTo(LocalFormula next, int anchor)
    {
        if (next != formula || singular.HomeNumber(anchor) != homeNumber)
        {
            Flush();
            (formula, homeNumber, home) = (next, singular.HomeNumber(anchor), singular.Home(anchor));
        }

        return anchors[anchor] - home;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Point point, int place)
    {
        int at = count++;
        (x[at], y[at], z[at], places[at]) = (point.X, point.Y, point.Z, place);
        if (at == Capacity - 1)
        {
            Flush();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Flush()
    {
        Span<double> results = values.AsSpan(0, count);
        formula?.Values(home, x.AsSpan(0, count), y.AsSpan(0, count), z.AsSpan(0, isSpatial ? count : 0), results);
        double[] target = Target;
        for (int i = 0; i < results.Length; i++)
        {
            target[places[i]] = double.IsFinite(results[i]) ? results[i] : throw NotFinite(i);
        }

        count = 0;
    }

    private ArgumentException NotFinite(int i) => new(Invariant(
        $"u is {values[i]} at the node {home + new Point(x[i], y[i], z[i])}. Its formula must be finite on the whole mesh, boundary included."));
}
