using static DslMesh.Directions;

namespace DslMesh;

/// <summary>A square part of a scene. A zoom also leaves out what lies far in front of its centre.</summary>
internal sealed record View(Point Centre, double Radius, bool IsZoom);

/// <summary>
/// The triangles that face the viewer, with vertices measured from the target: x right, y up, z toward the viewer.
/// </summary>
internal sealed class Scene
{
    /// <summary>Away from every symmetry, so that no edges of a cube line up.</summary>
    private static readonly Point Oblique = Unit(new Point(1, 0.62, 0.55));

    private readonly int target;

    // In 3D, links to the sides that are shown. In 2D every cell is a face.
    private readonly List<int>? sides;

    // On a curved mesh, the triangles that are drawn are tiles of the faces. On a straight one they are the faces.
    private readonly List<Tile>? tiles;

    public Scene(Mesh mesh, Point? zoomTo)
    {
        Mesh = mesh;
        target = zoomTo is { } point ? Enumerable.Range(0, mesh.VertexCount).MinBy(v => mesh.VertexFrom(v, point).Length) : 0;
        Point anchor = mesh.Coarse.Points[mesh.Anchors[target]], offset = mesh.TrueOffset(target);
        Positions = [.. Enumerable.Range(0, mesh.VertexCount).Select(vertex => mesh.VertexFrom(vertex, anchor) - offset)];
        if (mesh.Dimension == 2)
        {
            (tiles, Positions) = Tiled(anchor, offset, zoomTo is not null);
            return;
        }

        Point outward = zoomTo is null ? Oblique : OutwardAtTarget();
        bool isCutOpen = outward.Length < 1e-3;
        sides = ExposedSides(cell => isCutOpen && Corners(cell).Barycentre(3) is { X: > 0, Y: > 0, Z: > 0 });
        Point toward = isCutOpen ? Oblique : Unit(Unit(outward) + 0.8 * Oblique);
        sides.RemoveAll(link => Point.Dot(Outward(link), toward) <= (CellMap.OfCell(mesh, Link.Cell(link)) is null ? 0 : -0.9));
        (tiles, Positions) = Tiled(anchor, offset, zoomTo is not null);
        Point right = Unit(Point.Cross(Math.Abs(toward.Z) < 0.99 ? new Point(0, 0, 1) : new Point(0, 1), toward));
        Point up = Point.Cross(toward, right);
        foreach (ref Point p in Positions.AsSpan())
        {
            p = new Point(Point.Dot(p, right), Point.Dot(p, up), Point.Dot(p, toward));
        }
    }

    public Mesh Mesh { get; }

    public Point[] Positions { get; }

    /// <summary>The number of flat triangles.</summary>
    public int Count => tiles?.Count ?? FaceCount;

    private int FaceCount => sides?.Count ?? Mesh.CellCount;

    public int FaceOf(int triangle) => tiles?[triangle].Face ?? triangle;

    public int CellOf(int face) => sides is null ? face : Link.Cell(sides[face]);

    /// <summary>The place in its cell of one of a face's three corners.</summary>
    public int Place(int face, int corner) => sides is not null && corner >= Link.Side(sides[face]) ? corner + 1 : corner;

    public int Vertex(int face, int corner) => Mesh.Cells[CellOf(face) * (Mesh.Dimension + 1) + Place(face, corner)];

    /// <summary>The place in <see cref="Positions"/> of a triangle's corner.</summary>
    public int Corner(int triangle, int corner) => tiles?[triangle][corner].Position ?? Vertex(triangle, corner);

    /// <summary>The side of its face in which a triangle's edge from a corner to the next lies, or −1.</summary>
    public int SideAt(int triangle, int corner) => tiles?[triangle].SideAt(corner) ?? (corner + 2) % 3;

    /// <summary>Takes barycentric coordinates in a triangle to those in its face.</summary>
    public Point InFace(int triangle, Point weights) => tiles?[triangle] is { } tile
        ? weights.X * tile.A.Weights + weights.Y * tile.B.Weights + weights.Z * tile.C.Weights
        : weights;

    /// <summary>From 0 to 1, for a lamp above the viewer's left shoulder.</summary>
    public double Light(int triangle)
    {
        if (sides is null)
        {
            return 1;
        }

        Point first = Positions[Corner(triangle, 0)];
        Point normal =
            Unit(Point.Cross(Unit(Positions[Corner(triangle, 1)] - first), Unit(Positions[Corner(triangle, 2)] - first)));
        return Math.Clamp(0.35 + 0.7 * Math.CopySign(1, normal.Z) * Point.Dot(normal, new Point(-0.35, 0.65, 0.67)), 0, 1);
    }

    /// <summary>The whole, then zooms by powers of two down to the cells at the target.</summary>
    public View[] Views(int zooms)
    {
        Point low = new(Positions.Min(p => p.X), Positions.Min(p => p.Y));
        Point high = new(Positions.Max(p => p.X), Positions.Max(p => p.Y));
        double radius = 0.52 * (high - low).MaxNorm;
        double finest = zooms == 0 ? radius : CellsAtTarget().Min(cell => Corners(cell).Extent(Mesh.Dimension));
        double halvings = Math.Max(zooms, Math.Log2(radius / (5 * finest)));
        IEnumerable<View> closer = Enumerable.Range(1, zooms)
            .Select(i => new View(default, Math.ScaleB(radius, -(int)Math.Round(halvings * i / zooms)), IsZoom: true));
        return [new View(0.5 * (low + high), radius, IsZoom: false), .. closer];
    }

    private (List<Tile>?, Point[]) Tiled(Point anchor, Point offset, bool zooms)
    {
        if (!Mesh.IsCurved)
        {
            return (null, Positions);
        }

        // A quarter of a sample, in the closest view that shows a place.
        double whole = 0.5 * (Mesh.Coarse.Bounds.High - Mesh.Coarse.Bounds.Low).MaxNorm;
        double closest = zooms ? Math.Min(whole / 8, CellsAtTarget().Min(cell => Corners(cell).Extent(Mesh.Dimension))) : whole;
        List<Point> positions = [.. Positions];
        var tiling = new Tiling(positions, distance => 4e-4 * Math.Clamp(distance, closest, whole));
        for (int face = 0; face < FaceCount; face++)
        {
            Simplex cell = Mesh.CornersFrom(CellOf(face), anchor);
            (Point a, Point b, Point c) = (cell[Place(face, 0)], cell[Place(face, 1)], cell[Place(face, 2)]);
            tiling.Add(
                new Tile(
                    face, new(Vertex(face, 0), new(1, 0, 0)), new(Vertex(face, 1), new(0, 1, 0)),
                    new(Vertex(face, 2), new(0, 0, 1))),
                CellMap.OfCell(Mesh, CellOf(face)) is { } map
                    ? at => map.Position(anchor, at.X * a + at.Y * b + at.Z * c) - offset
                    : null);
        }

        return (tiling.Tiles, [.. positions]);
    }

    private Simplex Corners(int cell) => CellShape.Corners(Positions, Mesh.Cell(cell));

    private Point Outward(int link) => -1 * Unit(Corners(Link.Cell(link)).BarycentricGradients(3)[Link.Side(link)]);

    private IEnumerable<int> CellsAtTarget() =>
        Enumerable.Range(0, Mesh.CellCount).Where(cell => Mesh.Cell(cell).Contains(target));

    /// <summary>The sum of the boundary's normals at the target, which vanishes inside the mesh and on a crack.</summary>
    private Point OutwardAtTarget()
    {
        Point sum = default;
        foreach (int cell in CellsAtTarget())
        {
            int[] vertices = Mesh.Cell(cell).ToArray();
            IEnumerable<int> onBoundary = Enumerable.Range(0, 4).Where(side => Mesh.Neighbours[4 * cell + side] < 0);
            foreach (int side in onBoundary.Where(side => vertices[side] != target))
            {
                Point[] edges = [.. vertices.Except([target, vertices[side]]).Select(vertex => Unit(Positions[vertex]))];
                sum += Math.Acos(Math.Clamp(Point.Dot(edges[0], edges[1]), -1, 1)) * Outward(Link.To(cell, side));
            }
        }

        return sum;
    }

    private List<int> ExposedSides(Func<int, bool> isRemoved)
    {
        bool[] removed = [.. Enumerable.Range(0, Mesh.CellCount).Select(isRemoved)];
        int[] facing = Mesh.Neighbours;
        return [.. Enumerable.Range(0, facing.Length)
            .Where(link => !removed[Link.Cell(link)] && (facing[link] < 0 || removed[Link.Cell(facing[link])]))];
    }
}
