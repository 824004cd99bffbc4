namespace DslMesh;

/// <summary>
/// Where the solution of a form may be singular. It is found once, and serves all refinements of the form's mesh.
/// </summary>
internal sealed class SingularSites
{
    public SingularSites(SingularForm form, CancellationToken cancellationToken)
    {
        (Corners, Edges) = (form.FindCorners(cancellationToken), form.FindEdges(cancellationToken));
        Length = (form.Mesh.Coarse.Bounds.High - form.Mesh.Coarse.Bounds.Low).MaxNorm;
        IReadOnlyList<RoundPolygon> polygons = RoundPolygon.Find(form.Mesh);
        TrueCorners = form.Mesh.Dimension == 3
            ? []
            : [.. Corners.Where(corner => !polygons.Any(polygon => polygon.Explains(corner)))];
    }

    public IReadOnlyList<Corner> Corners { get; }

    /// <summary>The corners in 2D, without the kinks of polygons that stand for circles.</summary>
    public IReadOnlyList<Corner> TrueCorners { get; }

    public IReadOnlyList<SingularEdge> Edges { get; }

    /// <summary>The size of the domain.</summary>
    public double Length { get; }

    /// <summary>The length over which the terms of a corner describe u.</summary>
    public double Reach(Corner corner) =>
        Corners.Min(other => other == corner ? Length / 2 : (other.Position - corner.Position).Length);

    /// <summary>
    /// The distance from a point to the nearest edge or corner whose exponent is at most this; at most the length.
    /// </summary>
    public double DistanceTo(Point point, double gamma = double.PositiveInfinity) =>
        Corners.Where(corner => corner.Gamma <= gamma).Select(corner => (corner.Position - point).Length)
            .Concat(Edges.SelectMany(edge => edge.Vertices.Zip(edge.Vertices.Skip(1))).Select(piece => Distance(piece, point)))
            .Append(Length)
            .Min();

    private static double Distance((Point Start, Point End) segment, Point point)
    {
        Point along = segment.End - segment.Start;
        double part = Math.Clamp(Point.Dot(point - segment.Start, along) / Point.Dot(along, along), 0, 1);
        return (segment.Start + part * along - point).Length;
    }
}
