namespace DslMesh;

/// <summary>What a feature asks of a piece.</summary>
internal enum Demand
{
    Nothing,
    Halves,

    /// <summary>Slabs between levels of one coordinate: the piece lies flat along a ring or a layer.</summary>
    Slices,

    /// <summary>More pieces than can be afforded.</summary>
    TooMuch,
}

/// <summary>The true corners of a piece, measured from a centre, and how far it bulges beyond them.</summary>
internal readonly record struct PieceOutline(Simplex Corners, int Dimension, double Diameter, double Bulge);

/// <summary>Where one factor of u varies on a short scale, in the coordinates that suit it.</summary>
/// <param name="Tree">The scales.</param>
/// <param name="Center">The origin of the coordinates.</param>
/// <param name="Name">The formula, for messages.</param>
internal abstract record Feature(ScaleTree Tree, Point Center, string Name)
{
    /// <summary>Whether it looks the same at every distance from the centre.</summary>
    public virtual bool IsScaleFree => false;

    /// <summary>Whether any piece of a diameter is small enough within a ball, whose middle is seen from the centre.</summary>
    public abstract bool Allows(Point middle, double radius, double diameter);

    /// <param name="piece">The piece.</param>
    /// <param name="isRough">Whether it is enough to do what can be afforded.</param>
    /// <param name="axis">For slices, the coordinate.</param>
    public abstract Demand Judge(in PieceOutline piece, bool isRough, out int axis);

    protected bool Allows(in Box region, double extent)
    {
        (Point allowed, double needed) = (new Point(extent, extent, extent), extent);
        Tree.Limit(region, ref allowed, ref needed);
        return allowed.X == extent && allowed.Y == extent && allowed.Z == extent && needed == extent;
    }
}
