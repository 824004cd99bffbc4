// Prints lines "name, relative tolerance, number". Later releases may grade and estimate differently, but no more.
using System.Reflection;
using System.Runtime.CompilerServices;
using DslMesh;
using static DslMesh.Tests.Declarations.Gallery;

const double Same = 1e-10, Integral = 1e-5, Alike = 0.5;
string folder = args[0];
CompileEveryMethod();
Formulas();
Meshes();
Gradings();
Problems();
Files();

static void Print(string name, double tolerance, params double[] values)
{
    foreach ((int index, double value) in values.Index())
    {
        Console.WriteLine($"{name} [{index}]\t{tolerance}\t{value}");
    }
}

// A member that has gone shows when its caller is compiled, even if no line below reaches it.
static void CompileEveryMethod()
{
    const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;
    foreach (MethodInfo method in Assembly.GetExecutingAssembly().GetTypes().SelectMany(type => type.GetMethods(Own)))
    {
        if (!method.ContainsGenericParameters && method.GetMethodBody() is not null)
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}

static void Formulas()
{
    IDecomposition[] gallery =
    [
        new LShape(), new Nist12(), new Powers(), new Products(), new Functions(), new Harmonics(), new KinkOnAxis(),
        new Kellogg(0.1, new Frame(0.2, 0.1, direction: 1)), new Statements(), new Sectors([1, 3, -2, 0.5]), new Series(400),
        new Wedge(1.75 * Math.PI), new Tip(new Frame(-0.1, 0.3, 4), 0.5) with { Strength = 3 },
        new Cone(1.5, new Point(0.3, 0.3)),
        new Ridge(Math.PI), new Assigned(0.3), new Choices(Mode.Opening, "some", 5, 0.7f, [1, 2]),
        Decompositions.Sum(new LShape(), new Wedge(1.2 * Math.PI)),
    ];
    foreach ((int index, IDecomposition u) in gallery.Index())
    {
        string name = $"formula {index}";
        var point = new Point(-0.31, 0.47, u.Dimension == 3 ? 0.23 : 0);
        Print(name, Same, u.Value(point), u.Gradient(point).X, u.Gradient(point).Y, u.MaxDegree, u.Terms.Count, Grading.Gamma(u));
        Print(name + " Laplacian", Same, 1 + Math.Abs(u.Laplacian(point)));
        double[] x = [.. Enumerable.Range(0, 19).Select(i => 0.1 * i - 0.93)], y = [.. x.Select(t => 0.4 - t * t)];
        double[] value = new double[19], dx = new double[19], dy = new double[19], dz = new double[19];
        if (u.Dimension == 2)
        {
            u.Evaluate(x, y, value, dx, dy);
        }
        else
        {
            u.Evaluate(x, y, x, value, dx, dy, dz);
        }

        Print(name + " batch", Same, value.Sum(Math.Abs), dx.Sum(Math.Abs), dy.Sum(Math.Abs), dz.Sum(Math.Abs));
        foreach (ISingularTerm term in u.Terms)
        {
            Print(name + " term", Same, term.Gamma, term.LogPower, term.Center.X);
            Print(name + " bound", Alike, term.Bound(1, 0.1));
        }
    }
}

static void Meshes()
{
    Mesh own = Mesh.Create(2, [0, 0, 1, 0, 1, 1, 0, 1], [0, 1, 2, 0, 2, 3])
        .WithCellGroup(1, "a", [0]).WithFacetGroup(2, "b", [0, 2]);
    Mesh[] all = [own, Domains.Square(), Domains.LShape(), Domains.Slit(), Domains.Sector(5), Domains.Cube(), Domains.Fichera()];
    foreach (Mesh mesh in all.Select(coarse => coarse.RefineUniformly(2).Refine([0, 3])))
    {
        MeshStatistics statistics = MeshStatistics.Of(mesh);
        Print(
            "mesh", Same, mesh.CellCount, mesh.VertexCount, mesh.CellSize(0), mesh.CellVolume(1), mesh.CellLevel(0),
            mesh.Cell(2)[1],
            mesh.VertexFrom(3, new Point(1, 2)).Length, statistics.Volume, statistics.Boundary, statistics.WorstQuality,
            mesh.CellGroups.Sum(group => mesh.CellsIn(group).Length), mesh.FacetGroups.Sum(group => mesh.FacetsIn(group).Length));
    }
}

static void Gradings()
{
    (IDecomposition U, Mesh Coarse)[] cases =
    [
        (new LShape(), Domains.LShape()), (new Kellogg(0.3, new Frame(0, 0)), Domains.Square()),
        (new Vertex(), Domains.Fichera()),
    ];
    foreach ((IDecomposition u, Mesh coarse) in cases)
    {
        var space = new LagrangeSpace(coarse.RefineUniformly(3), degree: 2);
        LagrangeFunction interpolant = space.Interpolate(u);
        (double l2, double h1) = interpolant.ErrorTo(u);
        Point point = new(-0.3, 0.4, u.Dimension == 3 ? 0.1 : 0);
        Print(
            "interpolant", Same, space.NodeCount, space.CellNodes(5)[4], interpolant.Value(point), interpolant.Gradient(point).X);
        Print("error", Integral, l2, h1);
        Print("error bound", Alike, ErrorBound.H1Seminorm(space, u));
        Print(
            "cells", Alike, Grading.ToTolerance(coarse, u, 2, tolerance: 0.1 * h1).CellCount,
            Grading.ToCellCount(coarse, u, 2, 900).CellCount,
            Grading.Unified(coarse, u, 1, delta: 0.5).CellCount, Grading.PerSingularity(coarse, u, 1, delta: 0.5).CellCount,
            Grading.ToSize(coarse, p => 0.1 + 0.3 * p.Length).CellCount,
            Grading.ToCellCount(coarse, [new Corner(default, 0.5)], 2, 900).CellCount);
    }
}

static void Problems()
{
    Parallelism.MaxThreads = 1;
    Mesh coarse = Domains.LShape().WithCellGroup(1, "steel", p => p.X > 0).WithBoundaryGroup(2, "top", p => p.Y == 1);
    Poisson[] problems =
    [
        Poisson.Manufactured(new LShape()),
        new() { Source = p => 1 + p.X, Materials = new Dictionary<string, double> { ["steel"] = 5 }, Tolerance = 1e-11 },
        new() { Coefficient = p => p.Y > 0 ? 3 : 1, Boundary = [BoundaryCondition.Neumann("top", 2)], MaxIterations = 500 },
        new() { Boundary = [BoundaryCondition.Dirichlet("top", p => 1 - p.X * p.X), BoundaryCondition.Neumann(p => p.Y == -1)] },
    ];
    foreach (Poisson problem in problems)
    {
        LagrangeFunction solution = problem.Solve(new LagrangeSpace(coarse.RefineUniformly(5), 3), out SolveReport report);
        ErrorEstimate estimate = problem.Estimate(solution);
        Print("solution", Integral, problem.Energy(solution), solution.Value(-0.5, 0.5), report.Unknowns);
        Print("corner", Integral, problem.FindCorners(coarse)[0].Gamma);
        Print("estimate", Alike, estimate.Total, Marking.Dorfler(estimate).Length);
    }

    var options = new AdaptiveOptions { BisectOnce = true, Marker = estimate => Marking.Dorfler(estimate, 0.6) };
    Print("adaptive", Alike, Adaptive.Solve(problems[1], coarse, 2, options).First(step => step.Mesh.CellCount > 300).Estimate);
    SingularEdge edge = new Poisson().FindSingularEdges(Domains.Fichera())[0];
    Print("edge", Same, edge.Gamma, edge.Opening);
}

// The first run writes the meshes, and the second reads what the first wrote.
void Files()
{
    Mesh mesh = Domains.Fichera().WithCellGroup(4, "\"wet\"", p => p.Z < 0)
        .WithBoundaryGroup(1, "all", _ => true).RefineUniformly(2);
    foreach (MshFormat format in Enum.GetValues<MshFormat>())
    {
        string path = Path.Combine(folder, $"{format}.msh");
        if (!File.Exists(path))
        {
            MeshFile.Write(path, mesh, format);
        }

        int notices = 0;
        Mesh read = MeshFile.Read(path, _ => notices++);
        Print("file", Same, notices, read.Refine([0]).CellCount, read.CellGroups[0].Name!.Length);
        Print("smallest cell", Same, MeshFile.SmallestCellSize(read)(new(1, 1)));
    }

    LagrangeFunction field = new LagrangeSpace(mesh, 2).Interpolate(new Vertex());
    MeshFile.Write(Path.Combine(folder, "u.vtu"), new Dictionary<string, LagrangeFunction> { ["u"] = field });
    MeshFile.Write(Path.Combine(folder, "mesh.xdmf"), mesh);
    new MeshPicture(mesh) { Field = field, Title = "u", ZoomTo = default(Point), Zooms = 1 }.Save(Path.Combine(folder, "u.svg"));
    string[] names = ["u.vtu", "mesh.xdmf", "u.svg"];
    Print("written", Alike, [.. names.Select(name => (double)new FileInfo(Path.Combine(folder, name)).Length)]);
}

[Decomposition(Dimension = 3)]
partial class Vertex
{
    [Singular]
    static double Cone(double r, double nz) => Math.Sqrt(r) * (2 + nz);

    [Regular]
    static double Wave(double x, double y, double z) => Math.Sin(x + y * z);
}
