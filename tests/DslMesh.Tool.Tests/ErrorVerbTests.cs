using System.Text.Json;

namespace DslMesh.Tool.Tests;

public class ErrorVerbTests : CommandTests
{
    private const string Corner = "r^(2/3)*sin(2*theta/3)", Study = $"error ./0.vtu ./1.vtu --exact {Corner}";

    private static readonly IDecomposition U = TextFormula.Parse(Corner).ToDecomposition(2, default, 0);

    [Fact]
    public void TheJsonHasTheErrorsAndTheOrders()
    {
        LagrangeFunction fine = GivenInterpolants(degree: 2);
        JsonElement json = Json(Study), first = json.GetProperty("solutions")[0], last = json.GetProperty("solutions")[1];
        Assert.Equal(
            (PathOf("1.vtu"), fine.Mesh.CellCount, 2),
            (last.GetProperty("file").GetString(), last.GetProperty("cells").GetInt32(), last.GetProperty("degree").GetInt32()));
        Assert.Equal(1, last.GetProperty("l2").GetDouble() / fine.ErrorTo(U).L2, 1e-6);
        Assert.Equal(1, last.GetProperty("h1Seminorm").GetDouble() / fine.ErrorTo(U).H1Seminorm, 1e-6);
        Assert.Equal(2.0 / 3, last.GetProperty("h1Order").GetDouble(), 0.01);
        Assert.Equal(5.0 / 3, last.GetProperty("l2Order").GetDouble(), 0.01);
        Assert.Equal(JsonValueKind.Null, first.GetProperty("h1Order").ValueKind);
        Assert.Equal(2.0 / 3, json.GetProperty("predicted").GetProperty("uniform").GetProperty("h1Order").GetDouble(), 1e-12);
        Assert.Equal("", Notices(json));
    }

    [Fact]
    public void AMissedOrderSetsTheExitCodeAndStillWritesAll()
    {
        GivenInterpolants(degree: 1);
        Assert.Contains("Met:", Succeeds($"{Study} --expect-order 2/3"));
        (int exitCode, string output, _) = Run(Arguments($"{Study} --expect-order 2 --table ./t.csv --report ./r.html"));
        Assert.Equal(4, exitCode);
        Assert.Matches("(?s)written out linearly.*Missed:", output);
        Assert.Equal(3, File.ReadAllLines(PathOf("t.csv")).Length);
        Assert.Matches("(?s)<svg.*order 0.667", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void VertexValuesThatAreTooGoodForTheirDegreeAreNoted()
    {
        GivenInterpolants(degree: 1, graded: true);
        Assert.Contains("written out linearly", Notices(Json(Study)));
    }

    [Fact]
    public void SeveralFieldsAreListed()
    {
        LagrangeFunction uh = GivenInterpolants(degree: 1);
        MeshFile.Write(PathOf("1.vtu"), new Dictionary<string, LagrangeFunction> { ["heat"] = uh, ["p"] = uh });
        Assert.Matches("'heat', 'p'.*--field", Fails(2, Study));
        Assert.Contains("1.vtu", Succeeds($"error ./1.vtu --exact {Corner} --field p"));
    }

    [Theory]
    [InlineData(2, $"error --exact {Corner}", "solution files")]
    [InlineData(2, "error ./0.vtu", "--exact")]
    [InlineData(2, $"error ./0.vtu --exact {Corner} --expect-order 1", "two solutions")]
    [InlineData(2, $"{Study} --expect-order 0", "positive number")]
    [InlineData(2, $"{Study} --table ./t.txt", ".csv")]
    [InlineData(1, $"error ./0.vtu ./2.vtu --exact {Corner}", "no such file")]
    [InlineData(1, $"{Study} --cut 1 --table ./t.md", "--cut")]
    [InlineData(1, "error ./0.vtu --exact (x,y)", "is a scalar")]
    public void AMistakeIsNamed(int exitCode, string line, string cause)
    {
        GivenInterpolants(degree: 1);
        Assert.Contains(cause, Fails(exitCode, line));
    }

    private LagrangeFunction GivenInterpolants(int degree, bool graded = false)
    {
        LagrangeFunction[] series = [.. ((int[])[6, 8])
            .Select(level => graded
                ? Grading.Unified(Domains.LShape(), U, 2, 6.0 / level / level)
                : Domains.LShape().RefineUniformly(level))
            .Select(mesh => new LagrangeSpace(mesh, degree).Interpolate(U))];
        MeshFile.Write(PathOf("0.vtu"), series[0]);
        MeshFile.Write(PathOf("1.vtu"), series[1]);
        return series[1];
    }
}
