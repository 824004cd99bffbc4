namespace DslMesh;

/// <summary>A triangle that <see cref="RedGreen.Refine"/> may split, with its corners in absolute coordinates.</summary>
/// <param name="A">The first corner.</param>
/// <param name="B">The second corner.</param>
/// <param name="C">The third corner.</param>
/// <param name="Size">h, the root of the area.</param>
public readonly record struct RedCell(Point A, Point B, Point C, double Size);
