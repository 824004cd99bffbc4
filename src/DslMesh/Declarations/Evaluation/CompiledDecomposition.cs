using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>The sum of compiled formulas, to which the members of a generated <see cref="IDecomposition"/> forward.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledDecomposition : IDecomposition
{
    private static readonly string[] SpanNames = ["x", "y", "z", "value", "dx", "dy", "dz"];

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
        everywhere = new LocalFormula(Array.ConvertAll(formulas, formula => new Branch(formula, formula.Frame.Center)));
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
    public double Value(Point point) => everywhere.At(Quantity.Value, point, default, out _);

    /// <inheritdoc/>
    public double Value(double x, double y) => Value(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Value(double x, double y, double z) => Value(In(3, x, y, z));

    /// <inheritdoc/>
    public Point Gradient(Point point)
    {
        everywhere.At(Quantity.Gradient, point, default, out Point gradient);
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
    public double Laplacian(Point point) => everywhere.At(Quantity.Laplacian, point, default, out _);

    /// <inheritdoc/>
    public double Laplacian(double x, double y) => Laplacian(In(2, x, y, 0));

    /// <inheritdoc/>
    public double Laplacian(double x, double y, double z) => Laplacian(In(3, x, y, z));

    /// <inheritdoc/>
    public void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy)
    {
        RequireDimension(2);
        RequireSpans(new Batch(default, x, y, default), new Results(value, dx, dy));
        everywhere.Gradients(default, x, y, default, value, dx, dy, default);
    }

    /// <inheritdoc/>
    public void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz)
    {
        RequireDimension(3);
        RequireSpans(new Batch(default, x, y, z), new Results(value, dx, dy, dz));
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
            throw new ArgumentException(
                $"The decomposition is {Dimension}D, but was given {dimension} coordinates. Give it {Dimension}.");
        }
    }

    private void RequireSpans(in Batch points, in Results results)
    {
        for (int i = 0; i < SpanNames.Length; i++)
        {
            ReadOnlySpan<double> span = SpanAt(i, points, results);
            if (span.Length != points.X.Length && (Dimension == 3 || !SpanNames[i].EndsWith('z')))
            {
                throw new ArgumentException(
                    $"{SpanNames[i]} has {span.Length} elements, but x has {points.X.Length}. Give all spans one length.",
                    SpanNames[i]);
            }

            for (int j = 0; i >= 3 && j < i; j++)
            {
                if (span.Overlaps(SpanAt(j, points, results)))
                {
                    throw new ArgumentException(
                        $"{SpanNames[i]} overlaps {SpanNames[j]}. Give each result memory of its own.", SpanNames[i]);
                }
            }
        }

        static ReadOnlySpan<double> SpanAt(int i, in Batch points, in Results results) => i switch
        {
            0 => points.X,
            1 => points.Y,
            2 => points.Z,
            3 => results.Value,
            4 => results.Dx,
            5 => results.Dy,
            _ => results.Dz,
        };
    }
}
