namespace DslMesh.Tests;

public class GroupsInCodeTests
{
    [Theory]
    [InlineData("Square", 0)]
    [InlineData("Cube", 0)]
    [InlineData("Cube", 2)]
    public void GroupsKeepTheirMeasureThroughRefinement(string domain, int bisectionsBefore)
    {
        Mesh plain = MeshChecks.Named(domain).RefineUniformly(bisectionsBefore);
        int d = plain.Dimension;
        int[] middle = [.. MeshChecks.Cells(plain).Select(cell => cell.Where(v => plain.Vertex(v).X == 0).ToArray())
            .Where(facet => facet.Length == d).SelectMany(facet => facet)];
        Mesh mesh = plain.WithCellGroup(8, "right", p => p.X > 0).WithCellGroup(3, null, _ => true)
            .WithFacetGroup(3, "middle", middle).WithBoundaryGroup(1, "top", p => p.Y == 1);
        var random = new Random(3);
        for (int round = 0; round < 8; round++)
        {
            mesh = mesh.Refine([.. Enumerable.Range(0, 10).Select(_ => random.Next(mesh.CellCount))]);
        }

        Assert.Empty(plain.CellGroups);
        Assert.Equal(["3", "8 \"right\"", "1 \"top\"", "3 \"middle\""],
            mesh.CellGroups.Concat(mesh.FacetGroups).Select(g => g.ToString()));
        Assert.Equal([1 << d, 1 << (d - 1)],
            mesh.CellGroups.Select(group => Math.Round(mesh.CellsIn(group).Sum(mesh.CellVolume), 12)));
        Assert.All(mesh.FacetGroups, group => Assert.Equal(
            1 << (d - 1), mesh.FacetsIn(group).Chunk(d).Sum(facet => MeshChecks.Measure([.. facet.Select(mesh.Vertex)])), 1e-12));
        Assert.All(mesh.FacetsIn(mesh.FacetGroups[1]), vertex => Assert.Equal(0, mesh.Vertex(vertex).X));
    }

    [Fact]
    public void RefusesGroupsThatMakeNoSense()
    {
        Mesh mesh = Domains.Square().WithCellGroup(1, "a", [0]);
        Action[] mistakes =
        [
            () => mesh.WithCellGroup(1, "b", [1]), () => mesh.WithCellGroup(0, "b", [1]), () => mesh.WithCellGroup(2, "b", [8]),
            () => mesh.WithCellGroup(2, "b\nc", [1]), () => mesh.WithCellGroup(2, "b", _ => false),
            () => mesh.WithFacetGroup(2, "b", [0]), () => mesh.WithFacetGroup(2, "b", [0, 0]),
            () => mesh.WithFacetGroup(2, "b", [0, -5]),
        ];
        Assert.All(mistakes, mistake => Assert.ThrowsAny<ArgumentException>(mistake));
    }
}
