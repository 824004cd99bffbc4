using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Integrates over the patch in each lane. Gradients have its radius as the unit of length.</summary>
internal sealed unsafe class PatchNorms<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PatchLanes<T> patches;
    private readonly ReferenceIntegrals integrals;
    private readonly int dimension, count;
    private readonly T* edges, gradients, squares, slopes;

    public PatchNorms(PatchLanes<T> patches, ReferenceIntegrals integrals)
    {
        (this.patches, this.integrals, dimension) = (patches, integrals, patches.Dimension);
        count = integrals.Derivatives.Length / dimension;
        edges = patches.Arena.Take(9);
        gradients = patches.Arena.Take(9);
        squares = patches.Arena.Take(6);
        slopes = patches.Arena.Take(3 * count);
    }

    /// <summary>Takes the root mean square of a gradient to its L² norm.</summary>
    public T Weight { get; private set; }

    /// <summary>The largest gradient of a variable.</summary>
    public T Steepest { get; private set; }

    /// <summary>
    /// Up to the order, the root mean square of the n-th power of the distance from the centre is below this^n.
    /// </summary>
    public T Spread { get; private set; }

    /// <summary>Follows <see cref="PatchLanes{T}.Prepare"/>.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Prepare()
    {
        T scale = 1 / patches.Radius, steepest = 0;
        for (int i = 0; i < 9; i++)
        {
            edges[i] = dimension == 2 && i == 8 ? 1 : scale * patches.Edges[i];
        }

        for (int k = 0; k < 3; k++)
        {
            T* a = edges + (3 * ((k + 1) % 3)), b = edges + (3 * ((k + 2) % 3)), normal = gradients + (3 * k);
            normal[0] = (a[1] * b[2]) - (a[2] * b[1]);
            normal[1] = (a[2] * b[0]) - (a[0] * b[2]);
            normal[2] = (a[0] * b[1]) - (a[1] * b[0]);
            steepest = k < dimension ? T.MaxNative(steepest, Dot(normal, normal)) : steepest;
        }

        // The volume itself would underflow in a deep tetrahedron.
        T determinant = T.Abs(Dot(edges, gradients)), inverse = 1 / determinant;
        Weight = T.Sqrt(dimension == 2 ? 0.5 * determinant : 1.0 / 6 * determinant * patches.Radius);
        Steepest = inverse * T.Sqrt(steepest);
        for (int i = 0; i < 9; i++)
        {
            gradients[i] *= inverse;
        }

        FindSpread();
    }

    /// <summary>The root mean square of the gradient of a polynomial, given a size near that of its coefficients.</summary>
    [MethodImpl(Lanes.Compiled)]
    public T Seminorm(T* terms, T size)
    {
        // Scaling keeps the squares from underflow and overflow.
        T scale = 1 / size;
        ReadOnlySpan<(int From, double Factor)> derivatives = integrals.Derivatives;
        T ax = gradients[0], ay = gradients[1], az = gradients[2], bx = gradients[3], by = gradients[4], bz = gradients[5];
        T cx = gradients[6], cy = gradients[7], cz = gradients[8];
        T* slope = slopes;
        for (int i = 0; i < count; i++, slope += 3)
        {
            T a = Slope(derivatives[i], terms, scale), b = Slope(derivatives[count + i], terms, scale);
            T x = T.MultiplyAdd(b, bx, a * ax), y = T.MultiplyAdd(b, by, a * ay), z = T.MultiplyAdd(b, bz, a * az);
            if (dimension == 3)
            {
                T c = Slope(derivatives[2 * count + i], terms, scale);
                x = T.MultiplyAdd(c, cx, x);
                y = T.MultiplyAdd(c, cy, y);
                z = T.MultiplyAdd(c, cz, z);
            }

            slope[0] = x;
            slope[1] = y;
            slope[2] = z;
        }

        return size * T.Sqrt(MeanSquare());
    }

    [MethodImpl(Lanes.Inline)]
    private static T Slope((int From, double Factor) derivative, T* terms, T scale) =>
        derivative.Factor * (scale * terms[derivative.From]);

    [MethodImpl(Lanes.Inline)]
    private static T Dot(T* a, T* b) => T.MultiplyAdd(a[0], b[0], T.MultiplyAdd(a[1], b[1], a[2] * b[2]));

    /// <summary>Of the slopes. Two rows of the matrix at a time share their loads.</summary>
    [MethodImpl(Lanes.Compiled)]
    private T MeanSquare()
    {
        T sum = 0;
        fixed (double* triangle = integrals.Triangle)
        {
            double* upper = triangle;
            T* row = slopes;
            for (nint length = count; length > 0; upper += (2 * length) - 1, length -= 2, row += 6)
            {
                T x = *upper * row[0], y = *upper * row[1], z = *upper * row[2], a = 0, b = 0, c = 0;
                T* slope = row + 3;
                for (nint i = 1; i < length; i++, slope += 3)
                {
                    T first = upper[i], second = upper[length - 1 + i], alongX = slope[0], alongY = slope[1], alongZ = slope[2];
                    x = T.MultiplyAdd(first, alongX, x);
                    y = T.MultiplyAdd(first, alongY, y);
                    z = T.MultiplyAdd(first, alongZ, z);
                    a = T.MultiplyAdd(second, alongX, a);
                    b = T.MultiplyAdd(second, alongY, b);
                    c = T.MultiplyAdd(second, alongZ, c);
                }

                sum += T.MultiplyAdd(x, x, T.MultiplyAdd(y, y, z * z)) + T.MultiplyAdd(a, a, T.MultiplyAdd(b, b, c * c));
            }
        }

        return sum;
    }

    /// <summary>From the highest power, which bounds the others by Hölder's inequality.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void FindSpread()
    {
        (Monomials monomials, int order) = (integrals.Monomials, integrals.Monomials.Order);
        for (int j = 0; j < dimension; j++)
        {
            for (int k = j; k < dimension; k++)
            {
                squares[monomials.Products[1 + j][1 + k] - 1 - dimension] =
                    (j == k ? 1 : 2) * Dot(edges + (3 * j), edges + (3 * k));
            }
        }

        T mean = 0, a = squares[0], b = squares[1], c = squares[2], d = squares[3], e = squares[4], f = squares[5];
        fixed (double* table = integrals.Squares)
        {
            nint weight = dimension == 2 ? 3 : 6;
            for (double* point = table, end = table + integrals.Squares.Length; point < end; point += weight + 1)
            {
                T square = T.MultiplyAdd(point[0], a, T.MultiplyAdd(point[1], b, point[2] * c));
                square = weight == 3 ? square : square + T.MultiplyAdd(point[3], d, T.MultiplyAdd(point[4], e, point[5] * f));
                T power = (order & 1) == 0 ? point[weight] : point[weight] * square;
                square *= square;
                for (int n = order >> 1; n > 1; n--)
                {
                    power *= square;
                }

                mean = T.MultiplyAdd(power, square, mean);
            }
        }

        Spread = Lanes.Pow(mean, (T)(0.5 / order));
    }
}
