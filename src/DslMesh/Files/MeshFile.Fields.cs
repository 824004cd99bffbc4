namespace DslMesh;

public static partial class MeshFile
{
    /// <summary>Writes a function under the name "u": to .vtu as Lagrange cells of its degree, or to .svg as colours.</summary>
    /// <param name="path">The file. It is replaced only once the new one is complete.</param>
    /// <param name="field">The function.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The extension is another, or cells would collapse in absolute coordinates.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(
        string path, LagrangeFunction field, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(field);
        if (path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            MeshPicture.Overview(field.Mesh, field).Save(path, progress, cancellationToken);
        }
        else
        {
            Write(path, new Dictionary<string, LagrangeFunction> { ["u"] = field }, progress, cancellationToken);
        }
    }

    /// <summary>Writes named functions on one mesh to a .vtu file, exactly, as Lagrange cells of their highest degree.</summary>
    /// <param name="path">The file. It is replaced only once the new one is complete.</param>
    /// <param name="fields">At least one function, by name.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The extension is another, the meshes differ, or cells would collapse in absolute coordinates.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(
        string path, IReadOnlyDictionary<string, LagrangeFunction> fields,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(fields);
        if (!path.EndsWith(".vtu", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"Cannot write a field to {path}: end the name in .vtu.", nameof(path));
        }

        if (fields.Count == 0 || fields.Any(field => string.IsNullOrWhiteSpace(field.Key) || field.Value is null))
        {
            throw new ArgumentException("Give at least one field, each with a name and a function.", nameof(fields));
        }

        (string highest, LagrangeSpace space) = fields.Select(field => (field.Key, field.Value.Space)).MaxBy(f => f.Space.Degree);
        if (fields.FirstOrDefault(field => field.Value.Mesh != space.Mesh).Key is { } other)
        {
            throw new ArgumentException(
                $"The fields '{highest}' and '{other}' lie on different meshes. Write a file for each.", nameof(fields));
        }

        var mesh = new ExportedMesh(space.Mesh, cancellationToken);
        var grid = VtuGrid.Of(mesh, space, fields);
        AtomicFile.Write(path, stream => VtuWriter.Write(stream, mesh, grid, new WorkMeter(progress, cancellationToken)));
        progress?.Report(1);
    }
}
