using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>For each coefficient of a product of polynomials, the pairs of coefficients that make it.</summary>
internal sealed unsafe class ProductTable<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int[] ends;

    // Both places in one word, in bytes: the kernel waits for nothing but its loads.
    private readonly ulong[] pairs;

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

        pairs = new ulong[ends[^1]];
        for (int a = firstA; a < endA; a++)
        {
            for (int b = 0; b < endB && b < monomials.Products[a].Length; b++)
            {
                pairs[ends[monomials.Products[a][b]]++] = (uint)(a * sizeof(T)) | (ulong)(b * sizeof(T)) << 32;
            }
        }
    }

    /// <summary>The most products in one coefficient, and so the most roundings.</summary>
    public int MostPairs { get; }

    /// <summary>Writes the first so many coefficients of the product.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Multiply(T* a, T* b, T* product, int count)
    {
        Debug.Assert(count < ends.Length && product != a && product != b);
        fixed (ulong* first = pairs)
        fixed (int* end = ends)
        {
            ulong* pair = first;
            for (nint target = 0; target < count; target++)
            {
                // Two sums, so that one need not wait for the other.
                T sum = 0, second = 0;
                ulong* last = first + end[target];
                for (; pair + 1 < last; pair += 2)
                {
                    sum = Add(a, b, pair[0], sum);
                    second = Add(a, b, pair[1], second);
                }

                if (pair < last)
                {
                    sum = Add(a, b, pair[0], sum);
                    pair++;
                }

                product[target] = sum + second;
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Add(T* a, T* b, ulong pair, T sum) =>
        T.MultiplyAdd(*(T*)((byte*)a + (uint)pair), *(T*)((byte*)b + (pair >> 32)), sum);
}
