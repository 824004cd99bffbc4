namespace DslMesh;

/// <summary>The scales of a factor χ along the distance from a singular line.</summary>
internal sealed record TubeFeature(ScaleTree Tree, Point Center, string Name, Point Axis) : LayeredFeature(Tree, Center, Name)
{
    public override bool Allows(Point middle, double radius, double diameter) =>
        Allows(new Box(Interval.Symmetric(radius) + Level(middle, 0), default, default), diameter);

    public override double Level(Point point, int axis) => Point.Cross(point, Axis).Length;

    /// <summary>The edge that is longest across the line: halving another would be of no use.</summary>
    public (int A, int B) WidestEdge(in PieceOutline piece)
    {
        ((int, int) edge, double width) = ((0, 1), 0);
        for (int a = 0; a < 4; a++)
        {
            for (int b = 0; b < a; b++)
            {
                double length = Level(piece.Corners[a] - piece.Corners[b], 0);
                (edge, width) = length > 1.000001 * width ? ((b, a), length) : (edge, width);
            }
        }

        return edge;
    }

    protected override Box Region(in PieceOutline piece, out double sag)
    {
        (int a, int b) = WidestEdge(piece);
        return RingFeature.Region(Levels(piece, 0), Level(piece.Corners[a] - piece.Corners[b], 0), piece.Bulge, out sag);
    }
}
