namespace DslMesh.Tests;

public class PinchedEdgeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void CubesThatShareOnlyEdgesStayConforming(int seed)
    {
        Mesh cube = Domains.Cube();
        var random = new Random(seed);
        int[] numbers = [.. Enumerable.Range(0, cube.VertexCount)];
        random.Shuffle(numbers);
        Mesh mesh = Mesh.Create(
            3,
            [.. numbers.Select(cube.Vertex).SelectMany(p => new[] { p.X, p.Y, p.Z })],
            [.. MeshChecks.Cells(cube).Where(cell => cell.Select(cube.Vertex).Any(p => p.X * p.Y * p.Z > 0))
                .SelectMany(cell => cell.Select(vertex => Array.IndexOf(numbers, vertex)))]);
        for (int round = 0; round < 12; round++)
        {
            mesh = round % 6 == 5
                ? Grading.ToSize(mesh, p => Math.Max(0.02, (p - new Point(0.05 * round, 0.01, 0.01)).Length))
                : mesh.Refine([random.Next(mesh.CellCount), random.Next(mesh.CellCount)]);
            Point[] points = [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex)];
            HashSet<Point> distinct = [.. points];
            Assert.Equal(points.Length, distinct.Count);
            Assert.DoesNotContain(
                MeshChecks.Cells(mesh).SelectMany(
                    cell => from a in cell from b in cell where a < b select 0.5 * (points[a] + points[b])),
                distinct.Contains);
            Assert.Equal(24, MeshStatistics.Of(mesh).Boundary, 1e-10);
        }
    }
}
