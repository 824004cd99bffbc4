using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Corrects the residual indicator of a long tetrahedron, in which the error varies across the cell.</summary>
internal static class LongCells
{
    /// <summary>1 for a round cell. A jump counts with the root of the length, and the inner residual with the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Factor(Mesh mesh, int cell)
    {
        if (mesh.Dimension == 2 || !mesh.IsCoarse)
        {
            return 1;
        }

        (Simplex corners, double shortest) = (mesh.Coarse.Corners(cell), double.PositiveInfinity);
        for (int to = 1; to < 4; to++)
        {
            for (int from = 0; from < to; from++)
            {
                shortest = Math.Min(shortest, (corners[to] - corners[from]).Length);
            }
        }

        double ratio = 1.2 * shortest / mesh.Coarse.Sizes[cell];
        return ratio >= 1 ? 1 : Math.Pow(ratio, 0.75);
    }
}
