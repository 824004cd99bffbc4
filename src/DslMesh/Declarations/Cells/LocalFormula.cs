using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>u on one coarse cell: the branch of theta and every piece is fixed by the cell, never by the point.</summary>
/// <remarks>
/// The points are origin + (x, y, z). A singular method sees (origin − centre) + (x, y, z), so that offsets keep their relative
/// accuracy when the origin is the centre. In 2D, z and dz are empty. The calls are thread-safe and allocate nothing.
/// </remarks>
internal sealed class LocalFormula(Formula[] formulas)
{
    public void Values(Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> value) =>
        Evaluate(Quantity.Value, new Batch(origin, x, y, z), new Results(value));

    public void Gradients(
        Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz) =>
        Evaluate(Quantity.Gradient, new Batch(origin, x, y, z), new Results(value, dx, dy, dz));

    public void Laplacians(Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> laplacian) =>
        Evaluate(Quantity.Laplacian, new Batch(origin, x, y, z), new Results(laplacian));

    public void Evaluate(Quantity quantity, in Batch points, in Results results)
    {
        results.Value.Clear();
        results.Dx.Clear();
        results.Dy.Clear();
        results.Dz.Clear();
        foreach (Formula formula in formulas)
        {
            formula.Add(quantity, formula.Frame.Center, points, results);
        }
    }
}
