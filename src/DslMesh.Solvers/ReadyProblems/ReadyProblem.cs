namespace DslMesh;

/// <summary>A benchmark with a known solution. <see cref="ReadyProblems"/> has them all.</summary>
public abstract class ReadyProblem
{
    private protected ReadyProblem(string description, Mesh domain, IReadOnlyList<IDecomposition> components) =>
        (Description, Domain, Components) = (description, ReadyDomains.WithSides(domain), components);

    /// <summary>What it is, with its parameters.</summary>
    public string Description { get; }

    /// <summary>
    /// A coarse mesh that suits the solution, with the groups that the equation names. Where that names no sides, they are the
    /// facet group "boundary", and the banks of a slit are "crack".
    /// </summary>
    public Mesh Domain { get; }

    /// <summary>The solution: one decomposition for a scalar, and one for each axis for a displacement.</summary>
    public IReadOnlyList<IDecomposition> Components { get; }

    /// <summary>The description.</summary>
    public override string ToString() => Description;
}

/// <summary>A benchmark of the scalar equation.</summary>
public sealed class ReadyScalarProblem : ReadyProblem
{
    internal ReadyScalarProblem(string description, Mesh domain, IDecomposition exact, Poisson equation)
        : base(description, domain, [exact]) => (Exact, Equation) = (exact, equation);

    /// <summary>The solution.</summary>
    public IDecomposition Exact { get; }

    /// <summary>The equation, with its materials and boundary conditions.</summary>
    public Poisson Equation { get; }
}

/// <summary>A benchmark of plane elasticity.</summary>
public sealed class ReadyElasticProblem : ReadyProblem
{
    internal ReadyElasticProblem(string description, Mesh domain, IVectorDecomposition exact, Elasticity equation)
        : base(description, domain, exact.Components) => (Exact, Equation) = (exact, equation);

    /// <summary>The displacement.</summary>
    public IVectorDecomposition Exact { get; }

    /// <summary>The equation, with its materials, and the displacement given on the whole boundary.</summary>
    public Elasticity Equation { get; }
}
