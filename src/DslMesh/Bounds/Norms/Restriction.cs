using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Writes a polynomial of a cell in the variables of the patch in each lane.</summary>
internal sealed unsafe class Restriction<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PatchLanes<T> patches;
    private readonly Monomials monomials;
    private readonly int dimension;

    // For each variable of the cell: its value at the patch's centre, and its change along each edge. Both are exact.
    private readonly T* variables;
    private readonly T* partials;
    private readonly double[] terms, degreeSizes;
    private int degree;

    public Restriction(PatchLanes<T> patches, Monomials monomials)
    {
        (this.patches, this.monomials, dimension) = (patches, monomials, patches.Dimension);
        (terms, degreeSizes) = (new double[monomials.Count], new double[monomials.Order + 1]);
        variables = patches.Arena.Take(12);
        partials = patches.Arena.Take(monomials.Order * monomials.Count);
    }

    /// <summary>Takes the polynomial, without its constant term.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Set(ReadOnlySpan<double> polynomial)
    {
        polynomial.CopyTo(terms);
        Array.Clear(degreeSizes);
        degree = 0;
        for (int i = 1; i < terms.Length; i++)
        {
            degreeSizes[monomials.Degrees[i]] += Math.Abs(terms[i]);
            degree = terms[i] == 0 ? degree : monomials.Degrees[i];
        }
    }

    /// <returns>A bound on the sum of the sizes of the derivatives of what rounding has added, at any point.</returns>
    [MethodImpl(Lanes.Compiled)]
    public T WriteTo(T* target)
    {
        T steepest = 0, farthest = 0, error = 0;
        for (int k = 0; k < dimension; k++)
        {
            T* variable = variables + (4 * k);
            T change = 0;
            variable[0] = patches.CenterWeight(k + 1) - Patch.CenterWeights(dimension)[k + 1];
            for (int edge = 1; edge <= dimension; edge++)
            {
                change += T.Abs(variable[edge] = patches.Places[(3 * edge) + k] - patches.Places[k]);
            }

            steepest = T.MaxNative(steepest, change);
            farthest = T.MaxNative(farthest, T.MultiplyAdd(0.76, change, T.Abs(variable[0])));
        }

        Substitute(0, target);
        for (int i = monomials.Below(degree + 1); i < terms.Length; i++)
        {
            target[i] = 0;
        }

        for (int n = degree; n > 0; n--)
        {
            error = T.MultiplyAdd(error, farthest, n * n * degreeSizes[n]);
        }

        return dimension * (dimension + 1) * Interval.Ulp * steepest * error;
    }

    /// <summary>Horner's scheme on the tree of the monomials: the sum of all below one, divided by it.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Substitute(int monomial, T* sum)
    {
        int depth = monomials.Degrees[monomial], count = monomials.Below(degree - depth);
        sum[0] = terms[monomial];
        for (int i = 1, end = monomials.Below(degree - depth + 1); i < end; i++)
        {
            sum[i] = 0;
        }

        T* below = partials + (depth * terms.Length);
        for (int k = 0; k < dimension && count > 0; k++)
        {
            int child = monomials.Products[monomial][1 + k];
            if (monomials.Factors[child].Monomial != monomial)
            {
                break;
            }

            Substitute(child, below);
            AddProduct(variables + (4 * k), below, count, sum);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void AddProduct(T* variable, T* polynomial, int count, T* sum)
    {
        (int[][] products, bool isSolid) = (monomials.Products, dimension == 3);
        T constant = variable[0], x = variable[1], y = variable[2], z = variable[3];
        for (int i = 0; i < count; i++)
        {
            // A monomial times the second variable follows its product with the first.
            int[] targets = products[i];
            T term = polynomial[i];
            T* next = sum + targets[1];
            sum[i] = T.MultiplyAdd(constant, term, sum[i]);
            next[0] = T.MultiplyAdd(x, term, next[0]);
            next[1] = T.MultiplyAdd(y, term, next[1]);
            if (isSolid)
            {
                next = sum + targets[3];
                *next = T.MultiplyAdd(z, term, *next);
            }
        }
    }
}
