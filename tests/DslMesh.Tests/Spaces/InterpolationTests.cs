using DslMesh.Tests.Problems;
using static DslMesh.Tests.MeshChecks;

namespace DslMesh.Tests;

public class InterpolationTests
{
    public static TheoryData<string, int> Spaces
    {
        get
        {
            TheoryData<string, int> spaces = [];
            for (int degree = 1; degree <= 8; degree++)
            {
                spaces.Add("Rough2", degree);
                if (degree <= 5)
                {
                    spaces.Add("Rough3", degree);
                }
            }

            return spaces;
        }
    }

    [Theory]
    [MemberData(nameof(Spaces))]
    public void PolynomialsOfTheDegreeAreReproducedAndHigherOnesAreNot(string name, int degree)
    {
        Mesh mesh = RandomlyRefined(name, degree);
        IDecomposition Power(int n) => mesh.Dimension == 2 ? new Power2(n) : new Power3(n);
        Assert.InRange(ReferenceProblems.Error(mesh, Power(degree), degree).H1, 0, 2e-11);
        Assert.InRange(ReferenceProblems.Error(mesh, Power(degree + 1), degree).H1, 1e-10, 1);
    }

    [Theory]
    [MemberData(nameof(Spaces))]
    public void AnyFunctionOfTheSpaceIsContinuousAcrossFacets(string name, int degree)
    {
        Mesh mesh = RandomlyRefined(name, degree);
        var space = new LagrangeSpace(mesh, degree);
        var random = new Random(degree);
        double[] values = [.. Enumerable.Range(0, space.NodeCount).Select(_ => random.NextDouble())],
            basis = new double[space.Element.NodeCount];
        double[] weights = [.. Enumerable.Range(0, mesh.VertexCount).Select(_ => 0.1 + random.NextDouble())];
        Dictionary<string, double> seen = [];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            int[] vertices = mesh.Cell(cell).ToArray();
            foreach (int opposite in vertices)
            {
                double[] point = [.. vertices.Select(vertex => vertex == opposite ? 0 : weights[vertex])];
                space.Element.Evaluate([.. point.Select(weight => weight / point.Sum())], basis);
                double value = space.CellNodes(cell).ToArray().Zip(basis, (node, phi) => values[node] * phi).Sum();
                string facet = string.Join(' ', vertices.Where(vertex => vertex != opposite).Order());
                Assert.Equal(seen.GetValueOrDefault(facet, value), seen[facet] = value, 1e-12);
            }
        }

        // Nor do two places share a node, or one place have two.
        Assert.Equal(space.NodeCount,
            space.NodePositions().Select(p => (Math.Round(p.X, 9), Math.Round(p.Y, 9), Math.Round(p.Z, 9))).Distinct().Count());
    }

    [Theory]
    [InlineData("Rough2", 11, 1)]
    [InlineData("Rough2", 10, 3)]
    [InlineData("Rough2", 3, 20)]
    [InlineData("Rough3", 7, 3)]
    [InlineData("Rough3", 0, 12)]
    public void EveryNodeGetsItsValueAmongManySingularPoints(string name, int bisections, int degree)
    {
        Mesh coarse = Named(name);
        IDecomposition u = Decompositions.Sum(Enumerable.Range(0, 5).Select(i => Cone.At(coarse, i, 1.5)));
        var space = new LagrangeSpace(coarse.RefineUniformly(bisections), degree);
        Assert.Equal(
            space.NodePositions().Select(u.Value), space.Interpolate(u).Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-13);
    }

    [Fact]
    public void EachSideOfASlitTakesItsOwnBranch()
    {
        var space = new LagrangeSpace(Domains.Slit().RefineUniformly(3), 3);
        double[] values = space.Interpolate(new Crack()).Values.ToArray();
        var onSlit = space.NodePositions().Zip(values).Where(node => node.First is { X: > 0, Y: 0 })
            .GroupBy(node => Math.Round(node.First.X, 9)).ToList();
        Assert.Equal(6, onSlit.Count);
        Assert.All(onSlit, sides => Assert.Equal(
            [-Math.Sqrt(sides.Key), Math.Sqrt(sides.Key)], sides.Select(node => node.Second).Order(),
            (a, b) => Math.Abs(a - b) < 1e-8));
    }

    private static Mesh RandomlyRefined(string name, int seed)
    {
        var random = new Random(seed);
        Mesh mesh = Named(name);
        return Enumerable.Range(0, 3).Aggregate(
            mesh, (last, _) => last.Refine([random.Next(last.CellCount), random.Next(last.CellCount)]));
    }
}
