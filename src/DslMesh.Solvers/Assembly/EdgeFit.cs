using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>
/// Fits a polynomial to data on a side of a triangle: it has their values at the ends, and their moments up to degree p − 2.
/// Fluxes then keep the order 2p, where equally spaced nodes give p + 1 or p + 2.
/// </summary>
internal static class EdgeFit
{
    private static readonly ConcurrentDictionary<BasisTable, double[]> Known = [];

    /// <summary>For each point of a side's rule, the share of its misfit that each node inside the side must take up.</summary>
    public static double[] Shares(BasisTable table) => Known.GetOrAdd(table, static table =>
    {
        (int[] inner, int nodes) = (table.Nodes[2..], table.Values.Length / table.Count);
        var tests = Matrix<double>.Build.Dense(inner.Length, table.Count, (degree, point) =>
            table.Weights[point] * Math.Cos(degree * Math.Acos(2 * table.Point(point)[table.Nodes[0]] - 1)));
        var basis = Matrix<double>.Build.Dense(table.Count, inner.Length, (point, i) => table.Values[point * nodes + inner[i]]);
        return (tests * basis).Solve(tests).ToColumnMajorArray();
    });
}
