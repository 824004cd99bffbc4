using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>Two to four vertex numbers, compared without regard to their order.</summary>
internal readonly record struct VertexSet(int A, int B, int C, int D)
{
    /// <summary>
    /// The vertices, but for the one at the place <paramref name="without"/>, which leaves that side of a cell.
    /// </summary>
    public static VertexSet Of(ReadOnlySpan<int> vertices, int without = -1)
    {
        (int a, int b, int c, int d) = Sorted(At(vertices, 0), At(vertices, 1), At(vertices, 2), At(vertices, 3));
        return new VertexSet(a, b, c, d);

        int At(ReadOnlySpan<int> list, int i) => i < list.Length && i != without ? list[i] : int.MaxValue;
    }

    /// <summary>Sorts two numbers whose difference fits their type, without a branch that would be mispredicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Low, T High) Sorted<T>(T a, T b)
        where T : IBinaryInteger<T>, ISignedNumber<T>
    {
        T excess = (a - b) & ~((a - b) >> (8 * Unsafe.SizeOf<T>() - 1));
        return (a - excess, b + excess);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T, T, T, T) Sorted<T>(T a, T b, T c, T d)
        where T : IBinaryInteger<T>, ISignedNumber<T>
    {
        ((a, b), (c, d)) = (Sorted(a, b), Sorted(c, d));
        ((a, c), (b, d)) = (Sorted(a, c), Sorted(b, d));
        (b, c) = Sorted(b, c);
        return (a, b, c, d);
    }

    /// <summary>The same for a kernel, in one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<uint> Sorted(Vector128<uint> v)
    {
        v = Exchanged(v, Vector128.Shuffle(v, Vector128.Create(1u, 0, 3, 2)), Vector128.Create(~0u, 0, ~0u, 0));
        v = Exchanged(v, Vector128.Shuffle(v, Vector128.Create(2u, 3, 0, 1)), Vector128.Create(~0u, ~0u, 0, 0));
        return Exchanged(v, Vector128.Shuffle(v, Vector128.Create(0u, 2, 1, 3)), Vector128.Create(~0u, ~0u, 0, 0));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<uint> Exchanged(Vector128<uint> own, Vector128<uint> other, Vector128<uint> takesLower) =>
            Vector128.ConditionalSelect(takesLower, Vector128.Min(own, other), Vector128.Max(own, other));
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(A, B, C, D);
}
