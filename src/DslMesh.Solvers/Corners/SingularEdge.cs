namespace DslMesh;

/// <summary>
/// A whole line or curve in a 3D mesh along which the gradient of u may be unbounded. Grading toward points cannot restore the
/// rate there.
/// </summary>
public sealed class SingularEdge
{
    internal SingularEdge(Point[] vertices, double opening, double gamma, bool isReentrant) =>
        (Vertices, Opening, Gamma, IsReentrant) = (vertices.AsReadOnly(), opening, gamma, isReentrant);

    /// <summary>One end.</summary>
    public Point Start => Vertices[0];

    /// <summary>The other end. That of a closed curve is its start.</summary>
    public Point End => Vertices[^1];

    /// <summary>The vertices of the mesh along it, from <see cref="Start"/> to <see cref="End"/>.</summary>
    public IReadOnlyList<Point> Vertices { get; }

    /// <summary>The angle that the domain fills around the edge, in radians, where the exponent is smallest.</summary>
    public double Opening { get; }

    /// <summary>The smallest exponent along it, below 1: u behaves like this power of the distance from the edge.</summary>
    public double Gamma { get; }

    /// <summary>
    /// Whether the boundary opens by more than π here. Otherwise a change of condition or of material is the cause.
    /// </summary>
    public bool IsReentrant { get; }

    /// <summary>Whether it is only a kink, such as facets have that stand for a curved surface.</summary>
    internal bool IsShallow { get; init; }

    /// <summary>The ends, the cause and the exponent.</summary>
    public override string ToString() => (Start == End ? $"the closed curve through {Start}" : $"{Start} to {End}") + (IsReentrant
        ? Invariant($": re-entrant, {double.RadiansToDegrees(Opening):G4}°, γ = {Gamma:G4}")
        : Invariant($": change of condition or material, γ = {Gamma:G4}"));
}
