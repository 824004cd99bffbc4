namespace DslMesh;

/// <summary>A whole line or curve in a 3D mesh along which the gradient of u may be unbounded.</summary>
public sealed class SingularEdge
{
    /// <summary>A straight edge with a known exponent. Its <see cref="Opening"/> is taken as a full turn.</summary>
    /// <param name="start">A vertex of the mesh.</param>
    /// <param name="end">Another one. Edges of the mesh lead straight from one to the other.</param>
    /// <param name="gamma">The exponent: positive and finite.</param>
    /// <exception cref="ArgumentException">The ends are equal or not finite, or the exponent is out of range.</exception>
    public SingularEdge(Point start, Point end, double gamma)
        : this([start, end], Math.Tau, gamma, isReentrant: false)
    {
        if (!start.IsFinite || !end.IsFinite || start == end)
        {
            throw new ArgumentException($"An edge needs two different finite ends; these are {start} and {end}.");
        }

        if (!(gamma > 0 && double.IsFinite(gamma)))
        {
            throw new ArgumentOutOfRangeException(nameof(gamma), Invariant($"γ is {gamma}; it must be positive and finite."));
        }
    }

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

    /// <summary>The smallest exponent along it: u behaves like this power of the distance from the edge.</summary>
    public double Gamma { get; }

    /// <summary>
    /// Whether the boundary opens by more than π here. Otherwise a change of condition or of material is the cause.
    /// </summary>
    public bool IsReentrant { get; }

    /// <summary>Whether it is only a kink, such as facets have that stand for a curved surface.</summary>
    internal bool IsShallow { get; init; }

    /// <summary>The expected strength of the singular part: ρ^γ is nearly a polynomial if γ is just below 1.</summary>
    internal double Weight => Gamma < 1 ? Math.Min(1, 4 * (1 - Gamma)) : 1;

    /// <summary>The ends, the cause and the exponent.</summary>
    public override string ToString() => (Start == End ? $"the closed curve through {Start}" : $"{Start} to {End}") + (IsReentrant
        ? Invariant($": re-entrant, {double.RadiansToDegrees(Opening):G4}°, γ = {Gamma:G4}")
        : Invariant($": change of condition or material, γ = {Gamma:G4}"));
}
