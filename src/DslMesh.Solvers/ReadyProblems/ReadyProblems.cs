namespace DslMesh;

/// <summary>The usual benchmarks with singularities. The NIST numbers are those of Mitchell's report NISTIR 7668.</summary>
public static partial class ReadyProblems
{
    /// <summary>
    /// Kellogg's checkerboard, NIST 11: −∇·(a∇u) = 0 on (−1, 1)², with a = cot²(πγ/4) in the cell group "odd", the first and
    /// third quadrants, and a = 1 in "even".
    /// </summary>
    /// <param name="gamma">The exponent of u, between 0 and 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The exponent is out of range.</exception>
    public static ReadyScalarProblem Kellogg(double gamma = 0.1)
    {
        if (gamma is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(gamma), Invariant($"γ is {gamma}; choose it between 0 and 1."));
        }

        double contrast = Math.Pow(Math.Tan(Math.PI * gamma / 4), -2);
        var u = new KelloggSolution(gamma);
        return new(
            Invariant($"Kellogg's checkerboard with γ = {gamma}, where a = {contrast} for x·y > 0 and 1 elsewhere"),
            Domains.Square().WithCellGroup(1, "odd", p => p.X * p.Y > 0).WithCellGroup(2, "even", p => p.X * p.Y < 0),
            u,
            Laplace(u) with { Materials = new Dictionary<string, double> { ["odd"] = contrast, ["even"] = 1 } });
    }

    /// <summary>
    /// Motz's problem: Δu = 0 on (−1, 1) × (0, 1), with u = 0 on the facet group "ground" (y = 0, x &lt; 0), u = 500 on "hot"
    /// (x = 1), and no flux through "insulated". The solution is its series, which meets these conditions to 1e-6.
    /// </summary>
    public static ReadyScalarProblem Motz() => new(
        "Motz's problem",
        Mesh.Create(2, [0, 0, 1, 0, 1, 1, 0, 1, -1, 1, -1, 0], [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5])
            .WithBoundaryGroup(1, "ground", p => p is { X: < 0, Y: 0 })
            .WithBoundaryGroup(2, "hot", p => p.X == 1)
            .WithBoundaryGroup(3, "insulated", p => p is { X: -1 } or { Y: 1 } or { X: > 0, Y: 0 }),
        new MotzSolution(),
        new Poisson
        {
            Boundary =
            [
                BoundaryCondition.Dirichlet("ground", 0), BoundaryCondition.Dirichlet("hot", MotzSolution.Potential),
                BoundaryCondition.Neumann("insulated", 0),
            ],
        });

    /// <summary>
    /// The re-entrant corner, NIST 2: Δu = 0 with u = r^α·sin αθ and α = π/ω, on the part of (−1, 1)² where 0 &lt; θ &lt; ω.
    /// </summary>
    /// <param name="opening">The angle ω, from π/4 to 2π. The default is the L-shape, and 2π is the slit.</param>
    /// <exception cref="ArgumentOutOfRangeException">The angle is out of range.</exception>
    public static ReadyScalarProblem Wedge(double opening = 1.5 * Math.PI)
    {
        if (opening is not (>= Math.PI / 4 and <= Math.Tau))
        {
            throw new ArgumentOutOfRangeException(
                nameof(opening), Invariant($"The opening is {opening}; give an angle in radians from π/4 to 2π."));
        }

        IDecomposition u = new WedgeSolution(Math.PI / opening, cut: (opening / 2) - Math.PI);
        return new(Invariant($"the wedge with the opening {opening}"), ReadyDomains.Wedge(opening), u, Laplace(u));
    }

    /// <summary>NIST 12, on the L-shape: the corner, a circular front, a peak and a boundary layer, with f = −Δu.</summary>
    public static ReadyScalarProblem MultipleDifficulties() =>
        Manufactured("NIST 12: a corner, a front, a peak and a layer", Domains.LShape(), new MultipleDifficultiesSolution());

    /// <summary>u = √r on <see cref="Domains.Fichera"/>, with f = −Δu.</summary>
    public static ReadyScalarProblem Fichera() =>
        Manufactured("√r at the Fichera corner", Domains.Fichera(), new FicheraSolution());

    /// <summary>The re-entrant edge: Δu = 0 with u = (1 + z)·rho^⅔·sin(2θ/3), on the L-shape times (0, 1).</summary>
    public static ReadyScalarProblem Edge() =>
        new("the L-shaped prism", ReadyDomains.Prism(Domains.LShape()), new EdgeSolution(), Laplace(new EdgeSolution()));

    private static Poisson Laplace(IDecomposition u) => new() { Boundary = [BoundaryCondition.Dirichlet(_ => true, u)] };

    private static ReadyScalarProblem Manufactured(string description, Mesh domain, IDecomposition u) =>
        new(description, domain, u, Poisson.Manufactured(u));
}
