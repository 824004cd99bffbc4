using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The rows of the stiffness matrix, for a space's own degree or for the linear functions in it.</summary>
internal sealed unsafe class StiffnessRows<TDim>
    where TDim : struct, IDimension
{
    private readonly Incidence incidence;
    private readonly int[] table;
    private readonly double[] weights, stiffness;
    private readonly int perCell, functions;

    private StiffnessRows(LagrangeSpace space, LagrangeElement element, Incidence incidence, double[] weights)
    {
        (this.incidence, this.weights, table) = (incidence, weights, space.Numbering.CellNodes);
        (perCell, functions, stiffness) = (space.Element.NodeCount, element.NodeCount, SolverBasis.Of(element).Stiffness);
    }

    /// <param name="space">The space.</param>
    /// <param name="degree">The degree of the space, or 1.</param>
    /// <param name="incidence">The cells of each node of the space.</param>
    /// <param name="weights">The <see cref="EdgeWeights"/> of all cells.</param>
    /// <param name="isFixed">The Dirichlet nodes.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SymmetricMatrix Assemble(
        LagrangeSpace space, int degree, Incidence incidence, double[] weights, bool[] isFixed, CancellationToken cancellationToken)
    {
        var rows = new StiffnessRows<TDim>(space, LagrangeElement.Of(TDim.Value, degree), incidence, weights);
        return SymmetricMatrix.Build(degree == 1 ? space.Mesh.VertexCount : space.NodeCount, rows.Fill, isFixed, 0, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int row, RowBuilder builder)
    {
        int edges = EdgeWeights.Count(TDim.Value), count = functions;
        fixed (int* previous = incidence.Previous, allNodes = table)
        fixed (double* allWeights = weights, allMatrices = stiffness)
        {
            foreach (int[] last in incidence.Last)
            {
                for (int place = last[row]; place >= 0; place = previous[place])
                {
                    (uint cell, uint local) = Math.DivRem((uint)place, (uint)perCell);
                    double* w = allWeights + (nint)cell * edges, entry = allMatrices + local * count * edges;
                    builder.Reserve(count);
                    for (int* node = allNodes + (place - local), end = node + count; node < end; node++, entry += edges)
                    {
                        double value = w[0] * entry[0] + w[1] * entry[1] + w[2] * entry[2];
                        builder.Add(*node, TDim.Value == 2 ? value : value + (w[3] * entry[3] + w[4] * entry[4] + w[5] * entry[5]));
                    }
                }
            }
        }
    }
}
