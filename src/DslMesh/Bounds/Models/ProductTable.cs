using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>For each coefficient of a product of polynomials, the pairs of coefficients that make it.</summary>
internal sealed unsafe class ProductTable
{
    private readonly int[] ends;
    private readonly (int A, int B)[] pairs;

    /// <param name="monomials">The monomials.</param>
    /// <param name="firstA">The first monomial that counts in the first factor.</param>
    /// <param name="degreeA">The degree of the first factor.</param>
    /// <param name="degreeB">That of the second.</param>
    public ProductTable(Monomials monomials, int firstA, int degreeA, int degreeB)
    {
        ends = new int[monomials.Count + 1];
        (int endA, int endB) = (monomials.Below(degreeA + 1), monomials.Below(degreeB + 1));
        for (int a = firstA; a < endA; a++)
        {
            for (int b = 0; b < endB && b < monomials.Products[a].Length; b++)
            {
                ends[monomials.Products[a][b] + 1]++;
            }
        }

        for (int target = 1; target < ends.Length; target++)
        {
            MostPairs = Math.Max(MostPairs, ends[target]);
            ends[target] += ends[target - 1];
        }

        pairs = new (int, int)[ends[^1]];
        for (int a = firstA; a < endA; a++)
        {
            for (int b = 0; b < endB && b < monomials.Products[a].Length; b++)
            {
                pairs[ends[monomials.Products[a][b]]++] = (a, b);
            }
        }
    }

    /// <summary>The most products in one coefficient, and so the most roundings.</summary>
    public int MostPairs { get; }

    /// <summary>Writes the first so many coefficients of the product.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Multiply<T>(T* a, T* b, T* product, int count)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(count < ends.Length && product != a && product != b);
        fixed ((int A, int B)* first = pairs)
        fixed (int* end = ends)
        {
            (int A, int B)* pair = first;
            for (nint target = 0; target < count; target++)
            {
                // Two sums, so that one need not wait for the other.
                T sum = 0, second = 0;
                (int, int)* last = first + end[target];
                for (; pair + 1 < last; pair += 2)
                {
                    sum = T.MultiplyAdd(a[(uint)pair->A], b[(uint)pair->B], sum);
                    second = T.MultiplyAdd(a[(uint)pair[1].A], b[(uint)pair[1].B], second);
                }

                if (pair < last)
                {
                    sum = T.MultiplyAdd(a[(uint)pair->A], b[(uint)pair->B], sum);
                    pair++;
                }

                product[target] = sum + second;
            }
        }
    }
}
