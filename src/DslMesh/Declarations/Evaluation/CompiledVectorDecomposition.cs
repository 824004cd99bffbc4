using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>The sum of compiled vector formulas, to which a generated <see cref="IVectorDecomposition"/> forwards.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledVectorDecomposition : IVectorDecomposition
{
    // Null where the components were put together at run time, and so have no common kernel.
    private readonly LocalFormula? together;

    /// <summary>Adds up formulas.</summary>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="maxDegree">Derivative bounds reach the order <paramref name="maxDegree"/> + 1.</param>
    /// <param name="formulas">One for each marked method.</param>
    public CompiledVectorDecomposition(int dimension, int maxDegree, params VectorFormula[] formulas)
        : this(
            [.. Enumerable.Range(0, dimension).Select(axis =>
                new CompiledDecomposition(
                    dimension, maxDegree, Array.ConvertAll(formulas, formula => formula.Components[axis])))],
            formulas)
    {
    }

    internal CompiledVectorDecomposition(IDecomposition[] components, VectorFormula[]? formulas)
    {
        (Components, Formulas) = (Array.AsReadOnly(components), formulas);
        together =
            formulas is null ? null : new(Array.ConvertAll(formulas, formula => new Branch(formula, formula.Frame.Center)));
    }

    /// <inheritdoc/>
    public IReadOnlyList<IDecomposition> Components { get; }

    /// <inheritdoc/>
    public int Dimension => Components.Count;

    /// <inheritdoc/>
    public int MaxDegree => Components.Min(component => component.MaxDegree);

    /// <inheritdoc/>
    public IReadOnlyList<ISingularTerm> Terms => field ??= [.. Components.SelectMany(component => component.Terms)];

    CompiledVectorDecomposition IVectorDecomposition.Compiled => this;

    internal VectorFormula[]? Formulas { get; }

    /// <inheritdoc/>
    public Point Value(Point point)
    {
        Span<double> values = [0, 0, 0];
        At(Quantity.Value, point, new Results(values[..Dimension]));
        return new Point(values[0], values[1], values[2]);
    }

    /// <inheritdoc/>
    public (double X, double Y) Value(double x, double y) => Pair(Value(In(2, x, y, 0)));

    /// <inheritdoc/>
    public (double X, double Y, double Z) Value(double x, double y, double z) => Triple(Value(In(3, x, y, z)));

    /// <inheritdoc/>
    public (Point X, Point Y, Point Z) Gradient(Point point)
    {
        Span<double> values = [0, 0, 0], dx = [0, 0, 0], dy = [0, 0, 0], dz = [0, 0, 0];
        At(Quantity.Gradient, point, new Results(values, dx, dy, dz).Slice(0, Dimension));
        return (new(dx[0], dy[0], dz[0]), new(dx[1], dy[1], dz[1]), new(dx[2], dy[2], dz[2]));
    }

    /// <inheritdoc/>
    public ((double X, double Y) X, (double X, double Y) Y) Gradient(double x, double y)
    {
        (Point first, Point second, _) = Gradient(In(2, x, y, 0));
        return (Pair(first), Pair(second));
    }

    /// <inheritdoc/>
    public (Point X, Point Y, Point Z) Gradient(double x, double y, double z) => Gradient(In(3, x, y, z));

    /// <inheritdoc/>
    public Point Laplacian(Point point) => new(
        Components[0].Laplacian(point), Components[1].Laplacian(point), Dimension == 2 ? 0 : Components[2].Laplacian(point));

    /// <inheritdoc/>
    public (double X, double Y) Laplacian(double x, double y) => Pair(Laplacian(In(2, x, y, 0)));

    /// <inheritdoc/>
    public (double X, double Y, double Z) Laplacian(double x, double y, double z) => Triple(Laplacian(In(3, x, y, z)));

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy) =>
        Evaluate(2, new Batch(default, x, y, default), new Results(value, dx, dy));

    /// <inheritdoc/>
    public void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz) =>
        Evaluate(3, new Batch(default, x, y, z), new Results(value, dx, dy, dz));

    private static (double, double) Pair(Point vector) => (vector.X, vector.Y);

    private static (double, double, double) Triple(Point vector) => (vector.X, vector.Y, vector.Z);

    private Point In(int dimension, double x, double y, double z) => EvaluationArguments.Point(Dimension, dimension, x, y, z);

    private void At(Quantity quantity, Point point, scoped Results results)
    {
        together?.At(quantity, point, default, results);
        for (int axis = 0; together is null && axis < Dimension; axis++)
        {
            Components[axis].Compiled.Everywhere.At(quantity, point, default, results.Slice(axis, 1));
        }
    }

    private void Evaluate(int dimension, Batch points, Results results)
    {
        EvaluationArguments.RequireSpans(Dimension, dimension, points, results, parts: Dimension);
        together?.Evaluate(Quantity.Gradient, points, results, parts: Dimension);
        for (int axis = 0, count = points.X.Length; together is null && axis < Dimension; axis++)
        {
            Components[axis].Compiled.Everywhere.Evaluate(Quantity.Gradient, points, results.Slice(axis * count, count));
        }
    }
}
