namespace DslMesh;

/// <summary>The convex edges of a boundary. Their exponents pass 1, but up to the degree they still limit the rate.</summary>
internal static class ConvexEdges
{
    /// <summary>Facets that turn by less may stand for a curved surface.</summary>
    private const double LeastTurn = Math.Tau / 6.9;

    /// <summary>The pieces, with the exponents that they have between two fixed sides.</summary>
    public static IEnumerable<(Point Start, Point End, double Gamma)> Of(CoarseMesh coarse)
    {
        Dictionary<MeshPart, (Point Normal, Point Inward)> met = [];
        for (int at = 0; at < coarse.Neighbours.Length; at++)
        {
            if (coarse.Neighbours[at] >= 0)
            {
                continue;
            }

            MeshPart facet = MeshPart.Side(coarse.Cell(at / 4), at % 4);
            Point normal = coarse.Corners(at / 4).BarycentricGradients(3)[at % 4].Unit;
            foreach (MeshPart edge in facet.Edges())
            {
                Point inward = coarse.Points[facet.A + facet.B + facet.C - edge.A - edge.B] - coarse.Points[edge.A];
                if (!met.TryAdd(edge, (normal, inward)) && Point.Dot(normal, met[edge].Inward) > 0
                    && Math.Acos(Math.Clamp(Point.Dot(normal, met[edge].Normal), -1, 1)) is > LeastTurn and < 3 and double turn)
                {
                    yield return (coarse.Points[edge.A], coarse.Points[edge.B], Math.PI / (Math.PI - turn));
                }
            }
        }
    }
}
