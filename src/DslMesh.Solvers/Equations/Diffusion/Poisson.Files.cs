namespace DslMesh;

public sealed partial record Poisson
{
    /// <summary>
    /// Writes a solution to a .vtu file as "u", with ∇u as "gradient" and A∇u as "flux". At a node those two are the mean over
    /// its cells, which mixes the sides of an interface.
    /// </summary>
    /// <param name="path">The file. It is replaced only once the new one is complete.</param>
    /// <param name="solution">Any function, such as a solution.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The extension is another, or cells would collapse in absolute coordinates.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Write(
        string path, LagrangeFunction solution, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        int d = solution.Mesh.Dimension;
        LagrangeFunction[] fields =
            NodalFields.Of(new DiffusionForm(this, solution.Mesh, cancellationToken), [solution], 2 * d, Read, cancellationToken);
        MeshFile.WriteFields(
            path, [("u", [solution]), ("gradient", fields[..d]), ("flux", fields[d..])], progress, cancellationToken);

        void Read(CellLaw law, int point, in Simplex gradients, in Simplex fluxes, Span<double> values)
        {
            for (int axis = 0; axis < d; axis++)
            {
                (values[axis], values[d + axis]) = (gradients[0][axis], fluxes[0][axis]);
            }
        }
    }
}
