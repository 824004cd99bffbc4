namespace DslMesh;

/// <summary>The scales of a factor χ along the distance from its singular point: cutoffs, decay lengths, thin rings.</summary>
internal sealed record RingFeature(ScaleTree Tree, Point Center, string Name) : LayeredFeature(Tree, Center, Name)
{
    public override bool Allows(Point middle, double radius, double diameter) =>
        Allows(new Box(Interval.Symmetric(radius) + middle.Length, default, default), diameter);

    public override double Level(Point point, int axis) => point.Length;

    /// <summary>Many pieces share a ring, so their sum sees it even if some do not.</summary>
    protected override double RoughSlack(int dimension) => dimension + 1;

    /// <summary>The distances in a piece, from those of its corners and its diameter.</summary>
    public static Box Region(Interval r, double diameter, double bulge, out double sag)
    {
        // r² is the mean of its values at the corners, less their variance, which is below 3/8 of the diameter squared.
        double ratio = diameter / Math.Max(r.Lower, 1e-300), square = Math.Min(1, 0.375 * ratio * ratio);
        double dip = Math.Max(0, r.Lower) * square / (1 + Math.Sqrt(1 - square));
        sag = square == 1 ? diameter : dip + bulge;
        return new(new(r.Lower - dip, r.Upper), default, default);
    }

    protected override Box Region(in PieceOutline piece, out double sag) =>
        Region(Levels(piece, 0), piece.Diameter, piece.Bulge, out sag);
}

/// <summary>The scales of a regular part, or of a χ that is not radial, along the global axes.</summary>
internal sealed record BoxFeature(ScaleTree Tree, Point Center, string Name) : LayeredFeature(Tree, Center, Name)
{
    public override bool Allows(Point middle, double radius, double diameter) => Allows(Box.Around(middle, radius, 3), diameter);

    public override double Level(Point point, int axis) => point[axis];

    protected override Box Region(in PieceOutline piece, out double sag)
    {
        sag = piece.Bulge;
        return new(Levels(piece, 0), Levels(piece, 1), piece.Dimension == 2 ? default : Levels(piece, 2));
    }
}

/// <summary>The scales of a factor g in θ and φ, up to the distance that its term reaches.</summary>
internal sealed record WedgeFeature(ScaleTree Tree, Point Center, string Name, TermFrame Frame, double Reach)
    : Feature(Tree, Center, Name)
{
    public override bool IsScaleFree => true;

    public override bool Allows(Point middle, double radius, double diameter)
    {
        double distance = middle.Length;
        if (distance <= radius || distance - radius > Reach)
        {
            return distance > radius;
        }

        Point local = Frame.ToLocal(middle);
        double fromAxis = double.Hypot(local.X, local.Y), spread = fromAxis > radius ? Math.Asin(radius / fromAxis) : Math.PI;
        Interval theta = Interval.Symmetric(spread) + Math.Atan2(local.Y, local.X);
        Interval phi = Interval.Symmetric(Math.Asin(radius / distance)) + Math.Atan2(fromAxis, local.Z);
        double angle = Math.Min(double.MaxValue, diameter / (distance - radius));
        return (theta.Upper < 0 || Allows(new Box(theta, phi, default), angle))
            && (theta.Lower > 0 || Allows(new Box(theta + (2 * Math.PI), phi, default), angle));
    }

    public override Demand Judge(in PieceOutline piece, bool isRough, out int axis)
    {
        Point middle = piece.Corners.Barycentre(piece.Dimension);
        double radius = piece.Corners.RadiusAround(middle, piece.Dimension) + piece.Bulge;
        axis = 0;
        return Allows(middle, radius, (isRough ? 0.5 : 1) * piece.Diameter) ? Demand.Nothing : Demand.Halves;
    }
}
