using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>The sum of compiled formulas, to which the members of a generated <see cref="IDecomposition"/> forward.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledDecomposition : IDecomposition
{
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
        Everywhere = new LocalFormula(Array.ConvertAll(formulas, formula => new Branch(formula, formula.Frame.Center)));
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
                // Plain loops here and in the binding to a mesh: LINQ costs the JIT a millisecond for each query.
                List<ISingularTerm> all = [];
                foreach (Formula formula in Formulas)
                {
                    all.AddRange(formula.Terms);
                }

                Interlocked.CompareExchange(ref terms, all.AsReadOnly(), null);
            }

            return terms;
        }
    }

    CompiledDecomposition IDecomposition.Compiled => this;

    internal Formula[] Formulas { get; }

    /// <summary>The formulas with every branch and piece left to the point.</summary>
    internal LocalFormula Everywhere { get; }

    /// <inheritdoc/>
    public double Value(Point point) => Everywhere.At(Quantity.Value, point, default, out _);

    /// <inheritdoc/>
    public double Value(double x, double y) => Value(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Value(double x, double y, double z) => Value(In(3, x, y, z));

    /// <inheritdoc/>
    public Point Gradient(Point point)
    {
        Everywhere.At(Quantity.Gradient, point, default, out Point gradient);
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
    public SymmetricTensor Hessian(Point point) => Everywhere.HessianAt(point, default, Dimension);

    /// <inheritdoc/>
    public SymmetricTensor Hessian(double x, double y) => Hessian(In(2, x, y, 0));

    /// <inheritdoc/>
    public SymmetricTensor Hessian(double x, double y, double z) => Hessian(In(3, x, y, z));

    /// <inheritdoc/>
    public double Laplacian(Point point) => Everywhere.At(Quantity.Laplacian, point, default, out _);

    /// <inheritdoc/>
    public double Laplacian(double x, double y) => Laplacian(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Laplacian(double x, double y, double z) => Laplacian(In(3, x, y, z));

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy)
    {
        EvaluationArguments.RequireSpans(Dimension, 2, new Batch(default, x, y, default), new Results(value, dx, dy), parts: 1);
        Everywhere.Gradients(default, x, y, default, value, dx, dy, default);
    }

    /// <inheritdoc/>
    public void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz)
    {
        EvaluationArguments.RequireSpans(Dimension, 3, new Batch(default, x, y, z), new Results(value, dx, dy, dz), parts: 1);
        Everywhere.Gradients(default, x, y, z, value, dx, dy, dz);
    }

    private Point In(int dimension, double x, double y, double z) => EvaluationArguments.Point(Dimension, dimension, x, y, z);
}
