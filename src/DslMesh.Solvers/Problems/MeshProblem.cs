namespace DslMesh;

/// <summary>A problem's data, looked up and checked on one mesh.</summary>
internal sealed class MeshProblem
{
    public MeshProblem(Poisson problem, Mesh mesh, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        (Problem, Mesh) = (problem, mesh);
        Formulas = problem.Exact is null ? null : MeshFormulas.Bind(mesh, problem.Exact).Continuous();
        Coefficients = new CellCoefficients(problem, mesh, cancellationToken);
        Facets = new FacetConditions(problem, mesh);
    }

    public Poisson Problem { get; }

    public Mesh Mesh { get; }

    /// <summary>
    /// The u of a manufactured problem. Its own mesh has the same cells and vertices, but may have other roots and anchors.
    /// </summary>
    public MeshFormulas? Formulas { get; }

    public CellCoefficients Coefficients { get; }

    public FacetConditions Facets { get; }
}
