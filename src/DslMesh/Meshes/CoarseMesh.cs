namespace DslMesh;

/// <summary>The roots of the bisection trees. A mesh and all its refinements share them.</summary>
internal sealed class CoarseMesh
{
    /// <param name="dimension">2 or 3.</param>
    /// <param name="points">The vertices.</param>
    /// <param name="cells">As <see cref="Mesh.Cells"/>.</param>
    /// <param name="neighbours">As <see cref="Mesh.Neighbours"/>.</param>
    /// <param name="types">The bisection type of each tetrahedron, or null if all are 0.</param>
    public CoarseMesh(int dimension, Point[] points, int[] cells, int[] neighbours, byte[]? types = null)
    {
        (Dimension, Points, Cells, Neighbours) = (dimension, points, cells, neighbours);
        CellCount = cells.Length / (dimension + 1);
        Types = types ?? new byte[CellCount];
        Volumes = LargeArray.Uninitialized<double>(CellCount);
        Sizes = LargeArray.Uninitialized<double>(CellCount);
        for (int cell = 0; cell < CellCount; cell++)
        {
            Simplex corners = Corners(cell);
            Volumes[cell] = Math.Abs(corners.SignedVolume(dimension));
            Sizes[cell] = Volumes[cell] > 1e-290
                ? Root(Volumes[cell])
                : corners.Extent(dimension) * Root(Math.Abs(corners.Normalised(dimension).SignedVolume(dimension)));
            Volume += Volumes[cell];
        }

        (Point low, Point high) = (points[0], points[0]);
        foreach (Point point in points)
        {
            low = new Point(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y), Math.Min(low.Z, point.Z));
            high = new Point(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y), Math.Max(high.Z, point.Z));
        }

        Bounds = (low, high);

        double Root(double volume) => dimension == 2 ? Math.Sqrt(volume) : Math.Cbrt(volume);
    }

    public int Dimension { get; }

    public int CellCount { get; }

    public Point[] Points { get; }

    public int[] Cells { get; }

    public int[] Neighbours { get; }

    public byte[] Types { get; }

    public double[] Volumes { get; }

    /// <summary>h = volume^(1/d) of each cell.</summary>
    public double[] Sizes { get; }

    public double Volume { get; }

    /// <summary>The box around all points.</summary>
    public (Point Low, Point High) Bounds { get; }

    /// <summary>Remembers that a search for <see cref="PinchedEdges"/> found none, which then holds for every refinement.</summary>
    public bool HasNoPinchedEdge { get; set; }

    /// <summary>Set while the mesh is being made, and never afterwards.</summary>
    public IReadOnlyList<MeshGroup> CellGroups { get; set; } = [];

    /// <summary>Set while the mesh is being made, and never afterwards.</summary>
    public IReadOnlyList<MeshGroup> FacetGroups { get; set; } = [];

    public ReadOnlySpan<int> Cell(int cell) => Cells.AsSpan(cell * (Dimension + 1), Dimension + 1);

    public Simplex Corners(int cell)
    {
        Simplex corners = default;
        ReadOnlySpan<int> vertices = Cell(cell);
        for (int i = 0; i < vertices.Length; i++)
        {
            corners[i] = Points[vertices[i]];
        }

        return corners;
    }
}
