namespace DslMesh;

/// <summary>A file that takes the place of its target only once it is complete.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string target;
    private readonly string temporary;
    private readonly FileStream file;

    public AtomicFile(string path, CancellationToken cancellationToken = default)
    {
        // Replacing a link would leave the file that it names out of date.
        target = FilePaths.Real(path);
        string folder = Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target))
        {
            throw new IOException($"Cannot write {path}: it is a folder.");
        }

        if (folder == "/dev")
        {
            throw new IOException($"Cannot write {path}: {target} is a device.");
        }

        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException($"Cannot write {path}: the folder {folder} does not exist.");
        }

        // A rename is atomic only within one file system, so the temporary file lies beside the target.
        temporary = Path.Combine(folder, $".dslmesh-{Guid.NewGuid():N}.tmp");
        try
        {
            file = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"Cannot write {path}: no permission to create a file in {folder}.", error);
        }
        catch (IOException error)
        {
            throw OutputStream.Failure(path, error);
        }

        Stream = new BufferedStream(new OutputStream(file, path, cancellationToken));
    }

    public Stream Stream { get; }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        Stream.Dispose();
        file.Dispose();
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
        }

        File.Move(temporary, target, overwrite: true);
    }

    /// <summary>What is still buffered is dropped, so that a full disk fails only once.</summary>
    public void Dispose()
    {
        file.Dispose();
        File.Delete(temporary);
    }
}
