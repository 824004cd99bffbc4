namespace DslMesh.Tests;

public class LineErrorTests
{
    private static readonly Frame Tilted = new(new Point(0.3, -0.2, 0.7), new Point(1, 2, 2), new Point(2, -1, 0.5));

    // On prisms, the interpolant of a function of x and y is that of the plane, where shells around a point give the error.
    [Theory]
    [InlineData("#^(2/3)*sin(2*theta/3)", 1, 6, false)]
    [InlineData("#^(2/3)*sin(2*theta/3)", 3, 120, false)]
    [InlineData("#^0.1*cos(theta/3)", 4, 240, false)]
    [InlineData("#^0.3*cos(theta/3)", 2, 200, true)]
    [InlineData("#^0.5*ln(#)*sin(theta/2)", 2, 60, true)]
    [InlineData("#^0.5*sin(theta/2)", 2, 120, true)]
    [InlineData("#^0.1*cos(theta/3)", 2, 60, false)]
    [InlineData("#^0.2*cos(theta/3)", 1, 20, true)]
    [InlineData("#^0.5*ln(#)*cos(theta) + #^0.6*cos(0.3*ln(#))", 2, 20, false)]
    [InlineData("#^0.5*cos(theta/2)*cutoff(#, 0.05, 0.2)", 1, 6, false)]
    [InlineData("#^0.5*abs(cos(theta))*exp(-#)", 1, 6, true)]
    public void OnLongCellsTheErrorIsThatOfTheCrossSection(string text, int degree, int cells, bool isTilted)
    {
        IDecomposition flat = TextFormula.Parse(text.Replace('#', 'r')).ToDecomposition();
        Mesh section = Grading.ToCellCount(Domains.LShape(), flat, degree, cells);
        ErrorNorms expected = new LagrangeSpace(section, degree).Interpolate(flat).ErrorTo(flat);

        Frame frame = isTilted ? Tilted : default;
        IDecomposition u = TextFormula.Parse(text.Replace("#", "rho", StringComparison.Ordinal)).ToDecomposition(3, frame);
        AssertClose(expected, new LagrangeSpace(Prisms(section, frame), degree).Interpolate(u).ErrorTo(u));
    }

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData("#^0.5*exp(-200*(theta - 2)^2)", 1, false)]
    [InlineData("#^0.5*cutoff(#, 0.001, 0.004)", 1, false)]
    [InlineData("#^2.5*sin(2.5*theta)", 6, true)]
    public void SoItIsWithFineFeaturesAndHighDegrees(string text, int degree, bool isTilted) =>
        OnLongCellsTheErrorIsThatOfTheCrossSection(text, degree, cells: 6, isTilted);

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData("rho^0.5*(2 + cos(theta))*exp(z)*(1 + x)", false)]
    [InlineData("rho^0.5*(2 + cos(theta))*exp(z)*(1 + x)", true)]
    [InlineData("rho^(2/3)*exp(-rho)*exp(-30*(z - 0.2)^2) + r^0.5", false)]
    public void TheErrorMatchesATensorRule(string text, bool runsThroughCells)
    {
        IDecomposition u = TextFormula.Parse(text).ToDecomposition(3);
        Mesh cube = Domains.Cube();
        Mesh mesh = !runsThroughCells ? cube
            : Moved(cube, p => p + new Point(0.31 * (1 - (p.X * p.X)), 0.17 * (1 - (p.Y * p.Y))));
        AssertClose(TensorRule(u, octants: 8), Polynomial(mesh).ErrorTo(u));
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void LinesMayMeet()
    {
        IDecomposition u = Decompositions.Sum(((Point[])[new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)]).Select(
            axis => TextFormula.Parse("rho^(2/3)*(2 + sin(theta))").ToDecomposition(3, new Frame(default, axis))));
        AssertClose(TensorRule(u, octants: 7), Polynomial(Domains.Fichera()).ErrorTo(u));
    }

    // The line then misses the edges by a little, and runs through some of the cells along them.
    [Fact]
    public void CoordinatesMayBeRoundedToSinglePrecision()
    {
        const double SquareOfTheSeminorm = 1.836226661875163;
        IDecomposition u = TextFormula.Parse("rho^(2/3)*sin(2*theta/3)").ToDecomposition(3, Tilted, cut: -Math.PI / 4);
        var space = new LagrangeSpace(Moved(Prisms(Domains.LShape(), Tilted), p => new((float)p.X, (float)p.Y, (float)p.Z)), 1);
        Assert.Equal(Math.Sqrt(SquareOfTheSeminorm), space.FromValues(new double[space.NodeCount]).ErrorTo(u).H1Seminorm, 1e-6);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void AnyLineGivesTheSameIntegralOnAnyMesh()
    {
        var random = new Random(3);
        Mesh cube = Domains.Cube();
        for (int trial = 0; trial < 8; trial++)
        {
            // From lines at random to those that just miss a row of edges.
            double miss = Math.Pow(10, -trial);
            Point center = miss * Next(), axis = new Point(1, trial % 2, 0) + (miss * Next());
            IDecomposition u = TextFormula.Parse("sqrt(rho)").ToDecomposition(3, new Frame(center, axis));
            AssertClose(Polynomial(cube).ErrorTo(u), Polynomial(cube.RefineUniformly(2)).ErrorTo(u));
        }

        Point Next() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
    }

    [Fact]
    public void WhatRoundingHidesAlongAnObliqueLineIsRefused()
    {
        IDecomposition u = TextFormula.Parse("rho^0.05*ln(rho)").ToDecomposition(3, Tilted);
        LagrangeFunction uh = new LagrangeSpace(Prisms(Domains.Sector(1), Tilted), 1).Interpolate(u);
        Assert.Contains("too small", Assert.Throws<ArgumentException>(() => uh.ErrorTo(u)).Message);
    }

    // On a quarter of a cylinder, the integral of |∇√rho|² is π/8, and that of rho is π/6.
    [Fact]
    public void CellsMayBeCurved()
    {
        Mesh mesh = Prisms(Domains.Sector(Math.PI / 2), default)
            .WithBoundaryGroup(1, "wall", p => p is { X: > 0, Y: > 0, Z: > 0 and < 1 })
            .WithShape("wall", p => new Point(p.X / double.Hypot(p.X, p.Y), p.Y / double.Hypot(p.X, p.Y), p.Z));
        var space = new LagrangeSpace(mesh, 1);
        AssertClose(
            new ErrorNorms(Math.Sqrt(Math.PI / 6), Math.Sqrt(Math.PI / 8)),
            space.FromValues(new double[space.NodeCount]).ErrorTo(TextFormula.Parse("sqrt(rho)").ToDecomposition(3)));
    }

    [Fact]
    public void AFileHasTheErrorOfItsFunction()
    {
        IDecomposition u = TextFormula.Parse("rho^(2/3)*sin(2*theta/3)*cos(z)").ToDecomposition(3, Tilted);
        LagrangeFunction uh = new LagrangeSpace(Prisms(Domains.LShape().RefineUniformly(2), Tilted), 2).Interpolate(u);
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName() + ".vtu");
        try
        {
            MeshFile.Write(path, uh);
            var study = new ConvergenceStudy(u);
            AssertClose(uh.ErrorTo(u), study.Add(SolutionFile.Read(path)).Error);
            Assert.Equal(2.0 / 3, study.OnUniformMeshes.H1, 12);
            Assert.Empty(study.Notes);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void GradingByTrueErrorWorksAndTheRulesForPointsRefuse()
    {
        IDecomposition u = TextFormula.Parse("rho^(2/3)*sin(2*theta/3)").ToDecomposition(3);
        Mesh coarse = Prisms(Domains.LShape(), default);
        Assert.InRange(new LagrangeSpace(Grading.ToTolerance(coarse, u, 2, 0.05), 2).Interpolate(u).ErrorTo(u).H1, 0.04, 0.05);

        Action[] refused =
        [
            () => Grading.Unified(coarse, u, 1, 0.5),
            () => Grading.PerSingularity(coarse, u, 1, 0.5),
            () => ErrorBound.H1Seminorm(new LagrangeSpace(coarse, 1), u),
        ];
        Assert.All(refused, call => Assert.Contains("along a line", Assert.Throws<ArgumentException>(call).Message));
        Assert.Throws<NotSupportedException>(() => u.Terms[0].Bound(1, 0.5));
    }

    private static void AssertClose(ErrorNorms expected, ErrorNorms actual)
    {
        Assert.InRange((actual.H1Seminorm / expected.H1Seminorm) - 1, -1e-6, 1e-6);
        Assert.InRange((actual.L2 / expected.L2) - 1, -1e-6, 1e-6);
    }

    /// <summary>One layer of height 1 over a plane mesh, with three tetrahedra to each triangle.</summary>
    private static Mesh Prisms(Mesh section, Frame frame)
    {
        int n = section.VertexCount;
        IEnumerable<Point> points =
            from level in Enumerable.Range(0, 2)
            from p in Enumerable.Range(0, n).Select(section.Vertex)
            select frame.Center + (p.X * frame.Meridian) + (p.Y * frame.Across) + (level * frame.Axis);
        IEnumerable<int> cells = Enumerable.Range(0, section.CellCount)
            .Select(cell => section.Cell(cell).ToArray().Order().ToArray())
            .SelectMany(v => (int[])
                [v[0], v[1], v[2], v[2] + n, v[0], v[1], v[1] + n, v[2] + n, v[0], v[0] + n, v[1] + n, v[2] + n]);
        return Mesh.Create(3, [.. points.SelectMany(p => (double[])[p.X, p.Y, p.Z])], [.. cells]);
    }

    private static Mesh Moved(Mesh mesh, Func<Point, Point> move) => Mesh.Create(
        3,
        [.. Enumerable.Range(0, mesh.VertexCount).Select(mesh.Vertex).Select(move).SelectMany(p => (double[])[p.X, p.Y, p.Z])],
        [.. Enumerable.Range(0, mesh.CellCount).SelectMany(cell => mesh.Cell(cell).ToArray())]);

    /// <summary>x·z + y, which the space holds exactly.</summary>
    private static LagrangeFunction Polynomial(Mesh mesh)
    {
        var space = new LagrangeSpace(mesh, 2);
        return space.FromValues([.. space.NodePositions().Select(p => (p.X * p.Z) + p.Y)]);
    }

    /// <summary>The norms of u less that polynomial on octants of the cube, by Gauss rules graded toward each plane.</summary>
    private static ErrorNorms TensorRule(IDecomposition u, int octants)
    {
        (double At, double Weight)[] rule =
        [
            .. from level in Enumerable.Range(0, 14)
               let high = level == 0 ? 1 : 0.5 * Math.Pow(0.25, level - 1)
               let low = level == 13 ? 0 : 0.5 * Math.Pow(0.25, level)
               let gauss = GaussJacobi.Rule(Math.Max(3, 9 - (level / 2)), 0)
               from node in gauss.Nodes.Zip(gauss.Weights)
               select (low + ((high - low) * node.First), (high - low) * node.Second),
        ];
        (int n, double values, double slopes) = (rule.Length, 0, 0);
        double[][] a = [.. Enumerable.Range(0, 7).Select(_ => new double[n])];
        for (int row = 0; row < octants * n * n; row++)
        {
            (int octant, var first, var second) = (row / (n * n), rule[row / n % n], rule[row % n]);
            (double x, double y) = (((2 * (octant & 1)) - 1) * first.At, ((octant & 2) - 1) * second.At);
            for (int k = 0; k < n; k++)
            {
                (a[0][k], a[1][k], a[2][k]) = (x, y, (octant < 4 ? -1 : 1) * rule[k].At);
            }

            u.Evaluate(a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
            for (int k = 0; k < n; k++)
            {
                (double weight, double error) = (first.Weight * second.Weight * rule[k].Weight, a[3][k] - (x * a[2][k]) - y);
                var slope = new Point(a[4][k] - a[2][k], a[5][k] - 1, a[6][k] - x);
                (values, slopes) = (values + (weight * error * error), slopes + (weight * Point.Dot(slope, slope)));
            }
        }

        return new ErrorNorms(Math.Sqrt(values), Math.Sqrt(slopes));
    }
}
