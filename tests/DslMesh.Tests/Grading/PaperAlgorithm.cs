using MathNet.Numerics.LinearAlgebra;

namespace DslMesh.Tests;

/// <summary>The two loops of Gaspoz and Morin, word for word.</summary>
internal sealed class PaperAlgorithm(int d, int p, double delta, double gamma, params Point[] points)
{
    private readonly Dictionary<LiteralMesh.Cell, double> distances = [];

    public int K
    {
        get
        {
            int k = 0;
            while (Exceeds(Math.Pow(2, -(k + 1) * (2 * gamma + d - 2) / (2 * p + d)), delta))
            {
                k++;
            }

            return k;
        }
    }

    public static bool Exceeds(double a, double b) => a > b * (1 + 1e-12);

    /// <summary>The nearest point of a simplex lies inside one of its faces, where it solves a least-squares problem.</summary>
    public static double Distance(Point[] corners, Point point)
    {
        double best = corners.Min(corner => (corner - point).Length);
        for (int mask = 3; mask < 1 << corners.Length; mask++)
        {
            Vector<double>[] face = [.. corners.Where((_, i) => (mask >> i & 1) == 1).Select(c => c - point)
                .Select(c => Vector<double>.Build.Dense([c.X, c.Y, c.Z]))];
            if (face.Length > 1)
            {
                Matrix<double> edges = Matrix<double>.Build.DenseOfColumnVectors(face.Skip(1).Select(corner => corner - face[0]));
                Vector<double> weights = edges.TransposeThisAndMultiply(edges).Solve(edges.TransposeThisAndMultiply(-face[0]));
                best = weights.Minimum() >= 0 && weights.Sum() <= 1 ? Math.Min(best, (face[0] + edges * weights).L2Norm()) : best;
            }
        }

        return best;
    }

    public double Radius(int ring) => Math.Pow(2, -(double)ring / d);

    public double Size(int ring) => delta * Math.Pow(2, 2 * ring * (gamma - p - 1) / (d * (2 * p + d)));

    public LiteralMesh Run(Mesh coarse)
    {
        var mesh = new LiteralMesh(coarse);
        while (mesh.Refine(cell => Exceeds(cell.Size, delta)))
        {
        }

        for (int ring = 1; ring <= d * (K + 1) - 1; ring++)
        {
            mesh.Refine(cell => Exceeds(cell.Size, Size(ring)) && !Exceeds(DistanceOf(mesh, cell), Radius(ring)));
        }

        return mesh;
    }

    private double DistanceOf(LiteralMesh mesh, LiteralMesh.Cell cell) => distances.TryGetValue(cell, out double known)
        ? known
        : distances[cell] = points.Min(point => Distance(mesh.Corners(cell), point));
}
