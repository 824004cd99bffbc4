using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The roots of the bisection trees. A mesh and all its refinements share them.</summary>
internal sealed class CoarseMesh
{
    /// <param name="dimension">2 or 3.</param>
    /// <param name="points">The vertices.</param>
    /// <param name="cells">As <see cref="Mesh.Cells"/>.</param>
    /// <param name="neighbours">As <see cref="Mesh.Neighbours"/>.</param>
    /// <param name="types">The <see cref="BisectionType"/> of each tetrahedron, or null if all are 0.</param>
    public CoarseMesh(int dimension, Point[] points, int[] cells, int[] neighbours, byte[]? types = null)
    {
        (Dimension, Points, Cells, Neighbours) = (dimension, points, cells, neighbours);
        CellCount = cells.Length / (dimension + 1);
        Types = types ?? new byte[CellCount];
        Volumes = LargeArray.Uninitialized<double>(CellCount);
        Sizes = LargeArray.Uninitialized<double>(CellCount);
        Volume = dimension == 2 ? Measure<Dim2>() : Measure<Dim3>();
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

    /// <summary>
    /// Fills in volumes and sizes, and returns the total. The first loop is short, to wait for many points at once.
    /// </summary>
    private double Measure<TDim>()
        where TDim : struct, IDimension
    {
        (double[] volumes, Point[] points, double total) = (Volumes, Points, 0);
        for (int cell = 0; cell < volumes.Length; cell++)
        {
            ReadOnlySpan<int> v = Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            Point origin = points[v[0]], normal = Point.Cross(points[v[1]] - origin, points[v[2]] - origin);
            total += volumes[cell] = Math.Abs(TDim.Value == 2 ? normal.Z / 2 : Point.Dot(normal, points[v[^1]] - origin) / 6);
        }

        for (int cell = 0; cell < volumes.Length; cell++)
        {
            Sizes[cell] = volumes[cell] > 1e-290 ? Root(volumes[cell]) : TinySize(Corners(cell));
        }

        return total;
    }

    private double TinySize(in Simplex corners) =>
        corners.Extent(Dimension) * Root(Math.Abs(corners.Normalised(Dimension).SignedVolume(Dimension)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Root(double volume) => Dimension == 2 ? Math.Sqrt(volume) : Math.Cbrt(volume);
}
