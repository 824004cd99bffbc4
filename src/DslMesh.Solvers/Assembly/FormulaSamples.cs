using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Buffers for evaluating a manufactured u at the quadrature points of some cells that share a formula and a home.
/// </summary>
internal sealed class FormulaSamples<TDim>(int capacity)
    where TDim : struct, IDimension
{
    private readonly double[] x = new double[capacity], y = new double[capacity], z = new double[capacity];
    private readonly double[] dx = new double[capacity], dy = new double[capacity], dz = new double[capacity];
    private readonly double[] values = new double[capacity];
    private int count;

    /// <summary>u, or its Laplacian, at a point of the last evaluation.</summary>
    public double this[int point] => values[point];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Gradient(int point) => new(dx[point], dy[point], TDim.Value == 2 ? 0 : dz[point]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public FormulaSamples<TDim> Add(in PlacedCell cell, BasisTable table)
    {
        Point first = cell.Shift + cell.Corners[0], a = cell.Corners[1] - cell.Corners[0], b = cell.Corners[2] - cell.Corners[0];
        Point c = TDim.Value == 2 ? default : cell.Corners[3] - cell.Corners[0];
        Span<double> xs = x.AsSpan(count, table.Count), ys = y.AsSpan(count, xs.Length), zs = z.AsSpan(count, xs.Length);
        double[] points = table.Points;
        for (int i = 0, at = 0; i < xs.Length; i++, at += TDim.Value + 1)
        {
            (double s, double t) = (points[at + 1], points[at + 2]);
            (xs[i], ys[i]) = (first.X + s * a.X + t * b.X, first.Y + s * a.Y + t * b.Y);
            if (TDim.Value == 3)
            {
                double w = points[at + 3];
                (xs[i], ys[i], zs[i]) = (xs[i] + w * c.X, ys[i] + w * c.Y, first.Z + s * a.Z + t * b.Z + w * c.Z);
            }
        }

        count += table.Count;
        return this;
    }

    /// <summary>Evaluates u and its gradient at the points added since the last evaluation.</summary>
    public void FindGradients(LocalFormula formula, Point home)
    {
        formula.Gradients(home, Used(x), Used(y), UsedIn3D(z), Used(values), Used(dx), Used(dy), UsedIn3D(dz));
        count = 0;
    }

    public void FindLaplacians(LocalFormula formula, Point home)
    {
        formula.Laplacians(home, Used(x), Used(y), UsedIn3D(z), Used(values));
        count = 0;
    }

    private Span<double> Used(double[] buffer) => buffer.AsSpan(0, count);

    private Span<double> UsedIn3D(double[] buffer) => buffer.AsSpan(0, TDim.Value == 3 ? count : 0);
}
