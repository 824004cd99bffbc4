namespace DslMesh;

/// <summary>A vector field whose branch of theta and whose pieces the coarse cells of a mesh decide. It is thread-safe.</summary>
public sealed class VectorDecompositionOnMesh
{
    internal VectorDecompositionOnMesh(MeshFormulas formulas) =>
        Components = [.. formulas.Components.Select(component => new DecompositionOnMesh(component))];

    /// <summary>The components along the global axes.</summary>
    public IReadOnlyList<DecompositionOnMesh> Components { get; }

    /// <summary>The field, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public Point Value(Point point) => Value(point, point);

    /// <summary>The field, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public Point Value(Point point, Point inside) => new(
        Components[0].Value(point, inside), Components[1].Value(point, inside),
        Components.Count == 2 ? 0 : Components[2].Value(point, inside));

    /// <summary>The gradient of each component, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public (Point X, Point Y, Point Z) Gradient(Point point) => Gradient(point, point);

    /// <summary>The gradient of each component, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public (Point X, Point Y, Point Z) Gradient(Point point, Point inside) => (
        Components[0].Gradient(point, inside), Components[1].Gradient(point, inside),
        Components.Count == 2 ? default : Components[2].Gradient(point, inside));
}
