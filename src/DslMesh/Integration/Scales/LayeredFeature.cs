namespace DslMesh;

/// <summary>A feature whose coordinates are lengths, and nearly linear on a small piece, so that pieces can be sliced.</summary>
internal abstract record LayeredFeature(ScaleTree Tree, Point Center, string Name) : Feature(Tree, Center, Name)
{
    /// <summary>A slab is this part of what is allowed, and its faces may miss their levels by half of that.</summary>
    private const double SlabShare = 0.75;

    /// <summary>Pieces are halved on to a scale that could not be afforded for all, if they are this near to it.</summary>
    private const double MostShortfall = 16;

    public override Demand Judge(in PieceOutline piece, bool isRough, out int axis)
    {
        Box region = Region(piece, out double sag);
        (Point allowed, double needed) = (new Point(region.X.Width, region.Y.Width, region.Z.Width), piece.Diameter);
        Tree.Limit(region, ref allowed, ref needed);
        (axis, int exceeded, double slack) = (0, 0, isRough ? RoughSlack(piece.Dimension) : 1);
        for (int k = 0; k < 3; k++)
        {
            (axis, exceeded) = region[k].Width > slack * allowed[k] ? (k, exceeded + 1) : (axis, exceeded);
        }

        if (exceeded > 0)
        {
            bool isFlat = exceeded == 1 && needed == piece.Diameter && 2 * sag <= allowed[axis];
            return isFlat && region[axis].Width > 3 * allowed[axis] ? Demand.Slices : Demand.Halves;
        }

        return isRough || needed == piece.Diameter ? Demand.Nothing
            : piece.Diameter <= MostShortfall * needed ? Demand.Halves
            : Demand.TooMuch;
    }

    /// <summary>A coordinate of a point that is seen from the centre.</summary>
    public abstract double Level(Point point, int axis);

    /// <summary>The least that is allowed along an axis anywhere in a piece.</summary>
    public double Finest(in PieceOutline piece, int axis) => Finest(Region(piece, out _), axis);

    /// <summary>The same in a region.</summary>
    public double Finest(in Box region, int axis)
    {
        (Point allowed, double needed) = (ScaleTree.Unlimited, 0);
        Tree.Limit(region, ref allowed, ref needed);
        return allowed[axis];
    }

    /// <summary>The level, up to a limit, at which a slab of a piece ends that starts at a given one.</summary>
    public double EndOfSlab(in PieceOutline piece, int axis, double start, double limit)
    {
        Box region = Region(piece, out double sag);
        double thickness = limit - start, tooThick = 0;
        while (Thickest(thickness) is var most && most < thickness)
        {
            (tooThick, thickness) = (thickness, Math.Max(most, thickness / 2));
        }

        // A slab that leads up to a feature should end close before it.
        for (int step = 0; step < 6 && tooThick > 0; step++)
        {
            double middle = 0.5 * (thickness + tooThick);
            (thickness, tooThick) = Thickest(middle) >= middle ? (middle, tooThick) : (thickness, middle);
        }

        return tooThick == 0 ? limit : Math.Max(start + thickness, Math.BitIncrement(start));

        double Thickest(double tried) => SlabShare * Finest(region.With(axis, new(start - sag, start + tried + sag)), axis);
    }

    /// <summary>How many times larger than allowed a piece may be for a rough integral.</summary>
    protected virtual double RoughSlack(int dimension) => 2;

    /// <summary>The coordinates of a piece, and how far they can be from the linear function through its corners.</summary>
    protected abstract Box Region(in PieceOutline piece, out double sag);

    protected Interval Levels(in PieceOutline piece, int axis)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int corner = 0; corner <= piece.Dimension; corner++)
        {
            double level = Level(piece.Corners[corner], axis);
            (low, high) = (Math.Min(low, level), Math.Max(high, level));
        }

        return new(low - piece.Bulge, high + piece.Bulge);
    }
}
