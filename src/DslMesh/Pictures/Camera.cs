using static DslMesh.Directions;

namespace DslMesh;

/// <summary>From where a solid is seen, and how it is cut open.</summary>
/// <param name="Toward">The direction of the viewer.</param>
/// <param name="Cuts">The normals of planes through the target. What lies in front of them all is cut away.</param>
internal sealed record Camera(Point Toward, Point[] Cuts)
{
    /// <summary>Away from every symmetry, so that no edges of a cube line up.</summary>
    private static readonly Point Oblique = Unit(new Point(1, 0.62, 0.55)), Vertical = new(0, 0, 1);

    private readonly Point right = Unit(Point.Cross(Math.Abs(Toward.Z) < 0.99 ? Vertical : new Point(0, 1), Toward));

    /// <summary>Looks from the side on which the solid leaves most of its box empty, and so into a notch.</summary>
    public static Camera Of(CoarseMesh solid, CancellationToken stop)
    {
        (Point low, Point high) = solid.Bounds;
        Point empty = 0.5 * (high - low);
        for (int cell = 0; cell < solid.CellCount; cell++)
        {
            stop.ThrowIfCancellationRequested();
            empty -= solid.Volumes[cell] / solid.Volume * (solid.Corners(cell).Barycentre(3) - low);
        }

        return new Camera(ObliqueFrom(empty + 0.01 * (high - low)), []);
    }

    /// <summary>Looks at a vertex. The surface has only the boundary values of a field, so half is cut away for one.</summary>
    /// <param name="outward">The sum of the boundary's normals there, which vanishes inside and on a crack.</param>
    /// <param name="showsField">Whether there is a field.</param>
    public static Camera At(Point outward, bool showsField)
    {
        if (outward.Length < 1e-3)
        {
            return new Camera(Oblique, [new(1, 0), new(0, 1), Vertical]);
        }

        outward = Unit(outward);
        if (!showsField)
        {
            return new Camera(Unit(outward + 0.8 * ObliqueFrom(outward + 0.05 * Oblique)), []);
        }

        Point cut = Math.Abs(outward.Z) < 0.99 ? Unit(Point.Cross(outward, Vertical)) : new Point(1, 0);
        Point aside = Math.Abs(outward.Z) < 0.99 ? outward : outward + new Point(0, 0.7);
        return new Camera(Unit(cut + 0.5 * aside + (outward.Z < -0.05 ? -0.1 : 0.1) * Vertical), [cut]);
    }

    /// <summary>The sum of the boundary's normals at a vertex, each times its face's angle there.</summary>
    public static Point OutwardAt(Mesh mesh, int target, IEnumerable<int> cells, Point[] positions)
    {
        Point sum = default;
        foreach (int cell in cells)
        {
            int[] vertices = mesh.Cell(cell).ToArray();
            for (int side = 0; side < 4; side++)
            {
                if (mesh.Neighbours[4 * cell + side] < 0 && vertices[side] != target)
                {
                    Point[] edges = [.. vertices.Except([target, vertices[side]]).Select(vertex => Unit(positions[vertex]))];
                    sum += Math.Acos(Math.Clamp(Point.Dot(edges[0], edges[1]), -1, 1)) * Outward(mesh, cell, side, positions);
                }
            }
        }

        return sum;
    }

    public static Point Outward(Mesh mesh, int cell, int side, Point[] positions) =>
        -1 * Unit(CellShape.Corners(positions, mesh.Cell(cell)).BarycentricGradients(3)[side]);

    /// <summary>A vector as the viewer has it: x right, y up, z toward the viewer.</summary>
    public Point Turned(Point p) => new(Point.Dot(p, right), Point.Dot(p, Point.Cross(Toward, right)), Point.Dot(p, Toward));

    private static Point ObliqueFrom(Point side) =>
        new(Math.CopySign(Oblique.X, side.X), Math.CopySign(Oblique.Y, side.Y), Math.CopySign(Oblique.Z, side.Z));
}
