using DslMesh.Tests.Problems;
using static DslMesh.Tests.Problems.ReferenceProblems;

namespace DslMesh.Tests;

public class GreedyTests
{
    /// <summary>|u − Iu|₁·N^(p/d) of an independent implementation that bisects the cells with the largest true error.</summary>
    public static TheoryData<string, int, double> Constants => new()
    {
        { "lshape", 1, 1.18 }, { "lshape", 2, 1.95 }, { "lshape", 3, 4.48 },
        { "kellogg", 1, 2.25 }, { "kellogg", 2, 14.0 }, { "kellogg", 3, 111 },
        { "log", 1, 18.1 }, { "fichera", 1, 3.57 }, { "fichera", 2, 6.78 },
    };

    [Theory]
    [MemberData(nameof(Constants))]
    public void ToCellCountComesNearTheGreedyConstant(string name, int degree, double constant)
    {
        (Mesh coarse, IDecomposition u) = Named(name);
        Mesh mesh = Grading.ToCellCount(coarse, u, degree, 20_000);
        Assert.InRange(mesh.CellCount, 16_000, 20_000);
        Assert.InRange(ConstantOf(mesh, u, degree), 0.8 * constant, 1.1 * constant);
    }

    [Theory]
    [MemberData(nameof(Constants))]
    public void ToToleranceComesNearTheGreedyConstant(string name, int degree, double constant)
    {
        (Mesh coarse, IDecomposition u) = Named(name);
        double tolerance = constant * Math.Pow(13_000, -(double)degree / coarse.Dimension);
        Mesh mesh = Grading.ToTolerance(coarse, u, degree, tolerance);
        Assert.InRange(Error(mesh, u, degree).H1, 0.8 * tolerance, tolerance);
        Assert.InRange(ConstantOf(mesh, u, degree), 0.8 * constant, 1.1 * constant);
    }

    [Theory]
    [InlineData("lshape", 1, 1.24)]
    [InlineData("lshape", 3, 5.10)]
    [InlineData("kellogg", 1, 2.99)]
    [InlineData("kellogg", 3, 194)]
    [InlineData("fichera", 1, 4.07)]
    public void ExponentsAloneDoAsWellAsThePapersRule(string name, int degree, double constant)
    {
        (Mesh coarse, IDecomposition u) = Named(name);
        Mesh mesh = Grading.ToCellCount(coarse, [new Corner(default, u.Terms[0].Gamma)], degree, 20_000);
        Assert.InRange(mesh.CellCount, 16_000, 20_000);
        Assert.InRange(ConstantOf(mesh, u, degree), 0.8 * constant, constant);
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 0.1)]
    [InlineData(4, 0.01)]
    public void SharpFeaturesOfTheRegularPartAreResolved(int degree, double tolerance)
    {
        var u = new Nist12();
        Mesh mesh = Grading.ToTolerance(Domains.LShape(), u, degree, tolerance);
        Assert.InRange(Error(mesh, u, degree).H1, 0.8 * tolerance, tolerance);
        Assert.InRange(Error(Grading.ToCellCount(Domains.LShape(), u, degree, mesh.CellCount), u, degree).H1,
            0.8 * tolerance, 1.1 * tolerance);
    }

    [Fact]
    public void SmallMeshesEndInTheirWindowsToo()
    {
        var u = new Mixed(1);
        for (int degree = 1; degree <= 5; degree += 2)
        {
            // From some twenty cells on; on fewer, the one bisection that must be made can leap over the window.
            double start = Error(Grading.ToCellCount(Domains.LShape(), u, degree, 20), u, degree).H1;
            for (double tolerance = start; tolerance > 0.2 * start; tolerance /= 1.5)
            {
                Assert.InRange(
                    Error(Grading.ToTolerance(Domains.LShape(), u, degree, tolerance), u, degree).H1, 0.8 * tolerance, tolerance);
            }
        }

        Assert.All([6, 7, 8, 11, 19, 50],
            cells => Assert.InRange(Grading.ToCellCount(Domains.LShape(), u, 2, cells).CellCount, 0.8 * cells, cells));
        Assert.Equal(6, Grading.ToTolerance(Domains.LShape(), u, 1, 100).CellCount);
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(25.4)]
    public void AnotherUnitOfLengthGivesTheSameCells(double unit)
    {
        Mesh one = MeshChecks.Mapped(Domains.LShape(), p => p), other = MeshChecks.Mapped(Domains.LShape(), p => unit * p);
        Assert.Equal(Grading.ToCellCount(one, new Mixed(1), 2, 7000).Cells,
            Grading.ToCellCount(other, new Mixed(unit), 2, 7000).Cells);
        Assert.Equal(
            Grading.ToCellCount(one, [new Corner(default, 0.6), new Corner(new Point(1, 1), 2)], 2, 7000).Cells,
            Grading.ToCellCount(other, [new Corner(default, 0.6), new Corner(new Point(unit, unit), 2)], 2, 7000).Cells);
    }

    [Fact]
    public void WithoutAnErrorTheCellsAreSpreadEvenly()
    {
        Mesh[] meshes =
            [Grading.ToCellCount(Domains.Square(), new Power2(2), 2, 1024), Grading.ToCellCount(Domains.Square(), [], 2, 1024)];
        Assert.All(meshes,
            mesh => Assert.Equal(Enumerable.Repeat(7, 1024), Enumerable.Range(0, mesh.CellCount).Select(mesh.CellLevel)));
    }

    [Theory]
    [InlineData(0.6, 1, 1e-9, "cells, and the limit")]
    [InlineData(0.6, 8, 1e-15, "rounding")]
    [InlineData(0.6, 4, 1e-13, "rounding")]
    [InlineData(0.01, 3, 1e-3, "depth limit")]
    public void AToleranceOutOfReachIsRefusedWithTheReason(double gamma, int degree, double tolerance, string reason)
    {
        var refusal = Assert.Throws<ArgumentException>(
            () => Grading.ToTolerance(Domains.LShape(), new Cone(default, gamma), degree, tolerance));
        Assert.Contains(reason, refusal.Message);
    }

    private static double ConstantOf(Mesh mesh, IDecomposition u, int degree) =>
        Error(mesh, u, degree).H1Seminorm * Math.Pow(mesh.CellCount, (double)degree / mesh.Dimension);
}
