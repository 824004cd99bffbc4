using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The roots of the bisection trees. A mesh and all its refinements share them.</summary>
internal sealed class CoarseMesh
{
    /// <summary>Below this, a volume has lost digits to underflow.</summary>
    private const double TinyVolume = 1e-290;

    /// <summary>For fewer cube roots, compiling the kernel would cost more than it saves.</summary>
    private const int FewestForVectors = 1 << 15;

    /// <param name="dimension">2 or 3.</param>
    /// <param name="points">The vertices.</param>
    /// <param name="cells">As <see cref="Mesh.Cells"/>.</param>
    /// <param name="neighbours">As <see cref="Mesh.Neighbours"/>.</param>
    /// <param name="types">The <see cref="BisectionType"/> of each tetrahedron, or null if all are 0.</param>
    /// <param name="volumes">Those of the cells, if they are known.</param>
    public CoarseMesh(
        int dimension, Point[] points, int[] cells, int[] neighbours, byte[]? types = null, double[]? volumes = null)
    {
        (Dimension, Points, Cells, Neighbours) = (dimension, points, cells, neighbours);
        CellCount = cells.Length / (dimension + 1);
        Types = types ?? new byte[CellCount];
        Volumes = volumes ?? Measure();
        double total = 0;
        foreach (double volume in Volumes)
        {
            total += volume;
        }

        (Volume, Sizes) = (total, FindSizes());
        (Point low, Point high) = (points[0], points[0]);
        foreach (Point point in points)
        {
            (low, high) = (Point.Min(low, point), Point.Max(high, point));
        }

        Bounds = (low, high);
    }

    public int Dimension { get; }

    public int CellCount { get; }

    public Point[] Points { get; }

    public int[] Cells { get; }

    public int[] Neighbours { get; }

    public byte[] Types { get; }

    /// <summary>Whether the order and types of the cells are those that their shapes alone would give them.</summary>
    public bool HasFirstEdges { get; init; }

    public double[] Volumes { get; }

    /// <summary>h = volume^(1/d) of each cell.</summary>
    public double[] Sizes { get; }

    public double Volume { get; }

    /// <summary>The box around all points.</summary>
    public (Point Low, Point High) Bounds { get; }

    /// <summary>
    /// Remembers that a search for <see cref="PinchedEdges"/> found none, which then holds for every refinement.
    /// </summary>
    public bool HasNoPinchedEdge { get; set; }

    /// <summary>Set while the mesh is being made, and never afterwards.</summary>
    public IReadOnlyList<MeshGroup> CellGroups { get; set; } = [];

    /// <summary>Set while the mesh is being made, and never afterwards.</summary>
    public IReadOnlyList<MeshGroup> FacetGroups { get; set; } = [];

    /// <summary>
    /// What curves the cells, or null; all else here is of the straight ones. Set while the mesh is being made, and never
    /// afterwards.
    /// </summary>
    public IMeshShape? Shape { get; set; }

    /// <summary>
    /// Whether the refinements of these roots hold red splits, so that their levels give volumes but no bisection trees. Set
    /// while the mesh is being made, and never afterwards.
    /// </summary>
    public bool HasRedSplits { get; set; }

    /// <summary>A copy on the given points.</summary>
    public CoarseMesh Moved(Point[] points) => new(Dimension, points, Cells, Neighbours, Types)
    {
        CellGroups = CellGroups,
        FacetGroups = FacetGroups,
        Shape = Shape,
        HasRedSplits = HasRedSplits,
        HasFirstEdges = HasFirstEdges && points == Points,
    };

    public ReadOnlySpan<int> Cell(int cell) => Cells.AsSpan(cell * (Dimension + 1), Dimension + 1);

    public Simplex Corners(int cell) => CellShape.Corners(Points, Cell(cell));

    private double[] Measure()
    {
        double[] volumes = LargeArray.Uninitialized<double>(CellCount);
        for (int cell = 0; cell < volumes.Length; cell++)
        {
            volumes[cell] = Math.Abs(CellShape.SignedVolume(Points, Cell(cell)));
        }

        return volumes;
    }

    private double[] FindSizes()
    {
        double[] sizes = LargeArray.Uninitialized<double>(CellCount);
        for (int cell = Dimension == 3 && CellCount >= FewestForVectors ? CubeRoots(Volumes, sizes) : 0; cell < CellCount; cell++)
        {
            sizes[cell] = Volumes[cell] > TinyVolume ? Root(Volumes[cell]) : TinySize(Corners(cell));
        }

        return sizes;
    }

    /// <summary>Takes whole vectors of roots, to within a last place, until it meets a tiny volume. Gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CubeRoots(double[] volumes, double[] roots)
    {
        int done = 0;
        for (; done + Vector<double>.Count <= volumes.Length; done += Vector<double>.Count)
        {
            var x = new Vector<double>(volumes, done);
            if (!Vector.GreaterThanAll(x, new Vector<double>(TinyVolume)))
            {
                break;
            }

            // A third of the bits, with two thirds of the exponent's bias put back, is right to 6 %. Then Halley, and Newton.
            Vector<long> third = Vector.ConvertToInt64(Vector.ConvertToDouble(Vector.AsVectorInt64(x)) * (1.0 / 3));
            Vector<double> y = Vector.AsVectorDouble(third + new Vector<long>(682L << 52));
            for (int step = 0; step < 2; step++)
            {
                Vector<double> cube = y * y * y;
                y *= (cube + x + x) / (cube + cube + x);
            }

            (y + ((x / (y * y)) - y) * (1.0 / 3)).CopyTo(roots, done);
        }

        return done;
    }

    private double TinySize(in Simplex corners) =>
        corners.Extent(Dimension) * Root(Math.Abs(corners.Normalised(Dimension).SignedVolume(Dimension)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Root(double volume) => Dimension == 2 ? Math.Sqrt(volume) : Math.Cbrt(volume);
}
