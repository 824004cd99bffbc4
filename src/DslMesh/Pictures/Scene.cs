using System.Runtime.CompilerServices;
using static DslMesh.Directions;

namespace DslMesh;

/// <summary>What a scene is to show.</summary>
/// <param name="Target">The vertex to look at is the nearest to this.</param>
/// <param name="Zooms">The number of zooms toward it.</param>
/// <param name="ShowsWhole">If not, only what the zooms need is prepared.</param>
/// <param name="ShowsField">Whether a solid is cut open at a target on its surface too.</param>
/// <param name="Deformation">What moves the body.</param>
internal sealed record Shot(Point? Target, int Zooms, bool ShowsWhole, bool ShowsField, Deformation? Deformation);

/// <summary>
/// The triangles that face the viewer, with vertices measured from the target: x right, y up, z toward the viewer.
/// </summary>
internal sealed class Scene
{
    private readonly Point anchor, offset;

    // Null if each triangle is a flat cell of a 2D mesh.
    private readonly List<Tile>? tiles;

    public Scene(Regions regions, Shot shot, CancellationToken stop)
    {
        (Regions, Mesh, Stop) = (regions, regions.Mesh, stop);
        int target = shot.Target is { } point ? Nearest(point) : 0;
        (anchor, offset) = (Mesh.Coarse.Points[Mesh.Anchors[target]], Mesh.TrueOffset(target));
        Positions = Vertices(shot.Deformation);
        int[] atTarget = shot.Target is null ? [] : CellsAt(target);
        double whole = (Mesh.Coarse.Bounds.High - Mesh.Coarse.Bounds.Low).MaxNorm;
        Widths = shot.Zooms == 0 ? [] : ZoomWidths.Of(
            shot.Zooms, whole, ZoomWidths.Clearance(regions, Positions),
            atTarget.Min(cell => CellShape.Corners(Positions, Mesh.Cell(cell)).Extent(Mesh.Dimension)));
        Camera = Mesh.Dimension == 2 ? null
            : shot.Target is null ? Camera.Of(Mesh.Coarse, stop)
            : Camera.At(Camera.OutwardAt(Mesh, target, atTarget, Positions), shot.ShowsField);
        if (Camera is null && !Mesh.IsCurved && shot.Deformation is null)
        {
            return;
        }

        // A quarter of a sample, in the closest view that shows a place.
        List<Point> positions = [.. Positions];
        double closest = Widths.Length > 0 ? Widths[^1] / 4 : whole / 2;
        var tiling = new Tiling(positions, distance => 4e-4 * Math.Clamp(distance, closest, whole / 2));
        IEnumerable<Tile> faces = Camera is null
            ? Enumerable.Range(0, Mesh.CellCount).Where(cell => shot.ShowsWhole || IsNear(cell))
                .Select(cell => Tile.OfTriangle(Mesh, cell))
            : new VisibleSurface(Mesh, Camera, positions).Tiles(regions.Borders, stop);
        foreach (Tile face in faces)
        {
            stop.ThrowIfCancellationRequested();
            Func<Point, Point>? place = Placement(face.Cell, shot.Deformation);
            for (int i = 0; i < 3 && place is not null; i++)
            {
                int corner = face[i].Position;
                positions[corner] = corner < Mesh.VertexCount ? positions[corner] : place(face[i].Weights);
            }

            tiling.Add(face, place);
        }

        (tiles, Positions) = (tiling.Tiles, Camera is null ? [.. positions] : [.. positions.Select(Camera.Turned)]);
    }

    public Regions Regions { get; }

    public Mesh Mesh { get; }

    public CancellationToken Stop { get; }

    /// <summary>Null in 2D.</summary>
    public Camera? Camera { get; }

    /// <summary>The vertices, then the other corners of triangles.</summary>
    public Point[] Positions { get; }

    /// <summary>The target's own position.</summary>
    public Point Origin => anchor + offset;

    /// <summary>Those of the zooms.</summary>
    public double[] Widths { get; }

    /// <summary>The number of flat triangles.</summary>
    public int Count => tiles?.Count ?? Mesh.CellCount;

    public Tile this[int triangle] => tiles?[triangle] ?? Tile.OfTriangle(Mesh, triangle);

    public int CellOf(int triangle) => tiles?[triangle].Cell ?? triangle;

    /// <summary>The place in <see cref="Positions"/> of a triangle's corner.</summary>
    public int Corner(int triangle, int corner) => tiles?[triangle][corner].Position ?? Mesh.Cells[3 * triangle + corner];

    public Point Normal(int triangle)
    {
        Point first = Positions[Corner(triangle, 0)];
        return Unit(Point.Cross(Unit(Positions[Corner(triangle, 1)] - first), Unit(Positions[Corner(triangle, 2)] - first)));
    }

    /// <summary>From 0 to 1, for a lamp above the viewer's left shoulder. A cut has full light, and so true colours.</summary>
    public double Light(int triangle) =>
        Camera is null || (Camera.Cuts.Length == 1 && this[triangle].Side < 0) || Normal(triangle) is not { IsFinite: true } n
            ? 1
            : Math.Clamp(0.35 + 0.7 * Math.CopySign(1, n.Z) * Point.Dot(n, new Point(-0.35, 0.65, 0.67)), 0, 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Point Low, Point High) Bounds()
    {
        (Point low, Point high) = (Positions[Corner(0, 0)], Positions[Corner(0, 0)]);
        for (int index = 0; index < 3 * Count; index++)
        {
            Stop.ThrowIfCancellationRequested();
            Point at = Positions[Corner(index / 3, index % 3)];
            (low, high) = (Point.Min(low, at), Point.Max(high, at));
        }

        return (low, high);
    }

    private int Nearest(Point point)
    {
        (int nearest, double least) = (0, double.PositiveInfinity);
        for (int vertex = 0; vertex < Mesh.VertexCount && least > 0; vertex++)
        {
            Stop.ThrowIfCancellationRequested();
            Point to = Mesh.VertexFrom(vertex, point);
            (nearest, least) = to.MaxNorm < least && to.Length < least ? (vertex, to.Length) : (nearest, least);
        }

        return nearest;
    }

    private Point[] Vertices(Deformation? deformation)
    {
        var vertices = new Point[Mesh.VertexCount];
        for (int vertex = 0; vertex < vertices.Length; vertex++)
        {
            Stop.ThrowIfCancellationRequested();
            vertices[vertex] = Mesh.VertexFrom(vertex, anchor) - offset + (deformation?.AtVertex(vertex) ?? default);
        }

        return vertices;
    }

    private int[] CellsAt(int vertex)
    {
        List<int> cells = [];
        for (int from = 0; Array.IndexOf(Mesh.Cells, vertex, from) is >= 0 and int found; from = found + 1)
        {
            cells.Add(found / (Mesh.Dimension + 1));
        }

        return [.. cells];
    }

    /// <summary>Whether a cell may reach into the first zoom, even if it bulges.</summary>
    private bool IsNear(int cell)
    {
        Simplex corners = CellShape.Corners(Positions, Mesh.Cell(cell));
        return corners[0].MaxNorm <= Widths[0] + 2 * ((corners[1] - corners[0]).MaxNorm + (corners[2] - corners[0]).MaxNorm);
    }

    /// <summary>The position at a tile's weights, or null if the cell is flat.</summary>
    private Func<Point, Point>? Placement(int cell, Deformation? deformation)
    {
        CellMap? map = CellMap.OfCell(Mesh, cell);
        if (map is null && deformation is null)
        {
            return null;
        }

        Simplex corners = Mesh.CornersFrom(cell, anchor);
        return weights =>
        {
            ReadOnlySpan<double> all = [1 - weights.X - weights.Y - weights.Z, weights.X, weights.Y, weights.Z];
            Point straight = corners.At(all[..(Mesh.Dimension + 1)]);
            return (map?.Position(anchor, straight) ?? straight) - offset + (deformation?.At(cell, all) ?? default);
        };
    }
}
