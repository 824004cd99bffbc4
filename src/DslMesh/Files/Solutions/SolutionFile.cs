namespace DslMesh;

/// <summary>Reads the solutions that other solvers write, so that their errors can be measured.</summary>
public static class SolutionFile
{
    private const int MostListed = 40;

    /// <summary>
    /// Reads a field with values at nodes from VTK's XML (.vtu, .pvtu, .pvd), legacy VTK, XDMF or MSH. The content gives the
    /// format. Of a series in time, the last step is read.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="field">The name of the field. It may be left out if the file has only one.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="FieldChoiceException">The file has several fields and none is named, or lacks the named one.</exception>
    /// <exception cref="InvalidDataException">The file is damaged, or holds cells or values that cannot be measured.</exception>
    /// <exception cref="IOException">The file, or one that it refers to, cannot be opened.</exception>
    public static ImportedSolution Read(string path, string? field = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        cancellationToken.ThrowIfCancellationRequested();

        // The libraries that unpack an array cannot be stopped.
        return Parallelism.Leavable(() => Load(path, field, cancellationToken), cancellationToken);
    }

    private static ImportedSolution Load(string path, string? field, CancellationToken cancellationToken)
    {
        List<string> notes = [];
        IReadOnlyList<GridSet> sets = Open(path, notes.Add, cancellationToken);
        string name = Choose(path, [.. sets.SelectMany(set => set.Pieces).SelectMany(piece => piece.Fields).Distinct()], field);
        List<SolutionGrid> grids = [];
        foreach (GridSet set in sets.Where(set => set.Pieces.Any(piece => piece.Has(name))).Reverse().DistinctBy(set => set.Part))
        {
            foreach (GridSource piece in set.Pieces)
            {
                cancellationToken.ThrowIfCancellationRequested();
                grids.Add(piece.Has(name)
                    ? piece.Load(name)
                    : throw SourceFile.Error(piece.Path, $"a piece lacks the field {MshScanner.Quoted(name)} of the others."));
            }
        }

        SolutionChecks.Prepare(path, grids, notes.Add);
        return new ImportedSolution(path, name, [.. grids.Where(grid => grid.Blocks.Count > 0)], notes);
    }

    private static IReadOnlyList<GridSet> Open(string path, Action<string> note, CancellationToken cancellationToken)
    {
        ReadOnlySpan<byte> start = SourceFile.Bytes(path, most: 1 << 16);
        return start[..Math.Min(start.Length, 24)].IndexOf("vtk DataFile"u8) >= 0 ? new LegacyVtkReader(path).Read()
            : start.IndexOf("<VTKFile"u8) >= 0 ? VtkXmlReader.Read(path, note)
            : start.IndexOf("<Xdmf"u8) >= 0 ? new XdmfReader(path, note).Read()
            : start.IndexOf("$MeshFormat"u8) >= 0 || path.EndsWith(".msh", StringComparison.OrdinalIgnoreCase)
                ? new MshSolutionReader(path, note).Read(cancellationToken)
            : throw SourceFile.Error(path, start[1..].StartsWith("HDF"u8)
                ? "it is an HDF5 file. Name the .xdmf file that describes it."
                : "it is not VTK (.vtu, .pvtu, .pvd, .vtk), XDMF or MSH.");
    }

    private static string Choose(string path, FieldEntry[] entries, string? wanted)
    {
        // Writers add arrays of their own, for ghosts and numberings.
        entries = [.. entries.Where(entry => entry.Name == wanted
            || !(entry.Name.StartsWith("vtk", StringComparison.Ordinal)
                || entry.Name.StartsWith("gmsh:", StringComparison.Ordinal)))];
        string[] names = [.. entries.Where(entry => !entry.IsOnCells).Select(entry => entry.Name)];
        if (wanted is null ? names.Length == 1 : names.Contains(wanted))
        {
            return wanted ?? names[0];
        }

        string[] onCells =
            [.. entries.Where(entry => entry.IsOnCells && (wanted ?? entry.Name) == entry.Name).Select(e => e.Name)];
        if (names.Length == 0 || (wanted is not null && onCells.Length > 0))
        {
            throw SourceFile.Error(path, onCells.Length == 0
                ? "it holds no field with values at nodes. Is it the mesh alone?"
                : $"it has one value a cell for {Listed(onCells)}, but a solution needs values at nodes.");
        }

        throw new FieldChoiceException(
            wanted is null
                ? $"{path} has several fields: {Listed(names)}."
                : $"{path} has no field {MshScanner.Quoted(wanted)}, only {Listed(names)}.",
            names);
    }

    private static string Listed(string[] names) => string.Join(", ", names.Take(MostListed).Select(MshScanner.Quoted))
        + (names.Length > MostListed ? Invariant($" and {names.Length - MostListed} more") : "");
}
