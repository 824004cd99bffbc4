using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A cell's shape and coefficient as one number for each edge kl, w = −a·|T|·∇λₖ·∇λₗ. Then ∫ a ∇u·∇v is the sum over the edges of
/// w times the mean of the product of the two derivatives along the edge. The edges are 01, 02, 12, and in 3D 03, 13, 23.
/// </summary>
internal static class EdgeWeights
{
    public static int Count(int dimension) => 3 * (dimension - 1);

    public static (int From, int To) Ends(int edge) => edge < 3 ? (edge / 2, edge == 0 ? 1 : 2) : (edge - 3, 3);

    /// <summary>The weights of each cell in turn.</summary>
    public static double[] OfMesh<TDim>(Mesh mesh, CellCoefficients coefficients, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        double[] weights = LargeArray.Uninitialized<double>(mesh.CellCount * Count(TDim.Value));
        CellChunks.For(mesh, chunk => Fill<TDim>(mesh, coefficients, chunk, weights), cancellationToken);
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Of<TDim>(in Simplex corners, double coefficient, Span<double> weights)
        where TDim : struct, IDimension
    {
        double extent = corners.Extent(TDim.Value), scale = 1 / extent;
        Point a = scale * (corners[1] - corners[0]), b = scale * (corners[2] - corners[0]);
        if (TDim.Value == 2)
        {
            // Half the cotangent of the opposite angle.
            Point c = scale * (corners[2] - corners[1]);
            double half = 0.5 * coefficient / Math.Abs(a.X * b.Y - a.Y * b.X);
            (weights[2], weights[1], weights[0]) =
                (half * (a.X * b.X + a.Y * b.Y), -half * (a.X * c.X + a.Y * c.Y), half * (b.X * c.X + b.Y * c.Y));
            return;
        }

        Point d = scale * (corners[3] - corners[0]);
        Point n1 = Point.Cross(b, d), n2 = Point.Cross(d, a), n3 = Point.Cross(a, b), n0 = Point.Cross(d - a, b - a);
        double factor = -coefficient * extent / (6 * Math.Abs(Point.Dot(a, n1)));
        (weights[5], weights[4], weights[3]) =
            (factor * Point.Dot(n2, n3), factor * Point.Dot(n1, n3), factor * Point.Dot(n0, n3));
        (weights[2], weights[1], weights[0]) =
            (factor * Point.Dot(n1, n2), factor * Point.Dot(n0, n2), factor * Point.Dot(n0, n1));
    }

    /// <summary>
    /// Takes a function's derivatives along the edges from corner 0 to what multiplies those of the other function.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Apply<TDim>(ReadOnlySpan<double> weights, Point slopes)
        where TDim : struct, IDimension
    {
        double xy = weights[2] * (slopes.X - slopes.Y);
        if (TDim.Value == 2)
        {
            return new Point(weights[0] * slopes.X + xy, weights[1] * slopes.Y - xy);
        }

        double xz = weights[4] * (slopes.X - slopes.Z), yz = weights[5] * (slopes.Y - slopes.Z);
        return new Point(weights[0] * slopes.X + xy + xz, weights[1] * slopes.Y - xy + yz, weights[3] * slopes.Z - xz - yz);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill<TDim>(Mesh mesh, CellCoefficients coefficients, CellChunk chunk, double[] weights)
        where TDim : struct, IDimension
    {
        for (int cell = chunk.Start, edges = Count(TDim.Value); cell < chunk.End; cell++)
        {
            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            mesh.CornersFrom<TDim>(vertices, mesh.Anchors[vertices[0]], out Simplex corners);
            Of<TDim>(corners, coefficients[cell], weights.AsSpan(cell * edges, edges));
        }
    }
}
