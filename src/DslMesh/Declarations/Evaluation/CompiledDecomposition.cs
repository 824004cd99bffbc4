using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>The sum of compiled formulas, to which the members of a generated <see cref="IDecomposition"/> forward.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledDecomposition : IDecomposition
{
    private readonly LocalFormula everywhere;
    private IReadOnlyList<ISingularTerm>? terms;

    /// <summary>Adds up formulas.</summary>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="maxDegree">Derivative bounds reach the order <paramref name="maxDegree"/> + 1.</param>
    /// <param name="formulas">One for each marked method.</param>
    public CompiledDecomposition(int dimension, int maxDegree, params Formula[] formulas)
    {
        Dimension = dimension;
        MaxDegree = maxDegree;
        Formulas = formulas;
        everywhere = new LocalFormula(formulas);
    }

    /// <inheritdoc/>
    public int Dimension { get; }

    /// <inheritdoc/>
    public int MaxDegree { get; }

    /// <inheritdoc/>
    public IReadOnlyList<ISingularTerm> Terms
    {
        get
        {
            if (terms is null)
            {
                Interlocked.CompareExchange(ref terms, [.. Formulas.SelectMany(formula => formula.Terms)], null);
            }

            return terms;
        }
    }

    CompiledDecomposition IDecomposition.Compiled => this;

    internal Formula[] Formulas { get; }

    /// <inheritdoc/>
    public double Value(Point point) => At(Quantity.Value, point, out _);

    /// <inheritdoc/>
    public double Value(double x, double y) => Value(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Value(double x, double y, double z) => Value(In(3, x, y, z));

    /// <inheritdoc/>
    public Point Gradient(Point point)
    {
        At(Quantity.Gradient, point, out Point gradient);
        return gradient;
    }

    /// <inheritdoc/>
    public (double X, double Y) Gradient(double x, double y)
    {
        Point gradient = Gradient(In(2, x, y, 0));
        return (gradient.X, gradient.Y);
    }

    /// <inheritdoc/>
    public (double X, double Y, double Z) Gradient(double x, double y, double z)
    {
        Point gradient = Gradient(In(3, x, y, z));
        return (gradient.X, gradient.Y, gradient.Z);
    }

    /// <inheritdoc/>
    public double Laplacian(Point point) => At(Quantity.Laplacian, point, out _);

    /// <inheritdoc/>
    public double Laplacian(double x, double y) => Laplacian(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Laplacian(double x, double y, double z) => Laplacian(In(3, x, y, z));

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy)
    {
        RequireDimension(2);
        everywhere.Gradients(default, x, y, default, value, dx, dy, default);
    }

    /// <inheritdoc/>
    public void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz)
    {
        RequireDimension(3);
        everywhere.Gradients(default, x, y, z, value, dx, dy, dz);
    }

    private Point In(int dimension, double x, double y, double z)
    {
        RequireDimension(dimension);
        return new Point(x, y, z);
    }

    private void RequireDimension(int dimension)
    {
        if (dimension != Dimension)
        {
            throw new ArgumentException($"The decomposition is {Dimension}D, but was given {dimension} coordinates. Give it {Dimension}.");
        }
    }

    private double At(Quantity quantity, Point point, out Point gradient)
    {
        Span<double> sums = [0, 0, 0, 0];
        int depth = Dimension - 2;
        everywhere.Evaluate(
            quantity,
            new Batch(point, [0], [0], ((ReadOnlySpan<double>)[0])[..depth]),
            new Results(sums[..1], sums[1..2], sums[2..3], sums.Slice(3, depth)));
        gradient = new Point(sums[1], sums[2], sums[3]);
        return sums[0];
    }
}
