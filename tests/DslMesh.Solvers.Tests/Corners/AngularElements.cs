using System.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;

namespace DslMesh.Solvers.Tests;

/// <summary>
/// Exponents as the eigenvalues of a quadratic problem from elements of high degree in θ. It knows only the material law, so it
/// shares nothing with the search that it checks.
/// </summary>
internal static class AngularElements
{
    /// <summary>The flux of a gradient, both with one row for each component.</summary>
    public delegate double[,] Law(double[,] gradient);

    /// <summary>The eigenvalues with a positive real part, rising.</summary>
    public static Complex[] Exponents(
        int components, double start, (double Angle, Law Law)[] sectors, (Hold First, Hold Last)? ends, int degree)
    {
        // An element for each sector, with a hat at each end and bubbles between.
        int nodes = sectors.Length * degree + (ends is null ? 0 : 1), size = components * nodes;
        Matrix<double> squared = Zero(size), linear = Zero(size), constant = Zero(size);
        var rule = new GaussLegendreRule(-1, 1, degree + 12);
        double from = start;
        for (int s = 0; s < sectors.Length; from += sectors[s++].Angle)
        {
            for (int q = 0; q < rule.Order; q++)
            {
                (double t, double half) = (rule.Abscissas[q], sectors[s].Angle / 2);
                double theta = from + half * (t + 1), weight = half * rule.Weights[q];
                double[] ray = [Cos(theta), Sin(theta)], turn = [-Sin(theta), Cos(theta)];
                (double Value, double Slope)[] shapes = [.. Enumerable.Range(0, degree + 1).Select(k => Shape(k, degree, t))];
                for (int a = 0; a < components; a++)
                {
                    for (int b = 0; b < components; b++)
                    {
                        double rr = Form(ray, ray), rt = Form(ray, turn), tr = Form(turn, ray), tt = Form(turn, turn);
                        for (int k = 0; k < shapes.Length * shapes.Length; k++)
                        {
                            (int i, int j) = DivRem(k, shapes.Length);
                            (int row, int column) = (Place(i) + a, Place(j) + b);
                            ((double v, double dv), (double u, double du)) = (shapes[i], shapes[j]);
                            squared[row, column] -= weight * rr * u * v;
                            linear[row, column] += weight * (tr * dv * u - rt * v * du) / half;
                            constant[row, column] += weight * tt * du * dv / (half * half);
                        }

                        double Form(double[] test, double[] trial)
                        {
                            double[,] gradient = new double[components, 2];
                            (gradient[b, 0], gradient[b, 1]) = (trial[0], trial[1]);
                            double[,] flux = sectors[s].Law(gradient);
                            return flux[a, 0] * test[0] + flux[a, 1] * test[1];
                        }
                    }
                }

                int Place(int k) => (s * degree + k) % nodes * components;
            }
        }

        Matrix<double> free = Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, nodes).SelectMany(node =>
            FreeDirections(
                    components, ends is null ? Hold.None : node == 0 ? ends.Value.First : node == nodes - 1 ? ends.Value.Last
                        : Hold.None,
                    node == 0 ? start : from)
                .Select(direction =>
                    Enumerable.Range(0, size).Select(i => i / components == node ? direction[i % components] : 0).ToArray())));
        Matrix<double> inverse = -(free.Transpose() * squared * free).Inverse() * free.Transpose();
        Matrix<double> companion = Zero(free.ColumnCount).Append(Matrix<double>.Build.DenseIdentity(free.ColumnCount))
            .Stack((inverse * constant * free).Append(inverse * linear * free));
        return [.. companion.Evd().EigenValues.Where(value => value.Real > 1e-4).OrderBy(value => value.Real)];
    }

    public static Law Hooke(double shear, double lame) => g => new[,]
    {
        { 2 * shear * g[0, 0] + lame * (g[0, 0] + g[1, 1]), shear * (g[0, 1] + g[1, 0]) },
        { shear * (g[0, 1] + g[1, 0]), 2 * shear * g[1, 1] + lame * (g[0, 0] + g[1, 1]) },
    };

    public static Law Fourier(double xx, double yy, double xy) =>
        g => new[,] { { xx * g[0, 0] + xy * g[0, 1], xy * g[0, 0] + yy * g[0, 1] } };

    private static Matrix<double> Zero(int size) => Matrix<double>.Build.Dense(size, size);

    private static double[][] FreeDirections(int components, Hold hold, double angle) => hold switch
    {
        Hold.None => components == 1 ? [[1]] : [[1, 0], [0, 1]],
        Hold.Normal => [[Cos(angle), Sin(angle)]],
        Hold.Tangent => [[-Sin(angle), Cos(angle)]],
        Hold.X => [[0, 1]],
        Hold.Y => [[1, 0]],
        _ => [],
    };

    private static (double Value, double Slope) Shape(int k, int degree, double t) =>
        k == 0 ? ((1 - t) / 2, -0.5)
        : k == degree ? ((1 + t) / 2, 0.5)
        : (Cos((k + 1) * Acos(t)) - Cos((k - 1) * Acos(t)),
            ((k + 1) * Sin((k + 1) * Acos(t)) - (k - 1) * Sin((k - 1) * Acos(t))) / Sqrt(1 - t * t));
}
