namespace DslMesh.Tool;

/// <summary>What an equation calls the totals of facet groups and the derivatives at probes: in JSON, and in a table.</summary>
internal sealed record NumberNames(string TotalsKey, string Total, string SlopeKey, string Slope);

/// <summary>The flux through a facet group, or the components of the force on it.</summary>
internal sealed record GroupTotal(string Group, IReadOnlyList<Reading> Components);

/// <summary>The components of u at a point, and the gradient or the stress unless that is unbounded.</summary>
internal sealed record Probe(Point Position, IReadOnlyList<Reading> Value, IReadOnlyList<Reading>? Slope);

/// <summary>An answer in a form that is the same for every equation.</summary>
internal sealed record Numbers(
    Answer Answer, IReadOnlyList<LagrangeFunction> Components, NumberNames Names, GroupTotal[] Totals, Probe[] Probes)
{
    /// <summary>None for a point whose exponent the user has replaced.</summary>
    public CornerReadings? At(SingularPoint point) =>
        point.IsGiven ? null : Answer.Corners.FirstOrDefault(corner => corner.Corner.Position == point.Corner.Position);
}
