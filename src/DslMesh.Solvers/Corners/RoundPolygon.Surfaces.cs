namespace DslMesh;

public sealed partial class RoundPolygon
{
    /// <summary>
    /// The spheres and cylinders of a facet group in 3D, as <see cref="Mesh.WithRound"/> would find them.
    /// </summary>
    private static IEnumerable<RoundPolygon> In(CoarseMesh coarse, MeshGroup group)
    {
        MeshPart[] facets =
            [.. group.Members.Select(link => MeshPart.Side(coarse.Cell(Link.Cell(link)), Link.Side(link))).Distinct()];
        Point[] normals = [.. facets.Select(Normal)];
        bool isCurved = group.Members.Any(link => CellMap.Of(coarse, Link.Cell(link)) is { } map
            && coarse.Corners(Link.Cell(link)) is var corners
            && map.Step(default, 1.0 / 3 * (4 * corners.Barycentre(3) - corners[Link.Side(link)])).Length
                > 1e-9 * corners.Extent(3));
        if (isCurved || Array.TrueForAll(normals, normal => Point.Cross(normal, normals[0]).Length < 1e-6))
        {
            return [];
        }

        try
        {
            return [.. RoundFit.Of(coarse, facets, group.ToString()).GroupBy(pair => (RoundSurface)pair.Value, pair => pair.Key)
                .Where(round => round.All(facet => Hugs(round.Key, facet)))
                .Select(round => new RoundPolygon(
                    group, round.Key.Centre.Rounded(round.Key.Radius), round.Key.Radius, round.Count(),
                    [.. round.SelectMany(Corners)]) { shape = round.Key.Axis == default ? "sphere" : "cylinder" })];
        }
        catch (ArgumentException)
        {
            // The group is not round.
            return [];
        }

        Point[] Corners(MeshPart facet) => Array.ConvertAll(facet.Vertices(), vertex => coarse.Points[vertex]);

        Point Normal(MeshPart facet) => Corners(facet) is var at ? Point.Cross(at[1] - at[0], at[2] - at[0]).Unit : default;

        // The vertices of a box lie on a sphere too.
        bool Hugs(RoundSurface round, MeshPart facet) =>
            Corners(facet).All(at => Math.Abs(Point.Dot(Normal(facet), round.Spoke(at).Unit)) >= Math.Cos(0.8 * LargestTurn));
    }
}
