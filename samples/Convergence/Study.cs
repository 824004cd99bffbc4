using DslMesh;

namespace Convergence;

/// <summary>
/// The interpolation error of one function on a series of graded meshes, and on uniform ones of about their size.
/// </summary>
internal sealed class Study
{
    public Study(string name, Mesh coarse, IDecomposition u, int degree, double firstDelta)
    {
        (Name, Degree, OptimalRate) = (name, degree, (double)degree / coarse.Dimension);
        Mesh uniform = coarse;
        for (int step = 0; step < 4; step++)
        {
            Mesh graded = Grading.Unified(coarse, u, degree, firstDelta / Math.Pow(2, step));

            // d bisections halve the size of a cell.
            uniform = uniform.RefineUniformly(
                step > 0 ? coarse.Dimension : (int)Math.Log2((double)graded.CellCount / coarse.CellCount));
            Graded.Add(Measure(graded, u, Graded));
            Uniform.Add(Measure(uniform, u, Uniform));
        }
    }

    public string Name { get; }

    public int Degree { get; }

    public double OptimalRate { get; }

    public List<Result> Graded { get; } = [];

    public List<Result> Uniform { get; } = [];

    private Result Measure(Mesh mesh, IDecomposition u, List<Result> earlier)
    {
        double error = new LagrangeSpace(mesh, Degree).Interpolate(u).ErrorTo(u).H1;
        double? rate = earlier is [.., var last]
            ? Math.Log(last.Error / error) / Math.Log((double)mesh.CellCount / last.Cells)
            : null;
        return new Result(mesh.CellCount, error, rate);
    }

    /// <summary>Since the mesh before, the error has fallen like Cells^(−Rate).</summary>
    public sealed record Result(int Cells, double Error, double? Rate)
    {
        public override string ToString() => FormattableString.Invariant($"{Cells,9} {Error,10:0.000e+00} {Rate,6:F3}");
    }
}
