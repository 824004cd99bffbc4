namespace DslMesh.Tool;

/// <summary>The files that a request writes.</summary>
internal static class Outputs
{
    /// <summary>Finds, before the work, whatever would stop the writing after it.</summary>
    public static void Check(Request request)
    {
        CheckExtension("--report", request.Report, ".html", ".htm");
        if (Has(request.Output, ".xdmf") && Path.GetFileName(request.Output!).Contains(':'))
        {
            throw new UsageException($"--output '{request.Output}': XDMF cannot refer to a file with a colon in its name.");
        }

        Check([request.Input], Of(request, hasFacetGroups: true));
    }

    /// <summary>The inputs must exist, and each output must be writable, and be no input and no other output.</summary>
    public static void Check(IReadOnlyList<string> inputs, IEnumerable<string> outputs)
    {
        if (inputs.FirstOrDefault(input => !Path.Exists(input)) is { } missing)
        {
            throw new FileNotFoundException($"Cannot read {missing}: there is no such file.");
        }

        foreach (string path in outputs)
        {
            if (File.Exists(path) && inputs.Any(input => RealPath(path).Equals(RealPath(input), PathComparison)))
            {
                throw new UsageException($"{path} is the input, and would be lost. Choose another name for the output.");
            }

            if (File.Exists(path) && new FileInfo(RealPath(path)) is { Exists: true, IsReadOnly: true })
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

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public static bool Has(string? path, string extension) =>
        extension.Equals(Path.GetExtension(path), StringComparison.OrdinalIgnoreCase);

    public static void CheckExtension(string option, string? path, params string[] extensions)
    {
        if (path is not null && !extensions.Any(extension => Has(path, extension)))
        {
            throw new UsageException($"{option} '{path}': end the name in {Words.Either(extensions)}.");
        }
    }

    /// <summary>The full path with every link followed.</summary>
    private static string RealPath(string path)
    {
        var file = new FileInfo(path);
        if (file.DirectoryName is not { } folder)
        {
            return file.FullName;
        }

        file = new FileInfo(Path.Combine(RealPath(folder), file.Name));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
