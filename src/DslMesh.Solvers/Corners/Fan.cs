namespace DslMesh;

/// <summary>A wedge of one material.</summary>
internal readonly record struct Sector(double Angle, double Coefficient);

/// <summary>The side of a cell at which a fan ends, and the corner of that side that is not on the hinge.</summary>
internal readonly record struct FanEnd(SideCondition Condition, int OuterVertex);

/// <summary>
/// The cells around a hinge (a vertex in 2D, an edge in 3D), from one condition to the next, or all the way round.
/// </summary>
/// <param name="Hinge">The d − 1 vertices.</param>
/// <param name="Sectors">The materials in turn.</param>
/// <param name="Ends">The two ends, or null if the fan is closed.</param>
/// <param name="Doubt">How far the angles may be off, since coordinates are rounded: in files, and in tiny coarse cells.</param>
internal sealed record Fan(int[] Hinge, Sector[] Sectors, (FanEnd First, FanEnd Last)? Ends, double Doubt)
{
    public double Opening => Sectors.Sum(sector => sector.Angle);

    /// <summary>The fans at all hinges that lie on the boundary or between materials.</summary>
    public static List<Fan> All(DiffusionForm problem, CancellationToken cancellationToken)
    {
        (Mesh mesh, int corners) = (problem.Mesh, problem.Mesh.Dimension + 1);
        List<Fan> fans = [];
        HashSet<(int Cell, int Sides)> seen = [];
        foreach (int link in problem.Facets.All.Select(facet => facet.Link).Concat(Interfaces(problem)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int exit = 0; exit < corners; exit++)
            {
                if (exit != Link.Side(link) && Walk(problem, Link.Cell(link), Link.Side(link), exit, seen) is { } fan)
                {
                    fans.Add(fan);
                }
            }
        }

        return fans;
    }

    private static IEnumerable<int> Interfaces(DiffusionForm problem)
    {
        (int[] neighbours, int corners) = (problem.Mesh.Neighbours, problem.Mesh.Dimension + 1);
        for (int at = 0; at < neighbours.Length && problem.Coefficients.Contrast > 1; at++)
        {
            if (neighbours[at] >= 0 && problem.Coefficients[at / corners] > problem.Coefficients[Link.Cell(neighbours[at])])
            {
                yield return Link.To(at / corners, at % corners);
            }
        }
    }

    /// <summary>
    /// Enters each cell through one side at the hinge and leaves it through the other; null if the fan is known.
    /// </summary>
    private static Fan? Walk(DiffusionForm problem, int cell, int entry, int exit, HashSet<(int Cell, int Sides)> seen)
    {
        Mesh mesh = problem.Mesh;
        int[] hinge = [.. mesh.Cell(cell).ToArray().Where((_, corner) => corner != entry && corner != exit)];
        (SideCondition? first, int firstVertex) = (problem.Facets.At(Link.To(cell, entry)), mesh.Cell(cell)[exit]);
        List<Sector> sectors = [];
        double doubt = Math.Min(0.02, 1e-7 + 4e-15 * mesh.Vertex(hinge[0]).MaxNorm / mesh.Coarse.Sizes[mesh.CoarseCell(cell)]);
        while (seen.Add((cell, (1 << entry) | (1 << exit))))
        {
            Simplex normals =
                mesh.CornersFrom(cell, mesh.OriginOf(cell)).Normalised(mesh.Dimension).BarycentricGradients(mesh.Dimension);
            double angle =
                Math.Atan2(Point.Cross(normals[entry], normals[exit]).Length, -Point.Dot(normals[entry], normals[exit]));
            if (sectors.Count == 0 || sectors[^1].Coefficient != problem.Coefficients[cell])
            {
                sectors.Add(new Sector(0, problem.Coefficients[cell]));
            }

            sectors[^1] = sectors[^1] with { Angle = sectors[^1].Angle + angle };
            int outer = mesh.Cell(cell)[entry];
            if (problem.Facets.At(Link.To(cell, exit)) is { } last)
            {
                return new Fan(hinge, [.. sectors], (new FanEnd(first!, firstVertex), new FanEnd(last, outer)), doubt);
            }

            int facing = mesh.Neighbours[Link.Index(Link.To(cell, exit), mesh.Dimension)];
            (cell, entry, exit) = (Link.Cell(facing), Link.Side(facing), mesh.Cell(Link.Cell(facing)).IndexOf(outer));
        }

        return sectors.Count == 0 ? null : new Fan(hinge, [.. sectors], null, doubt);
    }
}
