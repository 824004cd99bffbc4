using System.Text.Json;

namespace DslMesh.Tool.Tests;

public sealed class SolveTests : CommandTests
{
    [Fact]
    public void FindsTheEnergyOfTheLShapeAndEstimatesItsError()
    {
        Given(LShape);
        JsonElement json = Json("solve ./in.msh -o ./u.vtu --degree 3 --cells 1500 --source -2");
        double error = Math.Sqrt(4 * 0.21407580268653 - json.GetProperty("energy").GetDouble());
        Assert.InRange(error, 0, 2e-4);
        Assert.InRange(json.GetProperty("errorEstimate").GetDouble(), error, 30 * error);
        Assert.Contains("Name=\"u\"", File.ReadAllText(PathOf("u.vtu")));
    }

    [Fact]
    public void TwoMaterialsInSeriesAddTheirResistances()
    {
        Given(Domains.Square().WithCellGroup(1, "steel", p => p.X > 0).WithBoundaryGroup(2, "all", _ => true)
            .WithBoundaryGroup(3, OddName, p => p.X == -1).WithBoundaryGroup(4, null, p => p.X == 1));
        JsonElement json = Json(
            "solve ./in.msh -o ./u.vtu --degree 1 --cells 100 --coefficient steel=4 --neumann all --dirichlet 4=2 --dirichlet",
            OddName + "=-1");
        Assert.Equal(2 * 3 * 3 / (1 + 1.0 / 4), json.GetProperty("energy").GetDouble(), 1e-9);
        Assert.Equal((-1.0, 2.0), (json.GetProperty("minimum").GetDouble(), json.GetProperty("maximum").GetDouble()));
        Assert.Empty(Notices(json));
    }

    [Theory]
    [InlineData("--dirichlet 1=1", "jump")]
    [InlineData("--dirichlet 1=0 --report ./r.html", "so u = 0")]
    public void WarnsOfDataThatCannotBeMeant(string options, string notice)
    {
        Given(LShape);
        Assert.Contains(notice, Notices(Json("solve ./in.msh -o ./u.vtu --degree 1 --cells 100 " + options)));
    }

    [Fact]
    public void TheLimitOfTheFileDoesNotChangeTheEnergy()
    {
        (JsonElement near, JsonElement far) = (SolveAt(0), SolveAt(1 << 30));
        Assert.Equal((false, true), (near.GetProperty("stopped").GetBoolean(), far.GetProperty("stopped").GetBoolean()));
        Assert.True(far.GetProperty("cells").GetInt32() < far.GetProperty("solvedCells").GetInt32());
        Assert.Equal(near.GetProperty("energy").GetDouble(), far.GetProperty("energy").GetDouble(), 1e-7);

        JsonElement SolveAt(int place)
        {
            Given(Moved(Domains.LShape(), place, place).WithBoundaryGroup(1, null, p => p.Y == place && p.X > place));
            return Json("solve ./in.msh -o ./u.vtu --degree 3 --cells 1500 --source 1 --neumann 1");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void TruncationKeepsTheValuesOnBothBanksOfACrack(int dimension)
    {
        Mesh coarse = dimension == 2 ? Domains.Slit() : Domains.Fichera();
        Corner[] corners = [new Corner(default, 0.1)];
        var deep = new LagrangeSpace(Grading.ToCellCount(coarse, corners, degree: 3, cells: 2000), degree: 3);
        LagrangeFunction field = Truncation.Of([deep.FromValues(Values(deep))], coarse, _ => 0.05, default)[0];
        Assert.InRange(MeshStatistics.Of(field.Mesh).SmallestSize, 0.02, 0.05);
        Assert.Equal(Values(field.Space), field.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-12);

        // No polynomial, and in 2D of another sign below the slit.
        double[] Values(LagrangeSpace space)
        {
            Point[] nodes = space.NodePositions();
            double[] values = [.. nodes.Select(p => Math.Sqrt(p.Length) + p.X - 2 * p.Z)];
            for (int cell = 0; cell < space.Mesh.CellCount && dimension == 2; cell++)
            {
                int[] own = space.CellNodes(cell).ToArray();
                foreach (int node in own.Where(node => nodes[node].X > 0 && own.Any(other => nodes[other].Y < 0)))
                {
                    values[node] = -Math.Abs(values[node]);
                }
            }

            return values;
        }
    }
}
