namespace DslMesh;

/// <summary>A cell of a fan, with the angle between its two sides there, and the direction halfway between them.</summary>
internal readonly record struct FanCell(int Cell, double Angle, Point Inward);

/// <summary>The side of a cell at which a fan ends, and the corner of that side that is not on the hinge.</summary>
internal readonly record struct FanEnd(int Link, SideCondition Condition, int OuterVertex, FanRay Ray);

/// <summary>
/// The cells around a hinge (a vertex in 2D, an edge in 3D), from one condition to the next, or all the way round.
/// In 2D they go anticlockwise. Angles are those between tangents, at the middle of an edge.
/// </summary>
/// <param name="Hinge">The d − 1 vertices.</param>
/// <param name="Position">The middle of the hinge.</param>
/// <param name="Cells">The cells in turn.</param>
/// <param name="Rays">The sides of the cells in turn: one more than those.</param>
/// <param name="Ends">The two ends, or null if the fan is closed.</param>
/// <param name="Rounding">
/// How far the angles may be off, since coordinates are rounded: in files, and in tiny coarse cells.
/// </param>
internal sealed record Fan(
    int[] Hinge, Point Position, FanCell[] Cells, FanRay[] Rays, (FanEnd First, FanEnd Last)? Ends, double Rounding)
{
    public double Opening => Cells.Sum(cell => cell.Angle);

    /// <summary>How far the angles may be off, also since a curved side only samples its shape.</summary>
    public double Doubt => Rounding + 2 * Rays.Max(ray => ray.Doubt);

    /// <summary>The largest kink that two sides may have here and still sample one smooth shape.</summary>
    public double Kink => Doubt + 2 * Rays.Max(ray => ray.Kink);

    /// <summary>The x and y axes of the plane across the hinge. In 3D the first side runs along the first.</summary>
    public (Point First, Point Second) Plane => Hinge.Length == 1
        ? (new Point(1, 0), new Point(0, 1))
        : (Rays[0].Direction, (Cells[0].Inward - Point.Dot(Cells[0].Inward, Rays[0].Direction) * Rays[0].Direction).Unit);

    /// <summary>The angle of the first side in that plane.</summary>
    public double Start => Hinge.Length == 1 ? Math.Atan2(Rays[0].Direction.Y, Rays[0].Direction.X) : 0;

    /// <summary>The fans at the hinges that lie on a condition or between materials.</summary>
    /// <param name="rules">The equation.</param>
    /// <param name="isWanted">Whether to look at a hinge with this vertex; null for all.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static List<Fan> All(CornerRules rules, Func<int, bool>? isWanted, CancellationToken cancellationToken)
    {
        (Form form, int corners) = (rules.Form, rules.Form.Mesh.Dimension + 1);
        List<Fan> fans = [];
        HashSet<(int Cell, int Sides)> seen = [];
        foreach (int link in form.Facets.All.Select(facet => facet.Link).Concat(Interfaces(rules, isWanted)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int cell, int entry) = (Link.Cell(link), Link.Side(link));
            for (int exit = 0; exit < corners; exit++)
            {
                if (exit != entry && Touches(form.Mesh, cell, (1 << entry) | (1 << exit), isWanted)
                    && Walk(form, cell, entry, exit, seen) is { } fan)
                {
                    fans.Add(fan);
                }
            }
        }

        return fans;
    }

    private static bool Touches(Mesh mesh, int cell, int skippedCorners, Func<int, bool>? isWanted)
    {
        for (int corner = 0; corner <= mesh.Dimension && isWanted is not null; corner++)
        {
            if ((skippedCorners >> corner & 1) == 0 && isWanted(mesh.Cells[cell * (mesh.Dimension + 1) + corner]))
            {
                return true;
            }
        }

        return isWanted is null;
    }

    private static IEnumerable<int> Interfaces(CornerRules rules, Func<int, bool>? isWanted)
    {
        (Mesh mesh, int corners) = (rules.Form.Mesh, rules.Form.Mesh.Dimension + 1);
        for (int root = 0; root < mesh.Coarse.CellCount; root++)
        {
            for (int at = mesh.FirstCells[root] * corners; at < mesh.FirstCells[root + 1] * corners; at++)
            {
                (int cell, int side, int other) = (at / corners, at % corners, Link.Cell(mesh.Neighbours[at]));
                if (other > cell && Touches(mesh, cell, 1 << side, isWanted)
                    && rules.Materials.Differ(cell, side, other, inOneRoot: other < mesh.FirstCells[root + 1]))
                {
                    yield return Link.To(cell, side);
                }
            }
        }
    }

    /// <summary>
    /// Enters each cell through one side at the hinge and leaves it through the other; null if the fan is known.
    /// </summary>
    private static Fan? Walk(Form form, int cell, int entry, int exit, HashSet<(int Cell, int Sides)> seen)
    {
        if (seen.Contains((cell, (1 << entry) | (1 << exit))))
        {
            return null;
        }

        Mesh mesh = form.Mesh;
        int[] hinge = [.. mesh.Cell(cell).ToArray().Where((_, corner) => corner != entry && corner != exit)];
        var around = new HingeView(mesh, cell, hinge);
        (int firstLink, int firstVertex, Point position) = (Link.To(cell, entry), mesh.Cell(cell)[exit], around.Position);
        bool isClockwise = around.IsClockwise(exit, entry);
        double rounding = Math.Min(0.02, 1e-7 + 4e-15 * position.MaxNorm / mesh.Coarse.Sizes[mesh.CoarseCell(cell)]);
        (List<FanCell> cells, List<FanRay> rays, (FanEnd, FanEnd)? ends) = ([], [around.Ray(exit, entry)], null);
        while (seen.Add((cell, (1 << entry) | (1 << exit))))
        {
            rays.Add(around.Ray(entry, exit));
            (Point a, Point b, int outer) = (rays[^2].Direction, rays[^1].Direction, mesh.Cell(cell)[entry]);
            cells.Add(new FanCell(cell, Math.Atan2(Point.Cross(a, b).Length, Point.Dot(a, b)), around.Inward(a, b, entry, exit)));
            if (form.Facets.At(Link.To(cell, exit)) is { } last)
            {
                ends = (new FanEnd(firstLink, form.Facets.At(firstLink)!, firstVertex, rays[0]),
                    new FanEnd(Link.To(cell, exit), last, outer, rays[^1]));
                break;
            }

            int facing = mesh.Neighbours[Link.Index(Link.To(cell, exit), mesh.Dimension)];
            (cell, entry, exit) = (Link.Cell(facing), Link.Side(facing), mesh.Cell(Link.Cell(facing)).IndexOf(outer));
            around = new HingeView(mesh, cell, hinge);
        }

        if (isClockwise)
        {
            cells.Reverse();
            rays.Reverse();
            ends = ends is var (start, end) ? (end, start) : null;
        }

        return new Fan(hinge, position, [.. cells], [.. rays], ends, rounding);
    }
}
