using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>∫ a |∇u|² of a finite element function, cell by cell, so that nothing cancels.</summary>
internal static class EnergyIntegral
{
    public static double Of<TDim>(LagrangeFunction function, CellCoefficients coefficients, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        BasisTable table = BasisTable.InCell(function.Space.Element, 2 * function.Space.Degree - 2);
        return CellChunks.Sum(function.Mesh, () => new double[table.Nodes.Length], Sum, cancellationToken);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double Sum(double[] local, CellChunk chunk)
        {
            Span<double> weights = stackalloc double[EdgeWeights.Count(TDim.Value)];
            double sum = 0;
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                ReadOnlySpan<int> nodes = function.Space.CellNodes(cell);
                function.Mesh.CornersFrom<TDim>(nodes, function.Mesh.Anchors[nodes[0]], out Simplex corners);
                EdgeWeights.Of<TDim>(corners, coefficients[cell], weights);
                Spans.Gather(function.NodalValues, nodes, local, less: function.NodalValues[nodes[0]]);
                for (int point = 0; point < table.Count; point++)
                {
                    Point slopes = Spans.Dots<TDim>(local, table.Slopes.AsSpan(point * TDim.Value * local.Length));
                    sum += table.Weights[point] * Point.Dot(slopes, EdgeWeights.Apply<TDim>(weights, slopes));
                }
            }

            return sum;
        }
    }
}
