using DslMesh.Tests.Problems;
using MathNet.Numerics;
using static DslMesh.Tests.MeshChecks;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests;

public class PaperRuleTests
{
    [Theory]
    [InlineData("lshape", 1, 0.125)]
    [InlineData("lshape", 3, 0.21)]
    [InlineData("crack", 2, 0.25)]
    [InlineData("kellogg", 1, 0.3)]
    [InlineData("log", 2, 0.4)]
    [InlineData("fichera", 1, 0.25)]
    [InlineData("fichera", 2, 0.3)]
    public void TheLiteralLoopsGiveTheSameMesh(string name, int degree, double delta)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        var paper = new PaperAlgorithm(coarse.Dimension, degree, delta, Grading.Gamma(u), default(Point));
        Assert.Equal(paper.Run(coarse).Geometry(), Geometry(Grading.Unified(coarse, u, degree, delta)));
    }

    [Fact]
    public void TheLiteralLoopsAgreeForManyPointsOnARefinedCoarseMesh()
    {
        Mesh fine = Domains.Square().RefineUniformly(4);
        Point[] points = [.. Enumerable.Range(0, fine.VertexCount).Where(vertex => vertex % 7 == 2).Select(fine.Vertex)];
        IDecomposition u = Decompositions.Sum(points.Select(point => new Cone(point, 0.8)));
        var paper = new PaperAlgorithm(2, 1, 0.2, 0.8, points);
        Assert.Equal(paper.Run(Mapped(fine, point => point)).Geometry(), Geometry(Grading.Unified(fine, u, 1, 0.2)));
    }

    [Theory]
    [InlineData("lshape", 2, 0.06)]
    [InlineData("kellogg", 1, 0.15)]
    [InlineData("fichera", 1, 0.2)]
    public void CellsObeyTheSizeLemma(string name, int degree, double delta)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        Mesh mesh = Grading.Unified(coarse, u, degree, delta);
        var paper = new PaperAlgorithm(coarse.Dimension, degree, delta, Grading.Gamma(u));
        int rings = coarse.Dimension * (paper.K + 1);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            double distance = PaperAlgorithm.Distance([.. mesh.Cell(cell).ToArray().Select(mesh.Vertex)], default);
            int innermost = Enumerable.Range(0, rings).LastOrDefault(ring => distance <= paper.Radius(ring));
            Assert.False(PaperAlgorithm.Exceeds(mesh.CellSize(cell), paper.Size(innermost)));
        }
    }

    [Theory]
    [InlineData("lshape", 1)]
    [InlineData("lshape", 4)]
    [InlineData("kellogg", 2)]
    [InlineData("fichera", 1)]
    public void TheCountGrowsLikeDeltaToTheMinusD(string name, int degree)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        int d = coarse.Dimension;

        // Ring ℓ holds about 2^(−ℓs)·δ^(−d) cells, and none is below half of the volume that it may have.
        double s = (2 * Grading.Gamma(u) + d - 2) / (2 * degree + d), ball = d == 2 ? Math.PI : 4 * Math.PI / 3;
        double bound = 2 * (Volume(coarse) + ball / (1 - Math.Pow(2, -s)));
        for (double delta = 0.5; delta > (d == 2 ? 0.02 : 0.05); delta /= 1.7)
        {
            Assert.InRange(Grading.Unified(coarse, u, degree, delta).CellCount * Math.Pow(delta, d), Volume(coarse), bound);
        }
    }

    [Theory]
    [InlineData("lshape", 1, 0.08, 0.05)]
    [InlineData("lshape", 2, 0.08, 0.05)]
    [InlineData("lshape", 3, 0.08, 0.05)]
    [InlineData("lshape", 4, 0.08, 0.05)]
    [InlineData("crack", 2, 0.08, 0.05)]
    [InlineData("kellogg", 1, 0.16, 0.05)]
    [InlineData("fichera", 1, 0.2, 0.1)]
    [InlineData("fichera", 2, 0.2, 0.1)]
    public void TheErrorFallsAtTheOptimalRate(string name, int degree, double firstDelta, double margin)
    {
        (Mesh coarse, IDecomposition u) = ReferenceProblems.Named(name);
        Mesh[] meshes = [.. Enumerable.Range(0, 5)
            .Select(i => Grading.Unified(coarse, u, degree, firstDelta * Math.Pow(2, -(double)i / coarse.Dimension)))];
        double slope = Fit.Line(
            [.. meshes.Select(mesh => Math.Log(mesh.CellCount))], [.. meshes.Select(mesh => Math.Log(Error(mesh, u, degree).H1))])
            .B;
        Assert.Equal((double)degree / coarse.Dimension, -slope, margin);
    }

    [Fact]
    public void PerSingularityIsTheUnionOfEachPointsOwnMesh()
    {
        Cone[] cones = [new(default, 0.3), new(new Point(1, 1), 1.5), new(new Point(-1, 0), 0.9), new(new Point(0, -1), 1.2),
            new(new Point(1, 0), 1.7)];
        Mesh stepwise = cones.Aggregate(Domains.Square(), (mesh, cone) => Grading.Unified(mesh, cone, 2, 0.1));
        IDecomposition u = Decompositions.Sum(cones);
        Mesh together = Grading.PerSingularity(Domains.Square(), u, 2, 0.1);
        Assert.Equal(Geometry(stepwise), Geometry(together));

        Mesh unified = Grading.Unified(Domains.Square(), u, 2, 0.1);
        Assert.True(together.CellCount < 0.6 * unified.CellCount);
        Assert.True(Error(together, u, 2).H1 < 1.5 * Error(unified, u, 2).H1);
    }

    [Theory]
    [InlineData("Square", 7, 0.1)]
    [InlineData("Cube", 4, 0.2)]
    public void DozensOfPointsTogetherGiveTheMeshOfOneAfterAnother(string domain, int bisections, double delta)
    {
        Mesh coarse = Mapped(MeshChecks.Named(domain).RefineUniformly(bisections), point => point);
        var random = new Random(bisections);
        IDecomposition[] cones =
            [.. Enumerable.Range(0, 30).Select(_ => Cone.At(coarse, random.Next(coarse.VertexCount), 0.2 + random.NextDouble()))];
        Mesh stepwise = cones.Aggregate(coarse, (mesh, cone) => Grading.PerSingularity(mesh, cone, 1, delta));
        Assert.Equal(Geometry(stepwise), Geometry(Grading.PerSingularity(coarse, Decompositions.Sum(cones), 1, delta)));
    }

    [Fact]
    public void PerSingularityDoesNotDependOnTheUnit()
    {
        int cells = Grading.Unified(Domains.LShape(), new Mixed(1), 2, 0.1).CellCount;
        Assert.All(
            [1e-6, 1, 730.0],
            unit => Assert.Equal(cells,
                Grading.PerSingularity(Mapped(Domains.LShape(), p => unit * p), new Mixed(unit), 2, 0.1).CellCount));
    }

    [Theory]
    [InlineData("LShape", 0.1, 1158, 624, 19)]
    [InlineData("LShape", 0.03, 12444, 6361, 30)]
    [InlineData("Fichera", 0.2, 2058, 493, 10)]
    [InlineData("Fichera", 0.1, 15918, 3322, 16)]
    public void ToSizeGivesAlbertasCounts(string domain, double h, int cells, int vertices, int deepest)
    {
        Mesh coarse = MeshChecks.Named(domain);
        Mesh mesh = Grading.ToSize(coarse, point => h * Math.Pow(point.Length, coarse.Dimension == 2 ? 2.0 / 3 : 0.5));
        Assert.Equal((cells, vertices, deepest),
            (mesh.CellCount, mesh.VertexCount, Enumerable.Range(0, mesh.CellCount).Max(mesh.CellLevel)));
    }

    [Theory]
    [InlineData("Square", 0.02)]
    [InlineData("Cube", 0.15)]
    public void ToSizeRechecksCellsThatTheClosureCuts(string domain, double smallest)
    {
        double Size(Point p) => smallest + Math.Abs(Math.Sin(9 * p.X + 1) * Math.Cos(7 * p.Y - 5 * p.Z)) / 2;
        var literal = new LiteralMesh(MeshChecks.Named(domain));
        while (literal.Refine(cell =>
            cell.Size > Size((1.0 / cell.Vertices.Length) * literal.Corners(cell).Aggregate((a, b) => a + b))))
        {
        }

        Assert.Equal(literal.Geometry(), Geometry(Grading.ToSize(MeshChecks.Named(domain), Size)));
    }

    [Fact]
    public void CellsOfTwoToTheMinus400WorkAtAnyPoint()
    {
        Mesh atOrigin = Grading.Unified(Domains.Square(), new Kellogg(), 2, 0.45, gamma: 0.008);
        Mesh moved = Grading.Unified(Mapped(Domains.Square(), MovedKellogg.Move), new MovedKellogg(), 2, 0.45, gamma: 0.008);
        Assert.True(Enumerable.Range(0, moved.CellCount).Min(moved.CellSize) < Math.ScaleB(1, -400));
        Assert.Equal(atOrigin.CellCount, moved.CellCount);
        Assert.Equal(1, Error(moved, new MovedKellogg(), 2).H1 / Error(atOrigin, new Kellogg(), 2).H1, 1e-7);
    }

    [Fact]
    public void TetrahedraOfTwoToTheMinus400WorkToo()
    {
        Mesh Graded(int halvings) =>
            Grading.ToSize(Domains.Fichera(), point => Math.Max(point.Length / 2, Math.ScaleB(1, -halvings)));
        Mesh deep = Graded(401);
        Assert.True(Enumerable.Range(0, deep.CellCount).Min(deep.CellSize) < Math.ScaleB(1, -400));

        // Each halving holds a quarter of the squared error of the last, so those past the twentieth add nothing.
        Assert.Equal(1, Error(deep, new Fichera(), 1).H1 / Error(Graded(20), new Fichera(), 1).H1, 1e-7);
    }

    [Fact]
    public void NoCellBelowTheSmallestSizeIsMarked()
    {
        Mesh[] meshes =
        [
            Grading.Unified(Domains.Square(), new Kellogg(), 1, 0.2, smallestCell: _ => 1e-6),
            Grading.ToCellCount(Domains.Square(), new Kellogg(), 1, 3000, smallestCell: _ => 1e-6),
            Grading.ToSize(Domains.Square(), point => point.Length / 2, smallestCell: _ => 1e-6),
        ];
        Assert.All(meshes, mesh => Assert.InRange(Enumerable.Range(0, mesh.CellCount).Min(mesh.CellSize), 0.5e-6, 2e-6));
    }
}
