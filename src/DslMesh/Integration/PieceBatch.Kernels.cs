using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The vector code.
internal sealed unsafe partial class PieceBatch<TDim>
{
    /// <summary>The coordinates of the quadrature points: for each axis, group of lanes and point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlacePoints<T>(int pieces)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, row = capacity / T.Count;
        var to = (T*)points;
        fixed (double* barycentric = rule.Points.Barycentric(0))
        {
            for (int axis = 0; axis < D; axis++)
            {
                for (T* from = (T*)geometry + axis * row, end = from + pieces / T.Count; from < end; from++)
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
    private static void Invert<T>(T* edges, int row, T* inverse)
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
            scale = 1 / determinant;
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

    /// <summary>
    /// Sums the squared errors of one group, and leaves the scaled error of the gradient in place of the gradient.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sum<T>(int group, nint plane, T* inverse)
        where T : unmanaged, ILanes<T>
    {
        nint row = capacity / T.Count;
        T* values = (T*)nodal + group, last = values + nodes * row, u = (T*)samples + group * rule.Points.Count;
        T valueSum = 0, gradientSum = 0, extent = inverse[9];
        fixed (double* table = rule.Basis)
        {
            double* basis = table;
            foreach (double weight in rule.Points.Weights)
            {
                T value = 0, a = 0, b = 0, c = 0;
                for (T* node = values + row; node < last; node += row, basis += D + 1)
                {
                    value = T.MultiplyAdd(basis[0], *node, value);
                    a = T.MultiplyAdd(basis[1], *node, a);
                    b = T.MultiplyAdd(basis[2], *node, b);
                    c = D == 2 ? c : T.MultiplyAdd(basis[3], *node, c);
                }

                T square = 0, error = *u - *values - value;
                for (int axis = 0; axis < TDim.Value; axis++)
                {
                    T slope = T.MultiplyAdd(a, inverse[axis], b * inverse[D + axis]);
                    slope = extent * u[(axis + 1) * plane] - (D == 2 ? slope : T.MultiplyAdd(c, inverse[6 + axis], slope));
                    u[(axis + 1) * plane] = slope;
                    square = T.MultiplyAdd(slope, slope, square);
                }

                valueSum = T.MultiplyAdd(weight * error, error, valueSum);
                gradientSum = T.MultiplyAdd(weight, square, gradientSum);
                u++;
            }
        }

        ((T*)results)[group] = valueSum * inverse[10] * extent * extent;
        ((T*)results)[row + group] = gradientSum * inverse[10];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FindRoughness<T>(int group, nint plane, T* inverse)
        where T : unmanaged, ILanes<T>
    {
        int count = rule.Points.Count, row = capacity / T.Count;
        T* errors = (T*)samples + group * count + plane;
        T smooth = 0;
        fixed (double* table = rule.Projection)
        {
            for (double* weights = table; weights < table + nodes * count; weights += count)
            {
                T a = 0, b = 0, c = 0;
                for (nint point = 0; point < count; point++)
                {
                    a = T.MultiplyAdd(weights[point], errors[point], a);
                    b = T.MultiplyAdd(weights[point], errors[plane + point], b);
                    c = D == 2 ? c : T.MultiplyAdd(weights[point], errors[2 * plane + point], c);
                }

                smooth += a * a + b * b + c * c;
            }
        }

        ((T*)results)[2 * row + group] = T.Abs(((T*)results)[row + group] - smooth * inverse[10]);
    }

    private readonly struct Kernel(PieceBatch<TDim> batch, LocalFormula formula, Point home, int pieces) : ILaneKernel
    {
        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            int length = pieces * batch.rule.Points.Count, third = D == 2 ? 0 : length, row = batch.capacity / T.Count;
            double* at = batch.points, u = batch.samples;
            batch.PlacePoints<T>(pieces);
            formula.Gradients(
                home, new(at, length), new(at + length, length), new(at + 2 * length, third),
                new(u, length), new(u + length, length), new(u + 2 * length, length), new(u + 3 * length, third));

            T* inverse = stackalloc T[20];
            for (int group = 0; group < pieces / T.Count; group++)
            {
                Invert((T*)batch.geometry + D * row + group, row, inverse);
                batch.Sum(group, length / T.Count, inverse);
                if (batch.rule.Projection.Length > 0)
                {
                    batch.FindRoughness(group, length / T.Count, inverse);
                }
            }
        }
    }
}
