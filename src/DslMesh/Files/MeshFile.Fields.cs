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
            Draw(path, field.Mesh, field, progress, cancellationToken);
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
        ArgumentNullException.ThrowIfNull(fields);
        WriteFields(path, [.. fields.Select(field => (field.Key, new[] { field.Value }))], progress, cancellationToken);
    }

    /// <summary>
    /// Fields of 1 component (a scalar), 2 or 3 (a vector) or 6 (a tensor), and arrays with a value for each cell.
    /// </summary>
    internal static void WriteFields(
        string path, IReadOnlyList<(string Name, IReadOnlyList<LagrangeFunction> Components)> fields,
        IProgress<double>? progress, CancellationToken cancellationToken, IReadOnlyList<VtuArray>? cellFields = null, int order =
            1)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (!path.EndsWith(".vtu", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"Cannot write a field to {path}: end the name in .vtu.", nameof(path));
        }

        if (fields.Count == 0
            || fields.Any(field => string.IsNullOrWhiteSpace(field.Name) || field.Components.Any(part => part is null)))
        {
            throw new ArgumentException("Give at least one field, each with a name and a function.", nameof(fields));
        }

        (string Name, LagrangeSpace Space)[] parts =
            [.. fields.SelectMany(field => field.Components.Select(part => (field.Name, part.Space)))];
        (string highest, LagrangeSpace space) = parts.MaxBy(part => part.Space.Degree);
        if (Array.Find(parts, part => part.Space.Mesh != space.Mesh).Name is { } other)
        {
            throw new ArgumentException(
                $"The fields '{highest}' and '{other}' lie on different meshes. Write a file for each.", nameof(fields));
        }

        space = order > space.Degree ? new LagrangeSpace(space.Mesh, order, cancellationToken) : space;
        var mesh = new ExportedMesh(space.Mesh, space, cancellationToken);
        VtuGrid grid = VtuGrid.Of(mesh, fields) with { CellFields = cellFields ?? [] };
        AtomicFile.Write(path, stream => VtuWriter.Write(stream, mesh, grid, new WorkMeter(progress, cancellationToken)));
        progress?.Report(1);
    }

    /// <summary>Writes SVG. Pictures build on the files, so the body lies with them.</summary>
    private static partial void Draw(
        string path, Mesh mesh, LagrangeFunction? field, IProgress<double>? progress, CancellationToken cancellationToken);
}
