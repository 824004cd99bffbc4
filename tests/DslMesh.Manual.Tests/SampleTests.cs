using System.Xml.Linq;

namespace DslMesh.Manual.Tests;

public class SampleTests
{
    [Fact]
    public void ConvergenceShowsTheOptimalRatesBesideTheUniformOnes()
    {
        using var run = new SampleRun("Convergence");
        double[][] orders = [.. run.Table.Chunk(4).Select(study => study[^1][^1]).Chunk(2)];
        Assert.Equal([2.0, 2, 2], orders.Select(pair => pair[0]), (a, b) => Math.Abs(a - b) < 0.1);

        // Uniform meshes give γ + d/2 − 1.
        Assert.Equal([2.0 / 3, 0.1, 1], orders.Select(pair => pair[1]), (a, b) => Math.Abs(a - b) < 0.04);
        Assert.All(["convergence.svg", "mesh.svg"],
            name => Assert.Equal("svg", XDocument.Load(run.Written(name)).Root!.Name.LocalName));
    }

    [Fact]
    public void GradedAndAdaptiveSolutionsReachTheErrorWithFarFewerCells()
    {
        using var run = new SampleRun("Adaptive");
        double[][] rows = run.Table;
        Assert.Equal([1.0 / 3, 1, 1], rows.Select(row => row[3]), (a, b) => Math.Abs(a - b) < 0.07);
        Assert.All(rows[1..], row => Assert.InRange(row[0], 1, rows[0][0] / 100));
        Assert.Equal("svg", XDocument.Load(run.Written("adaptive.svg")).Root!.Name.LocalName);
    }

    [Fact]
    public void TheCrackMeetsEachToleranceWithinItsGuarantee()
    {
        using var run = new SampleRun("Crack");
        Assert.Equal(3, run.Table.Length);
        Assert.All(run.Table, row => Assert.InRange(row[2], 0.8 * row[0], row[0]));
        Assert.All(run.Table, row => Assert.InRange(row[3], 0.99 * row[2], 1.2 * row[2]));
    }

    [Fact]
    public void TheLogarithmCostsOnlyTheUniformMeshItsRate()
    {
        using var run = new SampleRun("LogCorner");
        Assert.Contains("1.000000000000", run.Output);
        Assert.Equal(3, run.Table[3][^1], 0.2);
        Assert.Equal(2, run.Table[7][^1], 0.1);
    }

    [Fact]
    public void TheWedgeTakesItsAngleAtRunTime()
    {
        using var run = new SampleRun("Wedge", "200.5", "270", "360");
        Assert.Equal([180 / 200.5, 2.0 / 3, 0.5], run.Table.Select(row => row[1]), (a, b) => Math.Abs(a - b) < 1e-4);

        // The greedy constant of the L-shape.
        Assert.Equal(1.95, run.Table[1][2] * run.Table[1][3], 0.195);
    }

    [Fact]
    public void Nist12MeetsEachToleranceWhereUniformMeshesDoNot()
    {
        using var run = new SampleRun("Nist12");
        Assert.Equal(3, run.Table.Length);
        Assert.All(run.Table, row => Assert.InRange(row[2], 0.8 * row[0], Math.Min(row[0], row[3] / 3)));
    }
}
