using MathNet.Numerics.Integration;

namespace DslMesh.Tests;

/// <summary>The interpolation error on a straight 2D mesh, without the product's integrator.</summary>
internal static class BruteForce
{
    /// <summary>
    /// Gauss products in every triangle, collapsed at its corner nearest to the origin, in 200 layers if that is the origin.
    /// </summary>
    public static ErrorNorms Error(Mesh mesh, IDecomposition u, int degree, int points)
    {
        LagrangeFunction uh = new LagrangeSpace(mesh, degree).Interpolate(u);
        var gauss = new GaussLegendreRule(0, 1, points);
        int nodes = uh.Space.Element.NodeCount;
        double[] basis = new double[nodes], slopes = new double[2 * nodes], at = new double[3];
        double valueSum = 0, gradientSum = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Simplex corners = mesh.CornersFrom(cell, default), gradients = corners.BarycentricGradients(2);
            int apex = Enumerable.Range(0, 3).MinBy(corner => corners[corner].Length),
                layers = corners[apex] == default ? 200 : 1;
            for (int n = 0; n < layers * points * points; n++)
            {
                (int layer, int i, int j) = (n / points / points, n / points % points, n % points);
                double outer = Math.ScaleB(1, -layer), width = layers == 1 ? 1 : outer / 2,
                    t = outer - width * gauss.GetAbscissa(i);
                (at[apex], at[(apex + 1) % 3], at[(apex + 2) % 3]) =
                    (1 - t, t * gauss.GetAbscissa(j), t * (1 - gauss.GetAbscissa(j)));
                uh.Space.Element.Evaluate(at, basis, slopes);
                (double error, Point slope) = (u.Value(corners.At(at)), u.Gradient(corners.At(at)));
                for (int node = 0; node < nodes; node++)
                {
                    double value = uh.Values[uh.Space.CellNodes(cell)[node]];
                    error -= value * basis[node];
                    slope -= value * (slopes[node] * gradients[1] + slopes[nodes + node] * gradients[2]);
                }

                double weight = 2 * mesh.CellVolume(cell) * t * width * gauss.GetWeight(i) * gauss.GetWeight(j);
                (valueSum, gradientSum) = (valueSum + weight * error * error, gradientSum + weight * Point.Dot(slope, slope));
            }
        }

        return new(Math.Sqrt(valueSum), Math.Sqrt(gradientSum));
    }
}
