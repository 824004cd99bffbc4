namespace DslMesh;

/// <summary>Reads Gmsh's meshes, and writes meshes and fields for other programs.</summary>
public static partial class MeshFile
{
    /// <summary>The part of reading that goes into parsing; the rest checks the mesh.</summary>
    private const double ParsingShare = 0.7;

    /// <summary>
    /// Reads a Gmsh file: MSH 2.0 to 2.2 or 4.1, text or binary, with its physical groups of cells and facets. Higher-order
    /// elements give their corners (<see cref="ReadCurved"/> keeps their shape), and quadrilaterals are split.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="notice">
    /// Receives a sentence for each thing that is dropped or changed, such as curvature or periodicity, and for each
    /// <see cref="MeshFlaw"/>.
    /// </param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidDataException">The file is damaged, or holds no conforming mesh in 2D or 3D.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Mesh Read(
        string path, Action<string>? notice = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        using FileStream stream = Open(path, cancellationToken);
        return Read(stream, path, notice, progress, cancellationToken);
    }

    /// <summary>
    /// Writes a mesh with its groups and positively oriented cells. The target is replaced only once the new file is complete.
    /// A curved mesh gets straight cells with their vertices on the shape; <see cref="WriteCurved"/> writes higher orders.
    /// </summary>
    /// <param name="path">Its extension gives the format: .msh, .vtu, .xdmf (with a .h5 beside it) or .svg.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="format">The form of a .msh file.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The extension is unknown, or cells would collapse in absolute coordinates: see <see cref="SmallestCellSize"/>.
    /// </exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public static void Write(
        string path, Mesh mesh, MshFormat format = MshFormat.Text41,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        WriteCurved(path, mesh, 1, format, progress, cancellationToken);

    /// <summary>
    /// The size h = volume^(1/d) down to which cells near a point can be written. Pass it to grading as <c>smallestCell</c>.
    /// Files hold absolute coordinates, so it is about 1e-13 times the distance from the origin, where any depth can be written.
    /// </summary>
    /// <param name="mesh">The mesh that is to be graded. The worse its cells are shaped, the larger the size.</param>
    public static Func<Point, double> SmallestCellSize(Mesh mesh)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        CoarseMesh coarse = mesh.Coarse;

        // Restoring conformity takes all cells around a vertex to about the same level, so the largest one's size counts.
        double[] largest = new double[coarse.Points.Length];
        for (int i = 0; i < coarse.Cells.Length; i++)
        {
            largest[coarse.Cells[i]] = Math.Max(largest[coarse.Cells[i]], coarse.Sizes[i / (coarse.Dimension + 1)]);
        }

        double sizePerHeight = Enumerable.Range(0, coarse.CellCount).Max(cell =>
            coarse.Cell(cell).ToArray()
                .Max(vertex => largest[vertex]) / CellShape.Height(coarse.Corners(cell), coarse.Dimension));

        // Bisection goes a step past the size, and some descendants of a cell are flatter than it is.
        double margin = coarse.Dimension == 2 ? 8 : 32;
        double factor = margin * sizePerHeight * ExportedMesh.Spacings * CellShape.Spacing;
        return point => factor * point.MaxNorm;
    }

    internal static Mesh Read(
        Stream stream, string path, Action<string>? notice = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Read(stream, path, curves: null, notice, progress, cancellationToken);

    private static Mesh Read(
        Stream stream, string path, MshCurves? curves, Action<string>? notice, IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        MshContents contents = MshParser.Parse(stream, path, fraction => meter.Report(ParsingShare * fraction), null, curves);
        var mesh = new Mesh(MshReader.Build(contents, cancellationToken));
        contents.Notices.ForEach(text => notice?.Invoke(text));
        foreach (MeshFlaw flaw in notice is null ? [] : MeshFlaw.Find(mesh, cancellationToken))
        {
            notice!(flaw.Message);
        }

        progress?.Report(1);
        return mesh;
    }

    private static FileStream Open(string path, CancellationToken cancellationToken)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        cancellationToken.ThrowIfCancellationRequested();
        return Directory.Exists(FilePaths.ToOpen(path))
            ? throw new IOException($"Cannot read {path}: it is a folder.")
            : new FileStream(FilePaths.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
    }
}
