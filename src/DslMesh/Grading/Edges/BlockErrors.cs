using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The errors to expect of blocks, once a pattern has cut them.</summary>
internal abstract class BlockErrors(int degree) : ICellErrors<Dim3>
{
    /// <summary>The error grows with this power of the longer edges, times p, since a flat cell also has large angles.</summary>
    private const double ShapePower = 1.3;

    /// <summary>A Galerkin solution gains less over the interpolant in a regular pattern than among bisected cells.</summary>
    private const double Regularity = 1.2;

    /// <summary>The sum of the squared edges of a good cell of volume 1.</summary>
    private const double GoodSquares = 30;

    /// <summary>The parts into which each edge of a block will be cut. Errors are given times its power 2p.</summary>
    public int Divisions { get; set; } = 1;

    /// <summary>What divides the error of a block with layers, since it comes to more cells than another.</summary>
    public double CostOfLayers { get; set; } = 1;

    protected int Degree => degree;

    public abstract void Compute(Bisector<Dim3> mesh, List<int> cells, CellError[] errors);

    /// <summary>For each vertex of the blocks, how strongly it draws the cuts toward itself; null for even cuts.</summary>
    public virtual double[]? Pulls(Mesh blocks, int divisions) => null;

    /// <summary>
    /// What the shape of a block does to its squared error. Some of its cells are like it; the others share a diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected double ShapeFactor(in Simplex corners, double size, int divisions)
    {
        if (size < 1e-12 * corners[0].MaxNorm)
        {
            // Its coordinates no longer show its shape.
            return 1;
        }

        (double first, double second, double third) = (Pair(corners, 1, 2, 3), Pair(corners, 2, 1, 3), Pair(corners, 3, 1, 2));
        double own = first + second + third, inner = 2 * own - 2.5 * Math.Max(first, Math.Max(second, third));
        double share = 2.0 / 3 * (1 - 1.0 / (divisions * divisions)), good = GoodSquares * size * size;
        return (1 - share) * Math.Pow(own / good, ShapePower * degree)
            + (share == 0 ? 0 : Regularity * share * Math.Pow(inner / good, ShapePower * degree));

        static double Pair(in Simplex v, int a, int b, int c) =>
            Point.Dot(v[0] - v[a], v[0] - v[a]) + Point.Dot(v[b] - v[c], v[b] - v[c]);
    }
}
