using System.Globalization;
using DslMesh.Tests.Problems;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests;

/// <summary>The table comes from an independent, literal implementation in extended precision.</summary>
public class ReferenceTableTests
{
    public static TheoryData<string> Rows =>
        [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Grading", "grading.tsv")).Skip(1)];

    public static TheoryData<string> KelloggRows => [.. ((IEnumerable<string>)Rows).Where(row => row.StartsWith('k'))];

    [Theory]
    [MemberData(nameof(Rows))]
    public void CountsAndErrorMatch(string row)
    {
        (Mesh coarse, IDecomposition u) = Named(row.Split('\t')[0]);
        Check(row, coarse, u);
    }

    [Theory]
    [MemberData(nameof(KelloggRows))]
    public void KelloggMovedAndTurnedMatchesToo(string row) =>
        Check(row, MeshChecks.Mapped(Domains.Square(), MovedKellogg.Move), new MovedKellogg());

    [Theory]
    [InlineData("lshape", 2.0 / 3)]
    [InlineData("kellogg", 0.1)]
    [InlineData("log", 0.25)]
    public void GammaIsTheSmallestExponentHalvedByALogarithm(string name, double gamma) =>
        Assert.Equal(gamma, Grading.Gamma(Named(name).U), 1e-15);

    private static void Check(string row, Mesh coarse, IDecomposition u)
    {
        double[] figures = [.. row.Split('\t').Skip(1).Select(
            text => text.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((a, b) => a / b))];
        Mesh mesh = Grading.Unified(coarse, u, (int)figures[0], figures[1], figures[2]);
        int deepest = Enumerable.Range(0, mesh.CellCount).Max(mesh.CellLevel);
        Assert.Equal(figures[4..7], (double[])[mesh.CellCount, mesh.VertexCount, deepest]);
        Assert.Equal(1, Error(mesh, u, (int)figures[0]).H1Seminorm / figures[7], 1e-6);
    }
}
