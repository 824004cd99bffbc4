using System.Runtime.CompilerServices;

namespace DslMesh;

public static partial class MeshFile
{
    /// <summary>
    /// Writes a vector field under the name "u": to .vtu as Lagrange cells of its degree, or to .svg as colours of its length.
    /// </summary>
    /// <param name="path">The file. It is replaced only once the new one is complete.</param>
    /// <param name="field">The field. In a .vtu file it has three components in 2D too, as ParaView needs to warp by it.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The extension is another, or cells would collapse in absolute coordinates.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    [OverloadResolutionPriority(-1)]
    public static void Write(
        string path, VectorLagrangeFunction field, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(field);
        if (path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            Write(path, field.Lengths(), progress, cancellationToken);
        }
        else
        {
            WriteFields(path, [("u", field.Components)], progress, cancellationToken);
        }
    }

    /// <summary>
    /// Writes named vector fields and functions on one mesh to a .vtu file, as Lagrange cells of their highest degree.
    /// </summary>
    /// <param name="path">The file. It is replaced only once the new one is complete.</param>
    /// <param name="vectors">The vector fields, by name.</param>
    /// <param name="scalars">The functions, by other names.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The extension is another, the meshes differ, a name stands twice, or cells would collapse in absolute coordinates.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    [OverloadResolutionPriority(-1)]
    public static void Write(
        string path, IReadOnlyDictionary<string, VectorLagrangeFunction> vectors,
        IReadOnlyDictionary<string, LagrangeFunction>? scalars = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        if (scalars?.Keys.FirstOrDefault(vectors.ContainsKey) is { } twice)
        {
            throw new ArgumentException(
                $"The name '{twice}' stands for a vector and for a function. Rename one.", nameof(scalars));
        }

        WriteFields(
            path,
            [
                .. vectors.Select(field => (field.Key, field.Value?.Components ?? [null!])),
                .. scalars?.Select(field => (field.Key, (IReadOnlyList<LagrangeFunction>)[field.Value])) ?? [],
            ],
            progress, cancellationToken);
    }
}
