namespace DslMesh;

/// <summary>
/// Paths as the system understands them. .NET cancels ".." against the name before it, which is wrong if that name is a link.
/// </summary>
internal static class FilePaths
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The path to open. Only one with ".." is resolved, since a link such as /dev/stdin leads to no name.</summary>
    public static string ToOpen(string path) => path.Split(Separators).Contains("..") ? Real(path) : path;

    /// <summary>The full path with every link followed. The file need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Real(string path)
    {
        Stack<string> names = [];
        string reached = "";

        // Windows itself cancels ".." before it looks at any link.
        Enter(OperatingSystem.IsWindows() ? Path.GetFullPath(path)
            : Path.IsPathRooted(path) ? path : Path.Join(Environment.CurrentDirectory, path));
        for (int links = 0; names.TryPop(out string? name);)
        {
            string next = name == ".." ? Path.GetDirectoryName(reached) ?? reached : Path.Join(reached, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }

            Enter(++links <= MostLinks ? target : throw new IOException($"Cannot follow {path}: its links form a loop."));
        }

        return reached;

        void Enter(string part)
        {
            string root = Path.GetPathRoot(part) ?? "";
            reached = root.Length > 0 ? root : reached;
            string[] steps = part[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            for (int i = steps.Length - 1; i >= 0; i--)
            {
                if (steps[i] != ".")
                {
                    names.Push(steps[i]);
                }
            }
        }
    }

    /// <summary>Whether two paths lead to one file: by links, hard links, mounts, or a file system that ignores case.</summary>
    public static bool AreSameFile(string output, string other)
    {
        (FileInfo first, FileInfo second) = (new(Real(output)), new(Real(other)));
        return first.FullName == second.FullName
            || (first.Exists && second.Exists && first.Length > 0
                && (first.Length, first.LastWriteTimeUtc) == (second.Length, second.LastWriteTimeUtc)
                && LockBars(first.FullName, second.FullName));
    }

    /// <summary>.NET tells no file's identity, but a lock belongs to the file and not to its name, on every system.</summary>
    private static bool LockBars(string locked, string other)
    {
        using IDisposable? held = CanOpen(other) ? TryOpen(locked, FileShare.None) : null;
        return held is not null && !CanOpen(other);

        static bool CanOpen(string path)
        {
            using IDisposable? handle = TryOpen(path, FileShare.ReadWrite);
            return handle is not null;
        }
    }

    private static Microsoft.Win32.SafeHandles.SafeFileHandle? TryOpen(string path, FileShare share)
    {
        try
        {
            return File.OpenHandle(path, share: share);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
