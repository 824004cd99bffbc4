namespace DslMesh;

/// <summary>
/// A decomposition whose branch of theta and whose pieces the coarse cells of a mesh decide. So a node that rounds across the cut
/// keeps its value, and each bank of a slit has its own. It is thread-safe. A point that is not finite is refused with an
/// <see cref="ArgumentException"/>.
/// </summary>
public sealed class DecompositionOnMesh
{
    private readonly MeshFormulas formulas;
    private readonly RootLocator locator;

    internal DecompositionOnMesh(MeshFormulas formulas) =>
        (this.formulas, locator) = (formulas, RootLocator.Of(formulas.Mesh.Coarse));

    /// <summary>The value of u, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public double Value(Point point) => Value(point, point);

    /// <summary>The value of u, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public double Value(Point point, Point inside) => FormulaAt(point, inside).At(Quantity.Value, point, default, out _);

    /// <summary>The gradient of u, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public Point Gradient(Point point) => Gradient(point, point);

    /// <summary>The gradient of u, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public Point Gradient(Point point, Point inside)
    {
        FormulaAt(point, inside).At(Quantity.Gradient, point, default, out Point gradient);
        return gradient;
    }

    /// <summary>The second derivatives of u, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public SymmetricTensor Hessian(Point point) => Hessian(point, point);

    /// <summary>The second derivatives of u, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public SymmetricTensor Hessian(Point point, Point inside) =>
        FormulaAt(point, inside).HessianAt(point, default, formulas.Mesh.Dimension);

    /// <summary>The Laplacian of u, by the cell that holds the point, or the nearest.</summary>
    /// <param name="point">The point. On a slit, it gets either bank.</param>
    public double Laplacian(Point point) => Laplacian(point, point);

    /// <summary>The Laplacian of u, by the cell that holds <paramref name="inside"/>, or the nearest.</summary>
    /// <param name="point">The point.</param>
    /// <param name="inside">A point nearby that picks the cell, such as the centre of the cell to which a node belongs.</param>
    public double Laplacian(Point point, Point inside) => FormulaAt(point, inside).At(Quantity.Laplacian, point, default, out _);

    private LocalFormula FormulaAt(Point point, Point inside) => point.IsFinite && inside.IsFinite
        ? formulas[locator.Nearest(formulas.Mesh.Dimension == 2 ? inside with { Z = 0 } : inside)]
        : throw new ArgumentException(
            $"The point {(point.IsFinite ? inside : point)} is not finite.", point.IsFinite ? nameof(inside) : nameof(point));
}
