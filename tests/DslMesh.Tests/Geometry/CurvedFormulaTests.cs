using static System.Math;

namespace DslMesh.Tests;

public partial class CurvedFormulaTests
{
    [Theory]
    [InlineData(1.5 * PI)]
    [InlineData(2 * PI)]
    public void InterpolationTakesTheValuesAtTheTrueNodes(double opening)
    {
        var space = new LagrangeSpace(RoundMeshes.Toward(RoundMeshes.Sector(opening).RefineUniformly(3), 0, 20), 4);
        Point[] nodes = space.NodePositions();
        double[] values = [.. space.Interpolate(new Bank()).Values];
        for (int cell = 0; cell < space.Mesh.CellCount; cell++)
        {
            int[] own = [.. space.CellNodes(cell)];
            bool isBelow = nodes[own[^1]].Y < 0;
            Assert.All(own, node => Assert.Equal(
                Sqrt(nodes[node].Length) * Cos(Atan2(Abs(nodes[node].Y), nodes[node].X) / 2) * (isBelow ? -1 : 1), values[node],
                    1e-14));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AKinkMayRunAlongACurvedInterface(int fileOrder)
    {
        Mesh square = Domains.Square().RefineUniformly(2);
        int[] ring = [.. Enumerable.Range(0, square.VertexCount).Where(vertex => square.Vertex(vertex).MaxNorm == 0.5)
            .OrderBy(vertex => Atan2(square.Vertex(vertex).Y, square.Vertex(vertex).X))];
        Mesh polygon = RoundMeshes.Moved(square, RoundMeshes.Inflated)
            .WithFacetGroup(1, "ring", [.. ring.SelectMany((vertex, i) => new[] { vertex, ring[(i + 1) % ring.Length] })]);
        Assert.Contains(
            "kink", Assert.Throws<ArgumentException>(() => new LagrangeSpace(polygon, 2).Interpolate(new Wire())).Message);

        Mesh mesh = polygon.WithRound("ring");
        if (fileOrder > 0)
        {
            string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.msh");
            MeshFile.WriteCurved(path, mesh, fileOrder);
            mesh = MeshFile.ReadCurved(path);
            File.Delete(path);
        }

        LagrangeFunction u = new LagrangeSpace(mesh.RefineUniformly(4), 6).Interpolate(new Wire());
        Assert.Equal(0.49 * 0.49, u.Value(0.49 * Cos(0.4), 0.49 * Sin(0.4)), 1e-9);
        Assert.Equal(0.25 + Log(1.02) / 10, u.Value(0.51 * Cos(0.4), 0.51 * Sin(0.4)), 1e-9);
    }

    [Decomposition]
    private sealed partial class Bank
    {
        [Singular]
        private static double Term(double r, double theta) => Sqrt(r) * Cos(theta / 2);
    }

    [Decomposition]
    private sealed partial class Wire
    {
        [Regular]
        private static double Term(double x, double y) =>
            x * x + y * y < 0.25 ? x * x + y * y : 0.25 + Log(4 * (x * x + y * y)) / 20;
    }
}
