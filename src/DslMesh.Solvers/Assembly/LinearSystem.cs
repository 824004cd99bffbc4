using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The equations of a problem on a space, in the <see cref="SolverBasis"/>. Dirichlet nodes keep their rows, as fixed unknowns.
/// </summary>
internal sealed class LinearSystem
{
    private const int RowsPerChunk = 1 << 13;

    private LinearSystem(LagrangeSpace space, DirichletValues dirichlet, SymmetricMatrix matrix, double[]? load) =>
        (Space, Dirichlet, Matrix, Load) = (space, dirichlet, matrix, load);

    public LagrangeSpace Space { get; }

    public DirichletValues Dirichlet { get; }

    public SymmetricMatrix Matrix { get; }

    /// <summary>Null if there is no source and no flux.</summary>
    public double[]? Load { get; }

    /// <summary>Above degree 1: the linear functions in the space, and their matrix.</summary>
    public (Transfer Embedding, SymmetricMatrix Matrix)? Linear { get; private init; }

    /// <summary>Turns A·x into b − A·x.</summary>
    public void SubtractFromLoad(double[] product) =>
        ConjugateGradients.Combine(product, Load ?? product, Load is null ? -2 : -1, product);

    /// <param name="problem">The problem.</param>
    /// <param name="space">The space.</param>
    /// <param name="tolerance">The solver's, which the integrals of a manufactured problem keep up with.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static LinearSystem Assemble(
        MeshProblem problem, LagrangeSpace space, double tolerance, CancellationToken cancellationToken) =>
        space.Mesh.Dimension == 2
            ? Assemble<Dim2>(problem, space, tolerance, cancellationToken)
            : Assemble<Dim3>(problem, space, tolerance, cancellationToken);

    private static LinearSystem Assemble<TDim>(
        MeshProblem problem, LagrangeSpace space, double tolerance, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        var dirichlet = new DirichletValues(problem, space);
        double[] weights = EdgeWeights.OfMesh<TDim>(space.Mesh, problem.Coefficients, cancellationToken);
        double[]? cellLoads = problem.Formulas is null
            ? DataLoads.Of<TDim>(problem, space, cancellationToken)
            : ManufacturedLoads<TDim>.Of(problem, space, weights, 1000 * tolerance, cancellationToken);
        var incidence = new Incidence(space, cancellationToken);
        double[]? load = cellLoads is null ? null : Gather(space, incidence, cellLoads, cancellationToken);
        return new LinearSystem(space, dirichlet, Stiffness(space.Degree), load)
        {
            Linear = space.Degree == 1 ? null : (LinearEmbedding.Into(space, incidence, cancellationToken), Stiffness(1)),
        };

        SymmetricMatrix Stiffness(int degree) =>
            StiffnessRows<TDim>.Assemble(space, degree, incidence, weights, dirichlet.IsFixed, cancellationToken);
    }

    private static double[] Gather(
        LagrangeSpace space, Incidence incidence, double[] cellLoads, CancellationToken cancellationToken)
    {
        (SolverBasis basis, int perCell) = (SolverBasis.Of(space.Element), space.Element.NodeCount);
        CellChunks.For(
            space.Mesh, chunk => basis.Pull(cellLoads.AsSpan((chunk.Start * perCell)..(chunk.End * perCell))), cancellationToken);
        double[] load = LargeArray.Uninitialized<double>(space.NodeCount);
        Parallelism.For(Parallelism.ChunkCount(load.Length, RowsPerChunk), Fill, cancellationToken);
        return load;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int chunk)
        {
            for (int node = chunk * RowsPerChunk, end = Math.Min(load.Length, node + RowsPerChunk); node < end; node++)
            {
                load[node] = incidence.Sum(node, cellLoads);
            }
        }
    }
}
