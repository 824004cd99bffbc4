using static System.Math;

namespace DslMesh.Tests;

public class CurvedFileTests : TestFiles
{
    private static readonly string[] Corners = ["0 0 0", "1 0 0", "0 1 0"];

    [Fact]
    public void AParabolicSideIsKeptByReadCurvedAlone()
    {
        string path = Saved(Msh22([.. Corners, "0.5 -0.25 0", "0.5 0.5 0", "0 0.5 0"], "9 0 1 2 3 4 5 6"));
        Mesh curved = MeshFile.ReadCurved(path, Notices.Add);
        Assert.Empty(Notices);
        Assert.Equal(0.5 + 1.0 / 6, curved.CellVolume(0), 1e-15);
        Assert.All(
            RoundMeshes.Vertices(curved.RefineUniformly(8)).Where(point => point.Y < 0).GroupBy(point => point.X),
            column => Assert.Equal(column.Key * (column.Key - 1), column.Min(point => point.Y), 1e-15));
        Assert.False(MeshFile.Read(path).IsCurved);
    }

    [Fact]
    public void StraightElementsOfHigherOrderStayStraight() => Assert.False(MeshFile.ReadCurved(
        Saved(Msh22([.. Corners, "0.499999999998 0 0", "0.5 0.5 0", "0 0.5 0"], "9 0 1 2 3 4 5 6"))).IsCurved);

    [Fact]
    public void ASplitQuadrilateralKeepsItsSides() =>
        Assert.Equal(1 + 0.2 * 2 / 3, MeshStatistics.Of(MeshFile.ReadCurved(Saved(Msh22(
        [.. Corners, "1 1 0", "0.5 0 0", "1.2 0.5 0", "0.5 1 0", "0 0.5 0"], "16 0 1 2 4 3 5 6 7 8")))).Volume, 1e-15);

    [Fact]
    public void AFoldedElementIsRefusedWithItsPlace()
    {
        string path = Saved(Msh22([.. Corners, "0.5 0.4 0", "0.5 0.5 0", "0 0.5 0"], "9 0 1 2 3 4 5 6"));
        AssertMentions(Assert.Throws<InvalidDataException>(() => MeshFile.ReadCurved(path)).Message, "element 1 (line",
            "inside out at (1, 0)");
    }

    [Theory]
    [InlineData(2, 2, MshFormat.Text22)]
    [InlineData(2, 10, MshFormat.Binary41)]
    [InlineData(3, 3, MshFormat.Binary22)]
    [InlineData(3, 6, MshFormat.Text41)]
    public void WrittenElementsComeBackWithTheirNodesAndBisections(int dimension, int order, MshFormat format)
    {
        Mesh mesh = RoundMeshes.Ball(dimension).WithRound("skin").RefineUniformly(1);
        MeshFile.WriteCurved(PathOf("ball.msh"), mesh, order, format);
        Mesh back = MeshFile.ReadCurved(PathOf("ball.msh"), Notices.Add);
        Assert.Empty(Notices);
        Assert.Equal(mesh.FacetsIn(mesh.FacetGroups[0]).Order(), back.FacetsIn(back.FacetGroups[0]).Order());
        Assert.True(dimension == 2 || mesh.Cells.SequenceEqual(back.Cells));
        Point[] written = new LagrangeSpace(mesh, order).NodePositions(), read = new LagrangeSpace(back, order).NodePositions();
        Assert.All(
            read.Where((_, i) => i % 7 == 0), node => Assert.InRange(written.Min(other => (other - node).Length), 0, 1e-9));
    }

    [Fact]
    public void OrderOneHasItsVerticesOnTheShape()
    {
        MeshFile.Write(PathOf("disc.msh"), RoundMeshes.Ball(2).WithRound("skin").RefineUniformly(6));
        Mesh back = MeshFile.ReadCurved(PathOf("disc.msh"));
        Assert.False(back.IsCurved);
        Assert.Equal(32 * Sin(PI / 32), MeshStatistics.Of(back).Volume, 1e-13);
        Assert.Equal(PI, MeshStatistics.Of(back.WithRound("skin")).Volume, 1e-13);
    }

    [Theory]
    [InlineData("a.msh", 0)]
    [InlineData("a.vtu", 11)]
    [InlineData("a.xdmf", 3)]
    public void AnOrderThatTheFormatLacksIsRefused(string name, int order)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => MeshFile.WriteCurved(PathOf(name), RoundMeshes.Sector(), order));
        Assert.Empty(FileNames);
    }

    private string Saved(string text)
    {
        File.WriteAllText(PathOf("part.msh"), text);
        return PathOf("part.msh");
    }
}
