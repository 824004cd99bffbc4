namespace DslMesh;

/// <summary>
/// A line along which u is singular. As a feature, it only keeps the cells near it from the fast paths; they are cut and
/// integrated by <see cref="LinePieces{TDim}"/>.
/// </summary>
/// <param name="Frame">Its axis is the line.</param>
/// <param name="Name">The formula, for messages.</param>
/// <param name="Gamma">The smallest exponent of its terms.</param>
/// <param name="Reach">The distance from which they are all 0.</param>
/// <param name="Wedges">The scales of those factors g that have any.</param>
internal sealed record SingularLine(Frame Frame, string Name, double Gamma, double Reach, WedgeFeature[] Wedges)
    : Feature(new ScaleTree(default), Frame.Center, Name)
{
    /// <summary>The part of a coordinate that rounding may have changed.</summary>
    public const double Rounding = 1e-15;

    /// <summary>Whether offsets from the line keep their relative accuracy, however small they are.</summary>
    public bool IsExact { get; } = Frame.IsAlongAnAxis(Frame.Axis);

    public override bool IsScaleFree => true;

    /// <summary>The part of a vector across the line.</summary>
    public Point Across(Point vector) => vector - (Point.Dot(vector, Frame.Axis) * Frame.Axis);

    public bool Holds(Point point) =>
        Across(point - Center).Length <= (IsExact ? 0 : Rounding * (point.MaxNorm + Center.MaxNorm));

    /// <summary>Makes one feature of those that are the same line on a domain of some width, and gives all lines.</summary>
    public static SingularLine[] Join(List<Feature> features, double width)
    {
        List<SingularLine> lines = [];
        foreach (SingularLine line in features.OfType<SingularLine>())
        {
            int same = lines.FindIndex(known => known.Across(line.Frame.Axis).Length <= 1e-14
                && known.Across(line.Center - known.Center).Length <= 1e-14 * (width + known.Center.MaxNorm));
            if (same < 0)
            {
                lines.Add(line);
                continue;
            }

            lines[same] = lines[same] with
            {
                Gamma = Math.Min(lines[same].Gamma, line.Gamma),
                Reach = Math.Max(lines[same].Reach, line.Reach),
                Wedges = [.. lines[same].Wedges, .. line.Wedges],
            };
        }

        features.RemoveAll(feature => feature is SingularLine);
        features.AddRange(lines);
        return [.. lines];
    }

    public override bool Allows(Point middle, double radius, double diameter)
    {
        double distance = Across(middle).Length - radius;
        return distance > Reach || (distance > diameter && SeesWedges(Across(middle), radius, diameter));
    }

    /// <summary>Whether rules see all of g on pieces of a diameter within a disc across the line.</summary>
    public bool SeesWedges(Point middle, double radius, double diameter)
    {
        foreach (WedgeFeature wedge in Wedges)
        {
            if (!wedge.Allows(middle, radius, diameter))
            {
                return false;
            }
        }

        return true;
    }

    public override Demand Judge(in PieceOutline piece, bool isRough, out int axis)
    {
        axis = 0;
        return Demand.Nothing;
    }
}
