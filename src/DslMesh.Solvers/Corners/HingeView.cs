namespace DslMesh;

/// <summary>A side of a cell as it leaves a hinge.</summary>
/// <param name="Direction">Its unit tangent, across the hinge.</param>
/// <param name="Turn">The angle by which it bends within its coarse cell.</param>
/// <param name="Doubt">How far the tangent may be off, where the side only samples its shape.</param>
/// <param name="Kink">The same at worst, for a shape whose curvature changes quickly.</param>
internal readonly record struct FanRay(Point Direction, double Turn, double Doubt, double Kink);

/// <summary>One cell as seen from the middle of a hinge: a vertex in 2D, an edge in 3D.</summary>
internal readonly struct HingeView
{
    private readonly Mesh mesh;
    private readonly CellMap? map;
    private readonly Simplex corners;
    private readonly Matrix3 jacobian;
    private readonly Point origin, middle, edge, axis;
    private readonly int cell;

    public HingeView(Mesh mesh, int cell, int[] hinge)
    {
        (this.mesh, this.cell, map, origin) =
            (mesh, cell, CellMap.OfCell(mesh, cell), mesh.Coarse.Points[mesh.Anchors[hinge[0]]]);
        corners = mesh.CornersFrom(cell, origin);
        (Point from, Point to) = (corners[mesh.Cell(cell).IndexOf(hinge[0])], corners[mesh.Cell(cell).IndexOf(hinge[^1])]);
        (middle, edge) = (0.5 * (from + to), to - from);
        jacobian = map?.Jacobian(origin, middle) ?? Matrix3.Identity;
        axis = hinge.Length == 1 ? new Point(0, 0, 1) : (jacobian * edge).Unit;
        Position = hinge.Length == 1 ? mesh.Vertex(hinge[0]) : origin + (map?.Position(origin, middle) ?? middle);
    }

    public Point Position { get; }

    /// <summary>Whether the way from one corner of a triangle to another goes clockwise around the hinge.</summary>
    public bool IsClockwise(int from, int to) =>
        mesh.Dimension == 2 && Point.Cross((corners[from] - middle).Unit, (corners[to] - middle).Unit).Z < 0;

    /// <summary>The direction halfway between the cell's two sides, which may also meet at a straight angle.</summary>
    public Point Inward(Point first, Point second, int oneCorner, int otherCorner)
    {
        Point between = (corners[oneCorner] - middle).Unit + (corners[otherCorner] - middle).Unit;
        return (first + second).Length > 1e-3 ? (first + second).Unit : Across(Across(between, axis), first);
    }

    /// <summary>The side that runs from the hinge to a corner, and lies opposite another.</summary>
    public FanRay Ray(int corner, int side)
    {
        Point straight = (corners[corner] - middle).Unit, direction = Across(jacobian * straight, axis);
        if (map is null)
        {
            return new FanRay(direction, 0, 0, 0);
        }

        int root = mesh.CoarseCell(cell);
        double turn = Turn(root, straight) + (mesh.Dimension == 2 ? 0 : Turn(root, edge.Unit) + Turn(root, -1 * edge.Unit));
        MeshShape shape = MeshShape.Of(mesh.Coarse)!;
        if (mesh.CoarseSide(root, cell, side) is not (>= 0 and int link) || !shape.IsSampled(mesh.Coarse, root, Link.Side(link)))
        {
            return new FanRay(direction, turn, 0, 0);
        }

        // An arc of order q misses a circle's tangent by less than turn^(q + 1)/32. Near an inflection it misses by a part of the
        // turn.
        double doubt = Math.Pow(turn, shape.FileOrder + 1) / 16;
        double kink = turn * (0.06 + 0.1 * turn) * Math.Pow(0.25, shape.FileOrder - 2);
        return new FanRay(direction, turn, Math.Min(0.05, doubt), Math.Min(0.12, kink * (mesh.Dimension - 1)));
    }

    private static Point Across(Point vector, Point unit) => (vector - Point.Dot(vector, unit) * unit).Unit;

    private static double Angle(Point a, Point b) => Math.Atan2(Point.Cross(a, b).Length, Point.Dot(a, b));

    /// <summary>How far the image of a straight line from the hinge turns before it leaves the coarse cell.</summary>
    private double Turn(int root, Point straight)
    {
        Simplex coarse = mesh.Coarse.Corners(root), normals = coarse.BarycentricGradients(mesh.Dimension);
        double reach = 2 * coarse.Extent(mesh.Dimension);
        for (int i = 0; i <= mesh.Dimension; i++)
        {
            double fall = -Point.Dot(normals[i], straight), height = 1 + Point.Dot(normals[i], origin - coarse[i] + middle);
            reach = fall > 1e-6 * normals[i].Length ? Math.Min(reach, height / fall) : reach;
        }

        Point halfway = map!.Jacobian(origin, middle + 0.5 * reach * straight) * straight;
        return Angle(jacobian * straight, halfway) + Angle(halfway, map.Jacobian(origin, middle + reach * straight) * straight);
    }
}
