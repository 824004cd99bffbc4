namespace DslMesh.Tool;

/// <summary>The files that a request writes.</summary>
internal static class Outputs
{
    /// <summary>Finds, before the work, whatever would stop the writing after it.</summary>
    public static void Check(Request request)
    {
        CheckExtension("--report", request.Report, ".html", ".htm");
        if (Has(request.Output, ".xdmf") && XdmfWriter.NameFault(request.Output!) is { } fault)
        {
            throw new UsageException($"--output '{request.Output}': {fault}");
        }

        string?[] inputs = [request.Ready is null ? request.Input : null, request.Exact?.File];
        Check([.. inputs.OfType<string>()], Of(request, hasFacetGroups: true));
    }

    /// <summary>The inputs must exist, and each output must be writable, and be no input and no other output.</summary>
    public static void Check(IReadOnlyList<string> inputs, IEnumerable<string> outputs)
    {
        if (inputs.FirstOrDefault(input => !Path.Exists(FilePaths.ToOpen(input))) is { } missing)
        {
            throw new FileNotFoundException($"Cannot read {missing}: there is no such file.");
        }

        List<string> earlier = [];
        foreach (string path in outputs)
        {
            if (inputs.Any(input => FilePaths.AreSameFile(path, input)))
            {
                throw new UsageException($"{path} is the input, and would be lost. Choose another name for the output.");
            }

            if (earlier.Find(other => FilePaths.AreSameFile(path, other)) is { } twin)
            {
                throw new UsageException($"{twin} and {path} are one file. Choose another name for one of them.");
            }

            earlier.Add(path);
            if (new FileInfo(FilePaths.Real(path)) is { Exists: true, IsReadOnly: true })
            {
                throw new UnauthorizedAccessException($"Cannot write {path}: the file is read-only.");
            }

            new AtomicFile(path).Dispose();
        }
    }

    public static IEnumerable<string> Of(Request request, bool hasFacetGroups)
    {
        string?[] paths = [request.Output, request.Report];
        if (Has(request.Output, ".xdmf"))
        {
            string stem = Path.ChangeExtension(request.Output, null)!;
            string[] facets = hasFacetGroups ? [stem + "_facets.xdmf", stem + "_facets.h5"] : [];
            paths = [request.Output, stem + ".h5", .. facets, request.Report];
        }

        return paths.OfType<string>();
    }

    /// <summary>A picture is drawn from offsets, and is right at any depth.</summary>
    public static bool HoldsCoordinates(string? path) => path is not null && !Has(path, ".svg");

    public static bool Has(string? path, string extension) =>
        extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);

    public static void CheckExtension(string option, string? path, params string[] extensions)
    {
        if (path is not null && !extensions.Any(extension => Has(path, extension)))
        {
            throw new UsageException($"{option} '{path}': end the name in {Words.Either(extensions)}.");
        }
    }
}
