using System.Collections.Concurrent;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// What all patches share. The variables t are their barycentric coordinates 1 to d, less those of the centre. A polynomial's
/// steepness is the sum of the root mean squares of its d derivatives.
/// </summary>
internal sealed class ReferenceIntegrals
{
    private static readonly ConcurrentDictionary<(LagrangeElement, int), ReferenceIntegrals> Known = new();

    private readonly double[] steepness;

    private ReferenceIntegrals(LagrangeElement element, int order)
    {
        Monomials = Monomials.Of(element.Dimension, order);
        double[][] columns = Sampled(SimplexRule.ForDegree(element.Dimension, 2 * (order - 1)), Monomials.Below(order), true);
        steepness = new double[Monomials.Count];
        Derivatives = new (int, double)[element.Dimension * columns.Length];
        for (int i = 0; i < Derivatives.Length; i++)
        {
            (int variable, int monomial) = Math.DivRem(i, columns.Length);
            (int x, int y, int z) = Monomials.Exponents[monomial];
            Derivatives[i] = (Monomials.Products[monomial][1 + variable], 1 + (variable == 0 ? x : variable == 1 ? y : z));
            steepness[Derivatives[i].From] += Derivatives[i].Factor * Math.Sqrt(Dot(columns[monomial], columns[monomial]));
        }

        (Triangle, Steepness) = (TriangularFactor(columns), steepness.Max());
        SimplexRule rule = SimplexRule.ForDegree(element.Dimension, 2 * order);
        double[][] squares = Sampled(rule, Monomials.Below(3), false)[Monomials.Below(2)..];
        Squares = new double[rule.Count * (squares.Length + 1)];
        for (int i = 0; i < Squares.Length; i++)
        {
            (int point, int entry) = Math.DivRem(i, squares.Length + 1);
            Squares[i] = entry < squares.Length ? squares[entry][point] : rule.Weights[point];
        }

        Basis = new(element, this);
    }

    public Monomials Monomials { get; }

    /// <summary>
    /// For each variable and each monomial below the order, where its coefficient in the derivative comes from.
    /// </summary>
    public (int From, double Factor)[] Derivatives { get; }

    /// <summary>
    /// The rows of an upper triangular matrix, each from its diagonal. It takes the coefficients of a derivative to a vector
    /// whose length is the root mean square.
    /// </summary>
    public double[] Triangle { get; }

    /// <summary>The largest steepness of a monomial.</summary>
    public double Steepness { get; }

    /// <summary>For each point of a rule that is exact at twice the order: the monomials of degree 2, then the weight.</summary>
    public double[] Squares { get; }

    public MonomialForm Basis { get; }

    public static ReferenceIntegrals Of(LagrangeElement element, int order) =>
        Known.GetOrAdd((element, order), static key => new(key.Item1, key.Item2));

    public double SteepnessOf(int monomial) => steepness[monomial];

    public double SteepnessOf(Jet polynomial)
    {
        double[] derivative = new double[Monomials.Below(Monomials.Order)];
        double total = 0;
        for (int variable = 0; variable < Monomials.Variables; variable++)
        {
            double square = 0;
            for (int i = derivative.Length - 1, end = Triangle.Length; i >= 0; end -= derivative.Length - i--)
            {
                (int from, double factor) = Derivatives[(variable * derivative.Length) + i];
                derivative[i] = factor * polynomial[from].Middle;
                square += Math.Pow(Dot(derivative.AsSpan(i), Triangle.AsSpan(end - (derivative.Length - i))), 2);
            }

            total += Math.Sqrt(square);
        }

        return total;
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>By modified Gram–Schmidt, whose factor is exact for columns that are off by rounding.</summary>
    private static double[] TriangularFactor(double[][] columns)
    {
        List<double> rows = [];
        for (int i = 0; i < columns.Length; i++)
        {
            double length = Math.Sqrt(Dot(columns[i], columns[i]));
            rows.Add(length);
            for (int j = i + 1; j < columns.Length; j++)
            {
                rows.Add(Dot(columns[i], columns[j]) / length);
                (double[] from, double[] to, double part) = (columns[i], columns[j], rows[^1] / length);
                for (int point = 0; point < to.Length; point++)
                {
                    to[point] -= part * from[point];
                }
            }
        }

        return [.. rows];
    }

    /// <summary>The first monomials at the points of a rule, perhaps times the roots of its weights.</summary>
    private double[][] Sampled(SimplexRule rule, int count, bool isWeighted)
    {
        double[][] columns = new double[count][];
        for (int i = 0; i < count; i++)
        {
            (int from, int variable) = Monomials.Factors[i];
            columns[i] = new double[rule.Count];
            for (int point = 0; point < rule.Count; point++)
            {
                columns[i][point] = i == 0 ? (isWeighted ? Math.Sqrt(rule.Weights[point]) : 1) : columns[from][point]
                    * (rule.Barycentric(point)[variable + 1] - Patch.CenterWeights(rule.Dimension)[variable + 1]);
            }
        }

        return columns;
    }
}
