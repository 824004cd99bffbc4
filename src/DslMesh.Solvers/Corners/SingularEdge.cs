namespace DslMesh;

/// <summary>
/// An edge of a 3D mesh along which the gradient of u may be unbounded. Grading toward points cannot restore the rate there.
/// </summary>
public sealed class SingularEdge
{
    private SingularEdge(Mesh mesh, Fan fan, double gamma)
    {
        (Start, End, Opening, Gamma) = (mesh.Vertex(fan.Hinge.Min()), mesh.Vertex(fan.Hinge.Max()), fan.Opening, gamma);
        IsReentrant = fan.Ends is not null && Opening > Math.PI * (1 + fan.Doubt);
    }

    /// <summary>One end.</summary>
    public Point Start { get; }

    /// <summary>The other end.</summary>
    public Point End { get; }

    /// <summary>The angle that the domain fills around the edge, in radians.</summary>
    public double Opening { get; }

    /// <summary>The exponent, below 1: u behaves like this power of the distance from the edge.</summary>
    public double Gamma { get; }

    /// <summary>
    /// Whether the boundary opens by more than π here. Otherwise a change of condition or of material is the cause.
    /// </summary>
    public bool IsReentrant { get; }

    /// <summary>The ends, the cause and the exponent.</summary>
    public override string ToString() => IsReentrant
        ? Invariant($"{Start} to {End}: re-entrant, {double.RadiansToDegrees(Opening):G4}°, γ = {Gamma:G4}")
        : Invariant($"{Start} to {End}: change of condition or material, γ = {Gamma:G4}");

    internal static SingularEdge[] Find(DiffusionForm problem, CancellationToken cancellationToken) =>
        [.. Fan.All(problem, cancellationToken)
            .Select(fan => new SingularEdge(problem.Mesh, fan, FanExponents.Of(fan).First()))
            .Where(edge => edge.Gamma < 1)
            .OrderBy(edge => edge.Gamma)];
}
