using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>An edge, a triangle or a tetrahedron, named by its vertices in rising order; −1 fills the rest.</summary>
internal readonly record struct MeshPart(int A, int B, int C = -1, int D = -1)
{
    public int Count => C < 0 ? 2 : D < 0 ? 3 : 4;

    public int this[int corner] => corner switch { 0 => A, 1 => B, 2 => C, _ => D };

    /// <summary>The part of a cell whose corners are the bits of a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MeshPart Of(ReadOnlySpan<int> cell, int mask)
    {
        Span<int> sorted = [-1, -1, -1, -1];
        for (int corner = 0, count = 0; corner < cell.Length; corner++)
        {
            if ((mask >> corner & 1) != 0)
            {
                int at = count++;
                for (; at > 0 && sorted[at - 1] > cell[corner]; at--)
                {
                    sorted[at] = sorted[at - 1];
                }

                sorted[at] = cell[corner];
            }
        }

        return new MeshPart(sorted[0], sorted[1], sorted[2], sorted[3]);
    }

    /// <summary>The side of a cell that lies opposite a corner.</summary>
    public static MeshPart Side(ReadOnlySpan<int> cell, int side) => Of(cell, ~(1 << side));

    /// <summary>The masks of the edges, then the faces, then the whole of a simplex with so many corners.</summary>
    public static ReadOnlySpan<byte> Masks(int corners) =>
        corners == 2 ? [3] : corners == 3 ? [3, 5, 6, 7] : [3, 5, 6, 9, 10, 12, 7, 11, 13, 14, 15];

    // Tables ask for these before the JIT has optimised those that a record brings.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Equals(MeshPart other) => A == other.A && B == other.B && C == other.C && D == other.D;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int GetHashCode() => (((((A * 0x2F0B4A87) + B) * 0x2F0B4A87) + C) * 0x2F0B4A87) + D;

    public int[] Vertices() => Count == 2 ? [A, B] : Count == 3 ? [A, B, C] : [A, B, C, D];

    public MeshPart[] Edges() => Count == 2 ? [this] : [new(A, B), new(A, C), new(B, C)];
}
