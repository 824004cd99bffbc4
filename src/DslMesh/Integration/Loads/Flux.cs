namespace DslMesh;

/// <summary>
/// Turns u and ∇u into the flux F and the source s of each component, for the loads ∫ F·∇φ + s φ. It serves any thread.
/// </summary>
internal abstract class Flux
{
    /// <summary>About |F|/|∇u| on a cell.</summary>
    public abstract double Stiffness(int cell);

    /// <summary>Whether F is exactly <see cref="Stiffness"/> times ∇u on a cell, and s is 0: the fast case.</summary>
    public abstract bool IsScalar(int cell);

    /// <summary>Whether the law may depend on the position inside a cell.</summary>
    public abstract bool Varies(int cell);

    /// <summary>The general case, at some points of a cell. The spans hold each component of each point in turn.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="positions">The points.</param>
    /// <param name="values">Holds u, and receives s.</param>
    /// <param name="gradients">Holds ∇u, and receives F.</param>
    public abstract void Apply(int cell, ReadOnlySpan<Point> positions, Span<double> values, Span<Point> gradients);
}
