using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// b − A·x, cell by cell, from the differences of x within each. The rows of the assembled matrix add up to 0 only within
/// rounding, which acts as a false source in proportion to a·u; this residual has none.
/// </summary>
internal static class CellResiduals
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of<TDim>(LinearSystem system, CellCoefficients coefficients, double[] unknowns, double[] residual)
        where TDim : struct, IDimension
    {
        (LagrangeSpace space, Mesh mesh, int edges) = (system.Space, system.Space.Mesh, EdgeWeights.Count(TDim.Value));
        (SolverBasis basis, int perCell) = (SolverBasis.Of(space.Element), space.Element.NodeCount);
        double[] one = [.. basis.Hats.Chunk(TDim.Value + 1).Select(hats => hats.Sum())];
        Span<double> weights = stackalloc double[edges], factors = stackalloc double[perCell * edges];
        residual.AsSpan().Clear();
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            mesh.CornersFrom<TDim>(nodes, mesh.Anchors[nodes[0]], out Simplex corners);
            EdgeWeights.Of<TDim>(corners, coefficients[cell], weights);
            for (int node = 0, at = 0; node < perCell; node++)
            {
                double difference = unknowns[nodes[node]] - unknowns[nodes[0]] * one[node];
                foreach (double weight in weights)
                {
                    factors[at++] = weight * difference;
                }
            }

            for (int node = 0; node < perCell; node++)
            {
                residual[nodes[node]] += Spans.Dot(factors, basis.Stiffness.AsSpan(node * factors.Length));
            }
        }

        system.SubtractFromLoad(residual);
    }
}
