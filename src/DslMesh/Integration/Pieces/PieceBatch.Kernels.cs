using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The vector code.
internal abstract unsafe partial class PieceBatch<TDim>
{
    /// <summary>The coordinates of some barycentric places: for each axis, group of lanes and point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    protected void PlacePoints<T>(int pieces, double[] places)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(places.Length <= rule.Points.Count * (D + 1));
        int count = places.Length / (D + 1), row = capacity / T.Count;
        var to = (T*)points;
        fixed (double* barycentric = places)
        {
            for (int axis = 0; axis < D; axis++)
            {
                for (T* from = (T*)geometry + axis * row, last = from + pieces / T.Count; from < last; from++)
                {
                    T corner = from[0], a = from[D * row], b = from[2 * D * row], c = from[D * D * row];
                    for (double* weights = barycentric; weights < barycentric + count * (D + 1); weights += D + 1)
                    {
                        T sum = T.MultiplyAdd(weights[1], a, T.MultiplyAdd(weights[2], b, corner));
                        *to++ = D == 2 ? sum : T.MultiplyAdd(weights[3], c, sum);
                    }
                }
            }
        }
    }

    /// <summary>
    /// The inverse Jacobian of one group of simplices, scaled to an extent of 1 so that nothing overflows at any depth;
    /// then the extent, and the factor from a mean of scaled squared gradients to their integral.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    protected static void Invert<T>(T* edges, int row, T* inverse)
        where T : unmanaged, ILanes<T>
    {
        T extent = 0;
        for (int i = 0; i < D * D; i++)
        {
            extent = T.MaxNative(extent, T.Abs(edges[i * row]));
        }

        T scale = 1 / extent, determinant;
        if (D == 2)
        {
            T ax = scale * edges[0], ay = scale * edges[row], bx = scale * edges[2 * row], by = scale * edges[3 * row];
            determinant = ax * by - ay * bx;
            scale = 1 / determinant;
            (inverse[0], inverse[1], inverse[2], inverse[3]) = (scale * by, -scale * bx, -scale * ay, scale * ax);
        }
        else
        {
            T* a = inverse + 11, b = a + 3, c = b + 3;
            for (int i = 0; i < 9; i++)
            {
                a[i] = scale * edges[i * row];
            }

            Cross(b, c, inverse);
            Cross(c, a, inverse + 3);
            Cross(a, b, inverse + 6);
            determinant = a[0] * inverse[0] + a[1] * inverse[1] + a[2] * inverse[2];

            // Rounding can leave a sliver next to a singular line with no volume.
            scale = KernelFunctions.Reciprocal(determinant);
            for (int i = 0; i < 9; i++)
            {
                inverse[i] *= scale;
            }
        }

        inverse[9] = extent;
        inverse[10] = T.Abs(determinant) * (D == 2 ? 0.5 : extent * (1.0 / 6));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Cross<T>(T* a, T* b, T* product)
        where T : unmanaged, ILanes<T> =>
        (product[0], product[1], product[2]) = (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);

    /// <summary>Moves the points by the polynomial map of each piece, and finds the tangents there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddBulges<T>(int pieces)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, row = capacity / T.Count, plane = pieces / T.Count * count, nodes = rule.Element.NodeCount;
        fixed (double* table = rule.Basis)
        {
            for (int axis = 0; axis < D; axis++)
            {
                for (int group = 0, at = 0; group < pieces / T.Count; group++)
                {
                    T* edges = (T*)geometry + (D + axis) * row + group, first = (T*)bulges + axis * nodes * row + group;
                    double* basis = table;
                    for (int point = 0; point < count; point++, at++)
                    {
                        T step = 0, a = edges[0], b = edges[D * row], c = D == 2 ? 0 : edges[2 * D * row];
                        for (T* node = first + row; node < first + nodes * row; node += row, basis += D + 1)
                        {
                            step = T.MultiplyAdd(basis[0], *node, step);
                            a = T.MultiplyAdd(basis[1], *node, a);
                            b = T.MultiplyAdd(basis[2], *node, b);
                            c = D == 2 ? c : T.MultiplyAdd(basis[3], *node, c);
                        }

                        T* tangent = (T*)tangents + axis * plane + at;
                        ((T*)points)[axis * plane + at] += step;
                        (tangent[0], tangent[D * plane]) = (a, b);
                        if (D == 3)
                        {
                            tangent[2 * D * plane] = c;
                        }
                    }
                }
            }
        }
    }

    /// <summary>Moves the points by the map of the coarse cell, and finds the tangents there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FollowMap<T>(CellMap map, int pieces)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, row = capacity / T.Count, length = pieces * count, plane = length / T.Count;
        map.Move(
            home, new(points, length), new(points + length, length), new(points + 2 * length, D == 2 ? 0 : length),
            new(tangents, D * D * length));
        T* jacobian = stackalloc T[9];
        for (int at = 0; at < plane; at++)
        {
            T* edges = (T*)geometry + D * row + at / count, tangent = (T*)tangents + at;
            for (int i = 0; i < D * D; i++)
            {
                jacobian[i] = tangent[i * plane];
            }

            for (int edge = 0; edge < D; edge++, edges += D * row)
            {
                for (int axis = 0; axis < D; axis++)
                {
                    T sum = T.MultiplyAdd(jacobian[D * axis], edges[0], jacobian[D * axis + 1] * edges[row]);
                    tangent[(edge * D + axis) * plane] =
                        D == 2 ? sum : T.MultiplyAdd(jacobian[D * axis + 2], edges[2 * row], sum);
                }
            }
        }
    }

    /// <summary>Finds the true places of the points of the rule, and on curved pieces the tangents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Locate<T>(int pieces)
        where T : unmanaged, ILanes<T>
    {
        Debug.Assert(pieces % T.Count == 0 && pieces <= capacity && capacity % T.Count == 0);
        PlacePoints<T>(pieces, rule.Points.Places);
        if (map is not null)
        {
            FollowMap<T>(map, pieces);
        }
        else if (bulges is not null)
        {
            AddBulges<T>(pieces);
        }
    }

    /// <summary>Evaluates one component of u and its gradient at the points, into d + 1 planes of samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Sample(LocalFormula component, int number, int pieces)
    {
        int length = pieces * rule.Points.Count, third = D == 2 ? 0 : length;
        double* at = points, u = samples + number * (D + 1) * length;
        Debug.Assert(u + (D + 1) * length <= end);
        component.Gradients(
            home, new(at, length), new(at + length, length), new(at + 2 * length, third),
            new(u, length), new(u + length, length), new(u + 2 * length, length), new(u + 3 * length, third));
    }
}
