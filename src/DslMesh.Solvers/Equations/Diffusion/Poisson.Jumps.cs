namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>
    /// A vertex at which the Dirichlet values differ from one facet to the next, or null. No u of finite energy has such values.
    /// </summary>
    /// <remarks>Values that come from a decomposition are not compared, since each cell picks its own branch.</remarks>
    /// <param name="mesh">The mesh.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Point? FindJump(Mesh mesh, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        return DataJumps.Find(new DiffusionForm(this, mesh, cancellationToken));
    }
}
