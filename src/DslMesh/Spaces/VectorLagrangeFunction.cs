namespace DslMesh;

/// <summary>
/// A vector field whose components lie in one <see cref="LagrangeSpace"/>, such as a displacement. It is immutable.
/// </summary>
public sealed partial class VectorLagrangeFunction
{
    /// <summary>The field with the given components.</summary>
    /// <param name="components">One function for each dimension, all of one degree on one mesh.</param>
    /// <exception cref="ArgumentException">A component is null, their spaces differ, or their number is wrong.</exception>
    public VectorLagrangeFunction(params IEnumerable<LagrangeFunction> components)
    {
        ArgumentNullException.ThrowIfNull(components);
        LagrangeFunction[] all = [.. components];
        if (all.Length == 0 || all.Any(component => component?.Mesh.Dimension != all.Length))
        {
            throw new ArgumentException(
                $"A vector field needs two functions on a 2D mesh or three on a 3D one, none of them null, but has {all.Length}.",
                nameof(components));
        }

        if (all.Any(component => component.Mesh != all[0].Mesh || component.Space.Degree != all[0].Space.Degree))
        {
            throw new ArgumentException(
                "The components differ in their mesh or their degree. Take them from one space.", nameof(components));
        }

        Components = Array.AsReadOnly(all);
    }

    /// <summary>The components along the global axes.</summary>
    public IReadOnlyList<LagrangeFunction> Components { get; }

    /// <summary>The space of each component.</summary>
    public LagrangeSpace Space => Components[0].Space;

    /// <summary>The mesh.</summary>
    public Mesh Mesh => Space.Mesh;

    /// <summary>The field at a point of the closed domain. On a crack, it is that of one bank.</summary>
    /// <param name="point">The point.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public Point Value(Point point) =>
        new(Components[0].Value(point), Components[1].Value(point), Mesh.Dimension == 2 ? 0 : Components[2].Value(point));

    /// <summary>The field at a point that may be outside the mesh.</summary>
    /// <param name="point">The point.</param>
    /// <param name="value">The field, or 0 outside.</param>
    /// <returns>Whether the point is in the closed domain, up to rounding.</returns>
    public bool TryGetValue(Point point, out Point value)
    {
        bool isInside = Components[0].TryGetValue(point, out double x);
        value = isInside ? new(x, Components[1].Value(point), Mesh.Dimension == 2 ? 0 : Components[2].Value(point)) : default;
        return isInside;
    }

    /// <summary>The gradient of each component at a point of the closed domain: <c>.X.Y</c> is ∂uₓ/∂y.</summary>
    /// <param name="point">The point.</param>
    /// <exception cref="ArgumentException">The point is outside the mesh.</exception>
    public (Point X, Point Y, Point Z) Gradient(Point point) => (
        Components[0].Gradient(point), Components[1].Gradient(point),
        Mesh.Dimension == 2 ? default : Components[2].Gradient(point));

    /// <summary>The function whose values at the nodes are the lengths of this field.</summary>
    internal LagrangeFunction Lengths() => new(Space, Components.Aggregate(
        new double[Space.NodeCount], (lengths, component) => [.. lengths.Zip(component.NodalValues, double.Hypot)]));
}
