using static DslMesh.BoundaryCondition;

namespace DslMesh.Solvers.Tests;

public class BadInputTests
{
    private static readonly Mesh Square = Domains.Square()
        .WithCellGroup(1, "steel", p => p.X > 0).WithCellGroup(2, "top", p => p.Y > 0)
        .WithBoundaryGroup(7, "left", p => p.X == -1);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void CoefficientMustBePositiveAndFinite(double a)
    {
        var problem = new Poisson { Coefficient = p => p.X > 0 ? a : 1 };
        Refuses(problem, "coefficient a", "at (0.");
        Assert.Throws<ArgumentException>(() => problem.FindCorners(Square));
        Assert.Contains("\"steel\"", Assert.Throws<ArgumentException>(() => Materials(("steel", a))).Message);
    }

    [Fact]
    public void UnknownGroupsListTheKnownOnes()
    {
        Refuses(Materials(("iron", 2)), "\"iron\"", "1 \"steel\", 2 \"top\"");
        Refuses(new Poisson { Boundary = [Neumann("8")] }, "\"8\"", "7 \"left\"");
        Refuses(new Poisson { Boundary = [Dirichlet("steel")] }, "that is a cell group");
    }

    [Fact]
    public void OverlappingMaterialsMustAgree() => Refuses(Materials(("steel", 2), ("top", 3)), "overlap");

    [Fact]
    public void DataMustBeFinite()
    {
        Refuses(new Poisson { Source = p => Sqrt(p.X) }, "source f is NaN at (-");
        Refuses(
            new Poisson { Boundary = [Dirichlet("left", p => Log(p.Y))] }, "Dirichlet condition on the group \"left\"", "(-1, ");
        Refuses(new Poisson { Boundary = [Neumann("left", _ => double.NaN)] }, "Neumann", "NaN");
        Refuses(Poisson.Manufactured(new Logarithm()), "finite");
        Assert.Throws<ArgumentException>(() => Dirichlet("left", double.NaN));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void DataMustStayInTheRangeOfDoubles(double f) => Refuses(new Poisson { Source = _ => f }, "range of doubles");

    [Fact]
    public void ContrastHasALimit() => Refuses(Materials(("steel", 1e15)), "factor of 1E+15");

    [Fact]
    public void APartThatNothingHoldsNeedsBalancedData()
    {
        Refuses(new Poisson { Source = _ => 1, Boundary = [Neumann(_ => true)] }, "no Dirichlet boundary", "add up to 4.");

        // A shared vertex does not hold a part.
        Mesh bowTie = Mesh.Create(2, [0, 0, -3, 1, -3, -1, 3, 1, 3, -1], [0, 1, 2, 0, 3, 4]);
        var error = Assert.Throws<ArgumentException>(() => new Poisson { Boundary = [Neumann(p => p.X > 0)] }.Solve(bowTie, 1));
        Assert.Contains("around (2, 0) (coarse cell 1) has no Dirichlet boundary", error.Message);
    }

    [Fact]
    public void APredicateMustCoverSomething() =>
        Refuses(new Poisson { Boundary = [Neumann(p => p.X == 2)] }, "Boundary[0]", "covers no facet");

    [Fact]
    public void AManufacturedProblemMustSuitTheMeshAndTakesNoData()
    {
        Refuses(Poisson.Manufactured(new Fichera()), "dimension");
        Refuses(Poisson.Manufactured(new LShape()), "jump");
        Assert.Throws<ArgumentException>(() => Poisson.Manufactured(new LShape()) with { Source = _ => 1 });
        Assert.Throws<ArgumentException>(() => Poisson.Manufactured(new LShape()) with { Boundary = [Neumann("left", 1)] });
    }

    [Fact]
    public void SettingsAreCheckedAtOnce()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new Poisson { Tolerance = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new Poisson { MaxIterations = 0 });
        Assert.Throws<ArgumentNullException>(() => new Poisson { Source = null! });
        Assert.Throws<ArgumentOutOfRangeException>(() => Adaptive.Solve(Cases.UnitSource, Square, 0));
    }

    private static Poisson Materials(params (string Group, double A)[] materials) =>
        new() { Materials = materials.ToDictionary() };

    private static void Refuses(Poisson problem, params string[] words)
    {
        string message = Assert.ThrowsAny<ArgumentException>(() => problem.Solve(Square, 2)).Message;
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
