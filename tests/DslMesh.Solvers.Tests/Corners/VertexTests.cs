using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class VertexTests
{
    [Fact]
    public void FicherasVertexAndTheEndsOfItsEdges()
    {
        IReadOnlyList<Corner> corners = Cases.UnitSource.FindCorners(Domains.Fichera());
        Assert.Equal([0.0, 1, 1, 1], corners.Select(corner => corner.Position.Length));
        Assert.Equal(0.4541737, corners[0].Gamma, 2e-5);

        // Mirrored in the face, an edge's terms are z·ρ^(2j/3).
        Assert.All(corners.Skip(1), corner => IntensityTests.Near([5.0 / 3, 7.0 / 3], [.. corner.Exponents], 1e-4));
        Assert.Empty(Cases.UnitSource.FindCorners(Domains.Cube()));
    }

    [Fact]
    public void AQuarterPlaneScreenHasMorrisonAndLewissExponent()
    {
        // The half above the screen's plane, which is one of symmetry.
        Mesh cube = Cases.Mapped(Domains.Cube(), p => p);
        var problem = new Poisson { Boundary = [Neumann(p => p.Z == -1 && (p.X < 0 || p.Y < 0))] };
        Assert.Equal(0.296584, problem.FindCorners(cube).Single(corner => corner.Position == new Point(0, 0, -1)).Gamma, 1e-4);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void ATensorIsAShearedCone()
    {
        static Point Sheared(Point p) => new(p.X + 0.7 * p.Y, 2 * p.Y, p.Z - 0.5 * p.X);
        var problem = new Poisson { Diffusion = _ => new SymmetricTensor(1.49, 4, 1.25, xy: 1.4, xz: -0.5) };
        Assert.Equal(0.4541737, problem.FindCorners(Cases.Mapped(Domains.Fichera(), Sheared))[0].Gamma, 1e-4);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void AnEdgeOfMaterialsKeepsItsExponentWhereItMeetsAnInsulatedFace()
    {
        var problem = new Poisson { Coefficient = Cases.Checkerboard, Boundary = [Neumann(p => p.Z == 1)] };
        IReadOnlyList<Corner> corners = problem.FindCorners(Domains.Cube());
        Assert.Equal(0.1, corners.Single(corner => corner.Position == new Point(0, 0, 1)).Gamma, 1e-4);
        Assert.Equal(1.1, corners.Single(corner => corner.Position == new Point(0, 0, -1)).Gamma, 1e-4);
    }

    [Fact]
    public void ATetrahedronsCornersHaveTheExponentsOfTheirReflectionGroups()
    {
        // A cone with the dihedral angles 90°, 90° and ω has γ = π/ω + 1.
        Mesh tetrahedron = Mesh.Create(3, [0, 0, 0, 1, 0, 0, Cos(2.6), Sin(2.6), 0, 0, 0, 1], [0, 1, 2, 3]);
        Assert.Equal(
            PI / 2.6 + 1, new Poisson().FindCorners(tetrahedron).Single(corner => corner.Position == default).Gamma, 1e-4);
    }
}
