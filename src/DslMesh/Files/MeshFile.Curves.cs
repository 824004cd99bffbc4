namespace DslMesh;

public static partial class MeshFile
{
    /// <summary>Gmsh's elements end here.</summary>
    private const int HighestOrder = 10;

    /// <summary>
    /// Reads a Gmsh file as <see cref="Read(string, Action{string}, IProgress{double}, CancellationToken)"/> does, and keeps the
    /// shape of its elements of order 2 and more. Refinement then lands on that shape.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="notice">Receives a sentence for each thing that is dropped or changed.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidDataException">
    /// The file is damaged, holds no conforming mesh in 2D or 3D, or has a cell that its curved sides turn inside out.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Mesh ReadCurved(
        string path, Action<string>? notice = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        using FileStream stream = Open(path, cancellationToken);
        return Read(stream, path, new MshCurves(), notice, progress, cancellationToken);
    }

    /// <summary>Writes a mesh with elements of a given order, whose nodes lie on its shape.</summary>
    /// <param name="path">Its extension gives the format: .msh, .vtu, .xdmf (up to order 2) or .svg.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="order">From 1 to 10.</param>
    /// <param name="format">The form of a .msh file.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The extension is unknown, the order is out of range, or cells would collapse in absolute coordinates.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void WriteCurved(
        string path, Mesh mesh, int order, MshFormat format = MshFormat.Text41,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(mesh);
        if (!Enum.IsDefined(format))
        {
            throw new ArgumentOutOfRangeException(nameof(format), format, "This is no MSH format.");
        }

        if (OrderFault(path, order) is { } fault)
        {
            throw new ArgumentOutOfRangeException(nameof(order), fault);
        }

        var meter = new WorkMeter(progress, cancellationToken);
        switch (Path.GetExtension(path).ToUpperInvariant())
        {
            case ".MSH":
                AtomicFile.Write(path, stream => MshWriter.Write(stream, Export(), format, meter));
                break;
            case ".VTU":
                ExportedMesh exported = Export();
                AtomicFile.Write(path, stream => VtuWriter.Write(stream, exported, VtuGrid.Of(exported, []), meter));
                break;
            case ".XDMF":
                XdmfWriter.Write(path, Export(), meter);
                break;
            case ".SVG":
                Draw(path, mesh, null, progress, cancellationToken);
                break;
            default:
                throw new ArgumentException(
                    $"Cannot tell the format of {path}: end it in .msh, .vtu, .xdmf or .svg.", nameof(path));
        }

        progress?.Report(1);

        ExportedMesh Export() =>
            new(mesh, order == 1 ? null : new LagrangeSpace(mesh, order, cancellationToken), cancellationToken);
    }

    /// <summary>Why a file cannot hold elements of an order, if it cannot.</summary>
    internal static string? OrderFault(string path, int order) =>
        order is < 1 or > HighestOrder ? Invariant($"The order is {order}; choose one from 1 to {HighestOrder}.")
        : order > 2 && path.EndsWith(".xdmf", StringComparison.OrdinalIgnoreCase)
            ? Invariant($"XDMF has no elements of order {order}. Choose order 1 or 2, or write .msh or .vtu.")
            : null;
}
