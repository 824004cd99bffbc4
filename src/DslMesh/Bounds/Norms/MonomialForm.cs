using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// Takes nodal values to the coefficients of a polynomial, in the variables of <see cref="ReferenceIntegrals"/>.
/// </summary>
internal sealed unsafe class MonomialForm
{
    /// <summary>From this degree on, the rounding of the matrix would show in a bound, and a second step removes it.</summary>
    private const int CorrectedDegree = 4;

    private readonly int nodes;
    private readonly bool corrects;

    // Each monomial's coefficient in the basis function of each node; and its change from node 0 to each node.
    private readonly double[] toTerms, toValues;

    // What rounding can add to the steepness, for a unit of each value in the first matrix and of each term in the second.
    private readonly double[] valueErrors, termErrors;
    private readonly double amplification;

    public MonomialForm(LagrangeElement element, ReferenceIntegrals integrals)
    {
        (nodes, corrects) = (element.NodeCount, element.Degree >= CorrectedDegree);
        (toTerms, toValues) = (new double[nodes * nodes], new double[nodes * nodes]);
        (valueErrors, termErrors) = (new double[nodes], new double[nodes]);
        Interval[] atFirst = MonomialsAt(element, 0);
        for (int node = 1; node < nodes; node++)
        {
            (Jet function, Interval[] powers) = (BasisFunction(element, node), MonomialsAt(element, node));
            double steepness = integrals.SteepnessOf(function);
            amplification += steepness;
            for (int i = 1; i < nodes; i++)
            {
                Interval term = function[i], change = powers[i] - atFirst[i];
                (toTerms[(i * nodes) + node], toValues[(node * nodes) + i]) = (term.Middle, change.Middle);
                valueErrors[node] += integrals.SteepnessOf(i) * (term.Width + ((node + 2) * Interval.Ulp * term.Magnitude));
                termErrors[i] += steepness * (change.Width + ((i + 2) * Interval.Ulp * change.Magnitude));
            }
        }
    }

    /// <summary>Writes minus the polynomial, without its constant term, and spoils the values.</summary>
    /// <returns>The steepness of what rounding has added, with an allowance of a few roundings in the values.</returns>
    [MethodImpl(Lanes.Compiled)]
    public T Negate<T>(T* values, T* terms)
        where T : unmanaged, ILanes<T>
    {
        T error = 4 * Interval.Ulp * amplification * T.Abs(values[0]);
        for (int node = 1; node < nodes; node++)
        {
            values[node] = values[0] - values[node];
            terms[node] = 0;
        }

        if (corrects)
        {
            Add(toTerms, 1, values, terms);
            Add(toValues, -1, terms, values);
            error += Weighted(termErrors, terms);
        }

        Add(toTerms, 1, values, terms);
        return error + Weighted(valueErrors, values);
    }

    private static Interval[] MonomialsAt(LagrangeElement element, int node)
    {
        var powers = new Interval[element.NodeCount];
        powers[0] = 1;
        for (int i = 1; i < powers.Length; i++)
        {
            (int from, int variable) = Monomials.Of(element.Dimension, element.Degree).Factors[i];
            Interval place = (Interval)element.Index(node)[variable + 1] / element.Degree;
            powers[i] = powers[from] * (place - Patch.CenterWeights(element.Dimension)[variable + 1]);
        }

        return powers;
    }

    private static Jet BasisFunction(LagrangeElement element, int node)
    {
        var monomials = Monomials.Of(element.Dimension, element.Degree);
        Jet product = 1;
        for (int corner = 0; corner <= element.Dimension; corner++)
        {
            for (int n = 1; n <= element.Index(node)[corner]; n++)
            {
                var factor = new Interval[1 + element.Dimension];
                factor[0] = (element.Degree * Patch.CenterWeights(element.Dimension)[corner]) - (n - 1);
                for (int variable = 1; variable < factor.Length; variable++)
                {
                    factor[variable] = corner == 0 ? -element.Degree : corner == variable ? element.Degree : 0;
                }

                product *= new Jet(monomials, factor).Times(n == 1 ? 1 : Interval.Reciprocal(n));
            }
        }

        return product;
    }

    /// <summary>The last column comes first, so that the large terms of low degree pass the fewest roundings.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Add<T>(double[] matrix, double sign, T* from, T* to)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 1; i < nodes; i++)
        {
            T sum = 0;
            ReadOnlySpan<double> row = matrix.AsSpan(i * nodes, nodes);
            for (int j = row.Length - 1; j > 0; j--)
            {
                sum = T.MultiplyAdd(row[j], from[j], sum);
            }

            to[i] = T.MultiplyAdd(sign, sum, to[i]);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Weighted<T>(double[] weights, T* numbers)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        for (int i = 1; i < weights.Length; i++)
        {
            sum = T.MultiplyAdd(weights[i], T.Abs(numbers[i]), sum);
        }

        return sum;
    }
}
