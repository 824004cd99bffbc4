using System.Numerics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// What one edge, face or tetrahedron adds to the maps of the cells that hold it: the product of its barycentric coordinates,
/// times a polynomial in s = λ₁ − λ₀, t = λ₂ − (λ₀ + λ₁)/2 and u = λ₃ − (λ₀ + λ₁ + λ₂)/3, as far as it has these. It vanishes on
/// every side that does not hold the part, so neighbours agree; and the product keeps all digits near a vertex.
/// </summary>
internal sealed class Bulge
{
    // Those of x, then y, then z, each in the order of Powers.
    private readonly double[] coefficients;
    private readonly int count;

    public Bulge(int corners, int degree, ReadOnlySpan<Point> terms)
    {
        (Corners, Degree, count, coefficients) = (corners, degree, terms.Length, new double[3 * terms.Length]);
        for (int i = 0; i < count; i++)
        {
            (coefficients[i], coefficients[count + i], coefficients[2 * count + i]) = terms[i];
        }
    }

    public int Corners { get; }

    /// <summary>The degree of the whole, with the product.</summary>
    public int Degree { get; }

    /// <summary>The powers of s, t and u, in the order of Horner's scheme.</summary>
    public static IEnumerable<(int S, int T, int U)> Powers(int corners, int degree)
    {
        for (int rest = degree - corners, k = corners == 4 ? rest : 0; k >= 0; k--)
        {
            for (int j = corners > 2 ? rest - k : 0; j >= 0; j--)
            {
                for (int i = rest - k - j; i >= 0; i--)
                {
                    yield return (i, j, k);
                }
            }
        }
    }

    /// <summary>s, t and u, and the product. Coordinates that the part does not have are given as 1.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Variables<T>(T a, T b, T c, T d, out T s, out T t, out T u)
        where T : unmanaged, ILanes<T>
    {
        s = b - a;
        t = c - (a + b) * 0.5;
        u = d - (a + b + c) * (1.0 / 3);
        return a * b * (c * d);
    }

    /// <summary>The value at the given barycentric coordinates of the part's corners.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Point At(double a, double b, double c = 1, double d = 1)
    {
        Lanes64 product = Variables<Lanes64>(a, b, c, d, out Lanes64 s, out Lanes64 t, out Lanes64 u);
        return Lanes64.Sum(product)
            * new Point(Lanes64.Sum(Factor(0, s, t, u)), Lanes64.Sum(Factor(1, s, t, u)), Lanes64.Sum(Factor(2, s, t, u)));
    }

    /// <summary>The first coefficient of one component of the polynomial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Leading(int axis) => coefficients[axis * count];

    /// <summary>One component of the polynomial.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Factor<T>(int axis, T s, T t, T u)
        where T : unmanaged, ILanes<T>
    {
        (double[] all, int at, int rest) = (coefficients, axis * count, Degree - Corners);
        T value = default;
        for (int k = Corners == 4 ? rest : 0; k >= 0; k--)
        {
            T plane = default;
            for (int j = Corners > 2 ? rest - k : 0; j >= 0; j--)
            {
                T line = all[at++];
                for (int i = rest - k - j; i > 0; i--)
                {
                    line = T.MultiplyAdd(line, s, all[at++]);
                }

                plane = T.MultiplyAdd(plane, t, line);
            }

            value = T.MultiplyAdd(value, u, plane);
        }

        return value;
    }

    /// <summary>One component of the polynomial, and its derivatives.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Factor<T>(int axis, T s, T t, T u, out T byS, out T byT, out T byU)
        where T : unmanaged, ILanes<T>
    {
        (double[] all, int at, int rest) = (coefficients, axis * count, Degree - Corners);
        T value = byS = byT = byU = default;
        for (int k = Corners == 4 ? rest : 0; k >= 0; k--)
        {
            T plane = default, planeByS = default, planeByT = default;
            for (int j = Corners > 2 ? rest - k : 0; j >= 0; j--)
            {
                T line = all[at++], lineByS = default;
                for (int i = rest - k - j; i > 0; i--)
                {
                    lineByS = T.MultiplyAdd(lineByS, s, line);
                    line = T.MultiplyAdd(line, s, all[at++]);
                }

                planeByS = T.MultiplyAdd(planeByS, t, lineByS);
                planeByT = T.MultiplyAdd(planeByT, t, plane);
                plane = T.MultiplyAdd(plane, t, line);
            }

            byS = T.MultiplyAdd(byS, u, planeByS);
            byT = T.MultiplyAdd(byT, u, planeByT);
            byU = T.MultiplyAdd(byU, u, value);
            value = T.MultiplyAdd(value, u, plane);
        }

        return value;
    }
}

/// <summary>A bulge in a simplex: which of the simplex's corners are its own. <see cref="None"/> fills the rest.</summary>
internal readonly record struct PlacedBulge(Bulge Bulge, int A, int B, int C, int D)
{
    public const int None = 4;

    /// <summary>The bulges of a simplex's edges and faces.</summary>
    /// <param name="vertices">Those of the simplex.</param>
    /// <param name="bulges">All of the mesh.</param>
    /// <param name="withOwn">Whether that of its inside counts too.</param>
    /// <param name="among">The mask of the corners that any bulge has.</param>
    /// <param name="largest">The most corners that any bulge has.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PlacedBulge[] In(
        ReadOnlySpan<int> vertices, Dictionary<MeshPart, Bulge> bulges, bool withOwn, int among = 15, int largest = 4)
    {
        (Found found, int count) = (default, 0);
        foreach (int mask in MeshPart.Masks(vertices.Length)[..^(withOwn ? 0 : 1)])
        {
            if ((mask & among) == mask && BitOperations.PopCount((uint)mask) <= largest && MeshPart.Of(vertices, mask) is var part
                && bulges.TryGetValue(part, out Bulge? bulge))
            {
                found[count++] = new PlacedBulge(
                    bulge, vertices.IndexOf(part.A), vertices.IndexOf(part.B), part.C < 0 ? None : vertices.IndexOf(part.C),
                    part.D < 0 ? None : vertices.IndexOf(part.D));
            }
        }

        return found[..count].ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Point Sum(PlacedBulge[] bulges, ReadOnlySpan<double> at)
    {
        Point sum = default;
        foreach ((Bulge bulge, int a, int b, int c, int d) in bulges)
        {
            sum += bulge.At(at[a], at[b], c == None ? 1 : at[c], d == None ? 1 : at[d]);
        }

        return sum;
    }

    /// <summary>Room for the edges, the faces and the inside of a tetrahedron.</summary>
    [InlineArray(11)]
    private struct Found
    {
        private PlacedBulge first;
    }
}
