namespace DslMesh.Solvers.Tests;

public class MultigridTests
{
    private static readonly Poisson Strict = Cases.UnitSource with { Tolerance = 1e-10 };

    [Theory]
    [InlineData(2, 1, 0.0023, 1_000_000)]
    [InlineData(2, 2, 0.01, 200_000)]
    [InlineData(3, 1, 0.035, 50_000)]
    [InlineData(3, 2, 0.07, 50_000)]
    public void GradedMeshesTakeAtMost30Iterations(int dimension, int degree, double size, int unknowns)
    {
        Mesh mesh = dimension == 2
            ? Grading.ToSize(Domains.LShape(), p => size * Pow(p.Length, 2.0 / 3))
            : Grading.ToSize(Domains.Fichera(), p => size * Sqrt(p.Length));
        SolveReport report = Strict.Report(mesh, degree);
        Assert.InRange(report.Unknowns, unknowns, 2 * unknowns);
        Assert.InRange(report.Iterations, 2, 30);
        Assert.InRange(report.AlgebraicError, 0, 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void KelloggTakesAtMost60Iterations(int degree)
    {
        (Mesh coarse, _, Poisson problem) = Cases.Named("kellogg");
        Assert.InRange(problem.Report(problem.Graded(coarse, degree, 20_000), degree).Iterations, 2, 60);
    }

    [Theory]
    [InlineData(2, 900)]
    [InlineData(3, 1200)]
    public void WorkIsLinearWithHundredsOfLevels(int dimension, int levels)
    {
        Mesh mesh = Grading.ToSize(
            dimension == 2 ? Domains.LShape() : Domains.Fichera(),
            p => Max((dimension == 2 ? 0.3 : 0.45) * p.Length, ScaleB(1, -levels / dimension)));
        Assert.InRange(Enumerable.Range(0, mesh.CellCount).Max(mesh.CellLevel), levels - 3, levels + 3);
        var system = LinearSystem.Assemble(new DiffusionForm(Strict, mesh, default), new LagrangeSpace(mesh, 1), 1e-10, default);
        Assert.InRange(Hierarchy.Of(system, default).RelaxedCount, 0, 3 * mesh.VertexCount);

        var linear = new Poisson { Boundary = [BoundaryCondition.Dirichlet(_ => true, p => 1 + p.X + (p.Y * p.X))] };
        LagrangeFunction uh = linear.Solve(new LagrangeSpace(mesh, 4 - dimension), out SolveReport report);
        Assert.InRange(report.Iterations, 1, 30);
        Assert.Equal(1, uh.Value(new Point(-1e-100, 1e-100)), 1e-8);
        Assert.InRange(linear.Estimate(uh).Total, 0, dimension == 2 ? 1e-7 : 10);
    }

    [Fact]
    public void OnlyWhatALevelChangesIsSmoothed()
    {
        Mesh coarse = Cases.Unstructured(2, 5), mesh = Grading.ToSize(coarse, p => p.X > 0.7 ? 0.012 : 1);
        var system = LinearSystem.Assemble(new DiffusionForm(Strict, mesh, default), new LagrangeSpace(mesh, 1), 1e-10, default);
        Multigrid multigrid = Hierarchy.Of(system, default);
        Assert.True(multigrid.LevelCount > 1);
        Assert.InRange(multigrid.RelaxedCount, 1, 0.9 * (multigrid.LevelCount - 1) * mesh.VertexCount);
        Assert.InRange(Strict.Report(mesh, 1).Iterations, 2, 30);
    }

    [Theory]
    [InlineData(2, 7, 1)]
    [InlineData(2, 7, 2)]
    [InlineData(3, 4, 1)]
    public void LargeCoarseMeshesWork(int dimension, int halvings, int degree)
    {
        static double Linear(Point p) => p.X - 2 * p.Y + 3 * p.Z;
        Mesh mesh = Cases.Unstructured(dimension, halvings);
        Assert.True(mesh.CellCount > 100_000);
        var problem = new Poisson { Boundary = [BoundaryCondition.Dirichlet(_ => true, Linear)] };
        LagrangeFunction uh = problem.Solve(new LagrangeSpace(mesh, degree), out SolveReport report);
        Assert.InRange(report.Iterations, 1, 30);
        Assert.InRange(uh.Distance(Linear), 0, 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void CycleOnAggregatesIsSymmetricAndKnowsItsProduct(int degree)
    {
        Mesh mesh = Cases.Unstructured(3, 4);
        var system =
            LinearSystem.Assemble(new DiffusionForm(Strict, mesh, default), new LagrangeSpace(mesh, degree), 1e-10, default);
        (Multigrid multigrid, SymmetricMatrix matrix, var random) = (Hierarchy.Of(system, default), system.Matrix, new Random(3));
        Assert.True(multigrid.LevelCount > degree + 1);
        LevelVectors first = Cycled(), second = Cycled();
        double cross = SymmetricMatrix.Dot(first.RightSide, second.Solution);
        Assert.Equal(1, SymmetricMatrix.Dot(second.RightSide, first.Solution) / cross, 1e-11);

        double[] product = new double[matrix.Size];
        matrix.Multiply(first.Solution, product);
        IEnumerable<int> free = Enumerable.Range(0, matrix.Size).Where(matrix.IsFree);
        Assert.InRange(free.Max(i => Abs(product[i] - first.Scratch[i])), 0, 1e-11);

        LevelVectors Cycled()
        {
            var vectors = new LevelVectors(
                [.. Enumerable.Range(0, matrix.Size).Select(_ => random.NextDouble())], new double[matrix.Size],
                new double[matrix.Size]);
            double square = multigrid.Cycle(vectors, withProduct: true);
            Assert.Equal(1, square / SymmetricMatrix.Dot(vectors.RightSide, vectors.Solution), 1e-11);
            return vectors;
        }
    }

    [Theory]
    [InlineData(2, 3, 7)]
    [InlineData(2, 5, 5)]
    [InlineData(2, 8, 4)]
    [InlineData(2, 14, 2)]
    [InlineData(3, 3, 4)]
    [InlineData(3, 5, 1)]
    [InlineData(3, 8, 0)]
    public void HighDegreesConvergeAndReproduceTheirPolynomials(int dimension, int degree, int bisections)
    {
        (Mesh coarse, IDecomposition u) = dimension == 2
            ? (Domains.LShape(), new Power2(degree))
            : (Domains.Fichera(), (IDecomposition)new Power3(degree));
        LagrangeFunction uh =
            Poisson.Manufactured(u).Solve(new LagrangeSpace(coarse.RefineUniformly(bisections), degree), out SolveReport report);
        Assert.InRange(report.Iterations, 2, 50);
        Assert.InRange(uh.Distance(u.Value), 0, 1e-11 * uh.Values.ToArray().Max());
    }

    [Theory]
    [InlineData("kellogg", 3)]
    [InlineData("lshape", 6)]
    public void AlgebraicErrorStaysFarBelowDiscretisationError(string name, int degree)
    {
        (Mesh coarse, IDecomposition u, Poisson problem) = Cases.Named(name);
        Mesh mesh = problem.Graded(coarse, degree, 2000);
        LagrangeFunction uh = problem.Solve(mesh, degree), tighter = (problem with { Tolerance = 1e-16 }).Solve(mesh, degree);
        LagrangeFunction gap = uh.Space.FromValues([.. uh.Values.ToArray().Zip(tighter.Values.ToArray(), (a, b) => a - b)]);
        Assert.InRange(Sqrt(problem.Energy(gap)), 0, 1e-3 * uh.ErrorTo(u).H1Seminorm);
    }

    [Fact]
    public void VeryFlatCellsAreSolvedAllTheSame()
    {
        Mesh mesh = Cases.Mapped(Domains.Square(), p => new Point(p.X, 1e-3 * p.Y)).RefineUniformly(10);
        Poisson problem = Cases.UnitSource with { Boundary = [BoundaryCondition.Neumann(p => Abs(p.X) < 1)] };
        Assert.InRange(problem.Solve(mesh, 2).Distance(p => (1 - p.X * p.X) / 2), 0, 1e-7);
    }

    [Fact]
    public void NoConvergenceIsAnError()
    {
        var error = Assert.Throws<InvalidOperationException>(() =>
            (Strict with { MaxIterations = 2 }).Solve(Domains.LShape().RefineUniformly(9), 1));
        Assert.Contains("did not converge in 2 iterations", error.Message);
    }
}
