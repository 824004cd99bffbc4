using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// The geometry of one cell after another at the points of a <see cref="BasisTable"/>: a reused buffer, for one thread. Lengths
/// count in units of the cell's <see cref="Size"/>, so nothing underflows at any depth.
/// </summary>
internal sealed class CellValues(Mesh mesh)
{
    /// <summary>
    /// A rule that is exact on the straight cell already keeps the order. So it gains degrees only for what bends more than this.
    /// </summary>
    private const double HarmlessBend = 2e-3;

    // The rows of a curved cell's buffer: x, y, z, the determinant, and the inverse of the Jacobian.
    private const int Determinants = 3, Inverses = 4;

    private readonly double[] sizeFactors = MeshLimits.SizeFactors(mesh.Dimension);
    private CellMap? map;
    private double[] rows = [];
    private Simplex[] curvedNormals = [];
    private Point[] positions = [];
    private double[] weights = [];
    private Simplex corners, normals;
    private int rowLength;

    // Loads need no gradients, so these wait until they are asked for.
    private bool hasNormals, hasCurvedNormals;

    public Mesh Mesh => mesh;

    public int Cell { get; private set; }

    /// <summary>The cell's coarse cell.</summary>
    public int Root { get; private set; }

    /// <summary>A coarse vertex near the cell.</summary>
    public int Anchor { get; private set; }

    /// <summary>The position of <see cref="Anchor"/>.</summary>
    public ref readonly Point Origin
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref mesh.Coarse.Points[Anchor];
    }

    /// <summary>h = volume^(1/d) of the straight cell.</summary>
    public double Size { get; private set; }

    public bool IsAffine => map is null;

    /// <summary>How many degrees a rule needs for the cell's curvature, beyond those that serve a straight one.</summary>
    public int ExtraDegree { get; private set; }

    /// <summary>The table of the last <see cref="Sample"/>.</summary>
    public BasisTable Table { get; private set; } = null!;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void MoveTo(int cell)
    {
        ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (mesh.Dimension + 1), mesh.Dimension + 1);
        (Cell, Root, Anchor, hasNormals) = (cell, RootOf(cell), mesh.Anchors[vertices[0]], false);
        Size = mesh.Coarse.Sizes[Root] * sizeFactors[mesh.Levels[cell]];
        if (mesh.Dimension == 2)
        {
            GatherCorners<Dim2>(vertices);
        }
        else
        {
            GatherCorners<Dim3>(vertices);
        }

        if (mesh.IsCurved)
        {
            map = CellMap.Of(mesh.Coarse, Root);
            ExtraDegree = map?.ExtraDegree(corners.Extent(mesh.Dimension), HarmlessBend) ?? 0;
        }
    }

    /// <summary>The coarse cell of a cell, which is quick to find near the one at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RootOf(int cell) => cell < mesh.FirstCells[Root] || cell > mesh.FirstCells[Root + 1] ? mesh.CoarseCell(cell)
        : cell == mesh.FirstCells[Root + 1] ? Root + 1
        : Root;

    public double SizeOf(int cell) => mesh.Coarse.Sizes[RootOf(cell)] * sizeFactors[mesh.Levels[cell]];

    /// <summary>Prepares the members that take a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sample(BasisTable table)
    {
        Table = table;
        if (map is not null)
        {
            Bend(map);
        }
    }

    /// <summary>A point, measured from <see cref="Origin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Offset(int point) => IsAffine ? Table.Place(corners, point) : Column(0, point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Position(int point) => Origin + Offset(point);

    /// <summary>
    /// The <see cref="Position"/> of all points. If the cell is straight, those of the straight cells right after it follow,
    /// as long as there is room for their volumes. The table is one of a rule inside the cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public ReadOnlySpan<Point> PositionsOnward(Span<double> volumes)
    {
        int count = 1;
        Span<Point> all = Buffer(ref positions, Table.Count * volumes.Length);
        if (!IsAffine)
        {
            for (int point = 0; point < Table.Count; point++)
            {
                all[point] = Origin + Column(0, point);
            }

            volumes[0] = Measure(0);
        }
        else
        {
            count = mesh.Dimension == 2 ? PlaceStraight<Dim2>(volumes, all) : PlaceStraight<Dim3>(volumes, all);
        }

        return all[..(count * Table.Count)];
    }

    /// <summary>The gradients of the barycentric coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Simplex Normals(int point)
    {
        if (!(IsAffine ? hasNormals : hasCurvedNormals))
        {
            FindNormals();
        }

        return ref IsAffine ? ref normals : ref curvedNormals[point];
    }

    /// <summary>The volume near a point over that in the straight cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stretch(int point) => IsAffine ? 1 : rows[Determinants * rowLength + point];

    /// <summary>The volume that a point stands for or, on a side, the area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int point) => Table.Weights[point] * Stretch(point)
        * (Table.Side == BasisTable.WholeCell ? 1 : mesh.Dimension * Normals(point)[Table.Side].Length);

    /// <summary>The <see cref="Weight"/> of all points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Weights() => IsAffine && Table.Side == BasisTable.WholeCell ? Table.Weights : OwnWeights();

    /// <summary>The outward unit normal at a point of a side.</summary>
    public Point Normal(int point) => -1 / Normals(point)[Table.Side].Length * Normals(point)[Table.Side];

    /// <summary><see cref="Size"/> to the power d − <paramref name="less"/>, for 0, 1 or 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Measure(int less) => (mesh.Dimension - less) switch
    {
        0 => 1,
        1 => Size,
        2 => Size * Size,
        _ => Size * Size * Size,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void GatherCorners<TDim>(ReadOnlySpan<int> vertices)
        where TDim : struct, IDimension => mesh.CornersFrom<TDim>(vertices, Anchor, out corners);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int PlaceStraight<TDim>(Span<double> volumes, Span<Point> all)
        where TDim : struct, IDimension
    {
        VertexPlaces<TDim> places = mesh.Places<TDim>();
        (CoarseMesh coarse, double[] sizes, int[] firstCells, bool isCurved) =
            (mesh.Coarse, mesh.Coarse.Sizes, mesh.FirstCells, mesh.IsCurved);
        for (int count = 0, cell = Cell, root = Root; count < volumes.Length; count++, cell++)
        {
            root += cell == firstCells[root + 1] ? 1 : 0;
            if (isCurved && CellMap.Of(coarse, root) is not null)
            {
                return count;
            }

            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            ref readonly Point origin = ref places.Edges(vertices, out Point corner, out Point a, out Point b, out Point c);
            Table.PlaceInside<TDim>(corner, a, b, c, origin, all[(count * Table.Count)..]);
            double size = sizes[root] * sizeFactors[mesh.Levels[cell]];
            volumes[count] = TDim.Value == 2 ? size * size : size * size * size;
        }

        return volumes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Bend(CellMap map)
    {
        rowLength = Lanes.Filled(Table.Count);
        (int count, int d, hasCurvedNormals) = (rowLength, mesh.Dimension, false);
        if (curvedNormals.Length < count)
        {
            (rows, curvedNormals) = (new double[(Inverses + d * d) * count], new Simplex[count]);
        }

        Span<Point> straight = Buffer(ref positions, Table.Count);
        Span<double> x = rows.AsSpan(0, count), y = rows.AsSpan(count, count), z = rows.AsSpan(2 * count, count);
        Table.Place(corners, straight);
        for (int point = 0; point < count; point++)
        {
            ref Point own = ref straight[Math.Min(point, straight.Length - 1)];
            (x[point], y[point], z[point]) = (own.X, own.Y, own.Z);
        }

        map.Move(Origin, x, y, z, rows.AsSpan(Inverses * count, d * d * count), rows.AsSpan(Determinants * count, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindNormals()
    {
        int d = mesh.Dimension;
        if (!hasNormals)
        {
            (normals, hasNormals) = (corners.BarycentricGradients(d), true);
            foreach (ref Point normal in normals)
            {
                normal = Size * normal;
            }
        }

        for (int point = 0; !IsAffine && point < Table.Count; point++)
        {
            Point x = Column(Inverses, point), y = Column(Inverses + d, point);
            Point z = d == 2 ? default : Column(Inverses + 6, point);
            for (int corner = 0; corner <= d; corner++)
            {
                ref Point normal = ref normals[corner];
                curvedNormals[point][corner] = new Point(Point.Dot(x, normal), Point.Dot(y, normal), Point.Dot(z, normal));
            }
        }

        hasCurvedNormals = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<double> OwnWeights()
    {
        Span<double> all = Buffer(ref weights, Table.Count);
        for (int point = 0; point < all.Length; point++)
        {
            all[point] = Weight(point);
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<T> Buffer<T>(ref T[] array, int length) =>
        (array.Length < length ? array = new T[length] : array).AsSpan(0, length);

    /// <summary>A point's entries in d rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Column(int first, int point) => new(
        rows[first * rowLength + point],
        rows[(first + 1) * rowLength + point],
        mesh.Dimension == 2 ? 0 : rows[(first + 2) * rowLength + point]);
}
