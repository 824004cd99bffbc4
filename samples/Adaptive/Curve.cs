using System.Diagnostics;
using DslMesh;

namespace AdaptiveSample;

/// <summary>The errors of a series of solutions, and the time that each took, with its mesh.</summary>
internal sealed class Curve
{
    /// <param name="name">The kind of mesh.</param>
    /// <param name="solutions">A lazy series.</param>
    /// <param name="error">Measures a solution; this is not timed.</param>
    /// <param name="isCumulative">Whether a solution needs all those before it.</param>
    public Curve(string name, IEnumerable<LagrangeFunction> solutions, Func<LagrangeFunction, double> error, bool isCumulative)
    {
        // The best of three runs, since the first also compiles the code.
        Result[][] runs = [[.. Run()], [.. Run()], [.. Run()]];
        (Name, Results) = (name, [.. runs[0].Select((result, i) => result with { Seconds = runs.Min(run => run[i].Seconds) })]);

        IEnumerable<Result> Run()
        {
            double seconds = 0;
            var watch = Stopwatch.StartNew();
            foreach (LagrangeFunction uh in solutions)
            {
                seconds = watch.Elapsed.TotalSeconds + (isCumulative ? seconds : 0);
                yield return new Result(uh.Mesh.CellCount, error(uh), seconds);
                watch.Restart();
            }
        }
    }

    public string Name { get; }

    public Result[] Results { get; }

    /// <summary>At the end, the error falls like Cells^(−Rate).</summary>
    public double Rate =>
        Math.Log(Results[^3].Error / Results[^1].Error) / Math.Log((double)Results[^1].Cells / Results[^3].Cells);

    public Result FirstBelow(double error) => Results.First(result => result.Error <= error);

    public sealed record Result(int Cells, double Error, double Seconds);
}
