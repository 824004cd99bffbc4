using System.Runtime.CompilerServices;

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
    private Simplex corners, normals;

    public Mesh Mesh => mesh;

    public int Cell { get; private set; }

    /// <summary>The cell's coarse cell.</summary>
    public int Root { get; private set; }

    /// <summary>A coarse vertex near the cell.</summary>
    public int Anchor { get; private set; }

    /// <summary>The position of <see cref="Anchor"/>.</summary>
    public Point Origin { get; private set; }

    /// <summary>h = volume^(1/d) of the straight cell.</summary>
    public double Size { get; private set; }

    public bool IsAffine => map is null;

    /// <summary>How many degrees a rule needs for the cell's curvature, beyond those that serve a straight one.</summary>
    public int ExtraDegree { get; private set; }

    /// <summary>The table of the last <see cref="Sample"/>.</summary>
    public BasisTable Table { get; private set; } = null!;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int cell)
    {
        (Cell, Root, Anchor) = (cell, RootOf(cell), mesh.Anchors[mesh.Cells[cell * (mesh.Dimension + 1)]]);
        (Origin, Size) = (mesh.Coarse.Points[Anchor], SizeOf(cell));
        corners = mesh.CornersFrom(cell, Origin);
        map = CellMap.Of(mesh.Coarse, Root);
        ExtraDegree = map?.ExtraDegree(corners.Extent(mesh.Dimension), HarmlessBend) ?? 0;
        normals = corners.BarycentricGradients(mesh.Dimension);
        foreach (ref Point normal in normals)
        {
            normal = Size * normal;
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

    /// <summary>The gradients of the barycentric coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Simplex Normals(int point) => ref IsAffine ? ref normals : ref curvedNormals[point];

    /// <summary>The volume near a point over that in the straight cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stretch(int point) => IsAffine ? 1 : rows[Determinants * Table.Count + point];

    /// <summary>The volume that a point stands for or, on a side, the area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int point) => Table.Weights[point] * Stretch(point)
        * (Table.Side == BasisTable.WholeCell ? 1 : mesh.Dimension * Normals(point)[Table.Side].Length);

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bend(CellMap map)
    {
        (int count, int d) = (Table.Count, mesh.Dimension);
        if (curvedNormals.Length < count)
        {
            (rows, curvedNormals) = (new double[(Inverses + d * d) * count], new Simplex[count]);
        }

        for (int point = 0; point < count; point++)
        {
            (rows[point], rows[count + point], rows[2 * count + point]) = Table.Place(corners, point);
        }

        map.Move(
            Origin, rows.AsSpan(0, count), rows.AsSpan(count, count), rows.AsSpan(2 * count, count),
            rows.AsSpan(Inverses * count, d * d * count), rows.AsSpan(Determinants * count, count));
        for (int point = 0; point < count; point++)
        {
            var back =
                new Matrix3(Column(Inverses, point), Column(Inverses + d, point), d == 2 ? default : Column(Inverses + 6, point));
            for (int corner = 0; corner <= d; corner++)
            {
                curvedNormals[point][corner] = back * normals[corner];
            }
        }
    }

    /// <summary>A point's entries in d rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Column(int first, int point) => new(
        rows[first * Table.Count + point],
        rows[(first + 1) * Table.Count + point],
        mesh.Dimension == 2 ? 0 : rows[(first + 2) * Table.Count + point]);
}
