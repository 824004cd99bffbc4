namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>The Galerkin solution, with the Dirichlet data interpolated at the nodes.</summary>
    /// <param name="space">The space.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// a is not positive and finite, data are not finite, a group is unknown, or a part of the domain has no Dirichlet boundary.
    /// </exception>
    /// <exception cref="InvalidOperationException">The solver does not converge in <see cref="MaxIterations"/>.</exception>
    public LagrangeFunction Solve(LagrangeSpace space, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Solve(space, out _, progress, cancellationToken);

    /// <inheritdoc cref="Solve(LagrangeSpace, IProgress{double}, CancellationToken)"/>
    /// <param name="space">The space.</param>
    /// <param name="report">The number of iterations, the times, and more.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public LagrangeFunction Solve(
        LagrangeSpace space, out SolveReport report, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(space);
        var data = new MeshProblem(this, space.Mesh, cancellationToken);
        (LagrangeFunction solution, report) = GalerkinSolver.Solve(data, space, null, progress, cancellationToken);
        return solution;
    }

    /// <summary>∫ a |∇u|².</summary>
    /// <param name="function">Any function, such as a solution.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public double Energy(LagrangeFunction function, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(function);
        var coefficients = new CellCoefficients(this, function.Mesh, cancellationToken);
        return function.Mesh.Dimension == 2
            ? EnergyIntegral.Of<Dim2>(function, coefficients, cancellationToken)
            : EnergyIntegral.Of<Dim3>(function, coefficients, cancellationToken);
    }
}
