using System.Runtime.CompilerServices;

namespace DslMesh;

// The rules look at the terms of all components. The greedy methods add up the components' squared errors.
public static partial class Grading
{
    /// <summary>The paper's γ for the terms of all components.</summary>
    /// <param name="u">The field.</param>
    [OverloadResolutionPriority(-1)]
    public static double Gamma(IVectorDecomposition u)
    {
        ArgumentNullException.ThrowIfNull(u);
        return Gamma(Decompositions.Sum(u.Components));
    }

    /// <inheritdoc cref="Unified(
    ///     Mesh, IDecomposition, int, double, double?, Func{Point, double}?, IProgress{double}?, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static Mesh Unified(
        Mesh coarse, IVectorDecomposition u, int degree, double delta, double? gamma = null,
        Func<Point, double>? smallestCell = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Unified(coarse, AllTerms(coarse, u), degree, delta, gamma, smallestCell, progress, cancellationToken);

    /// <inheritdoc cref="PerSingularity(
    ///     Mesh, IDecomposition, int, double, Func{Point, double}?, IProgress{double}?, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static Mesh PerSingularity(
        Mesh coarse, IVectorDecomposition u, int degree, double delta, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        PerSingularity(coarse, AllTerms(coarse, u), degree, delta, smallestCell, progress, cancellationToken);

    /// <inheritdoc cref="ToTolerance(
    ///     Mesh, IDecomposition, int, double, Func{Point, double}?, IProgress{double}?, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static Mesh ToTolerance(
        Mesh coarse, IVectorDecomposition u, int degree, double tolerance, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ToTolerance(
            coarse, VectorFormulas.Components(coarse, u), tolerance,
            new GreedySettings(degree, smallestCell, progress, cancellationToken));

    /// <inheritdoc cref="ToCellCount(
    ///     Mesh, IDecomposition, int, int, Func{Point, double}?, IProgress{double}?, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static Mesh ToCellCount(
        Mesh coarse, IVectorDecomposition u, int degree, int cells, Func<Point, double>? smallestCell = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        ToCellCount(
            coarse, VectorFormulas.Components(coarse, u), cells,
            new GreedySettings(degree, smallestCell, progress, cancellationToken));

    private static IDecomposition AllTerms(Mesh coarse, IVectorDecomposition u) =>
        Decompositions.Sum(VectorFormulas.Components(coarse, u));
}
