using System.Xml;
using System.Xml.Linq;

namespace DslMesh;

/// <summary>Opens the files that a solution consists of.</summary>
internal static class SourceFile
{
    private const int DeepestElement = 64;

    public static InvalidDataException Error(string path, string cause) => new($"{path}: {cause}");

    /// <summary>A file that another one names.</summary>
    public static string Beside(string path, string? name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Contains('\0', StringComparison.Ordinal))
        {
            throw Error(path, "a reference to another file has no valid name.");
        }

        string full = Path.Combine(Path.GetDirectoryName(path) ?? "", name.Trim().Replace('\\', '/'));
        return File.Exists(FilePaths.ToOpen(full))
            ? full
            : throw new FileNotFoundException($"{path} refers to {full}, but there is no such file.");
    }

    /// <summary>The length of a file that has one: a device or a pipe may never end.</summary>
    public static long Length(string path)
    {
        var file = new FileInfo(FilePaths.Real(path));
        if (Directory.Exists(file.FullName))
        {
            throw new IOException($"Cannot read {path}: it is a folder. Name a .vtu, .pvtu, .pvd, .vtk, .xdmf or .msh file.");
        }

        return !file.Exists ? throw new FileNotFoundException($"Cannot read {path}: there is no such file.")
            : file.Length > 0 ? file.Length
            : throw Error(path, "the file is empty.");
    }

    public static FileStream Open(string path) =>
        new(FilePaths.ToOpen(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    public static byte[] Bytes(string path, int most = int.MaxValue)
    {
        long length = Math.Min(Length(path), most);
        byte[] bytes = LargeArray.Uninitialized<byte>(length <= Array.MaxLength
            ? (int)length
            : throw Error(path, "the file is larger than the limit of 2 GB. Write it in pieces, or as XDMF."));
        using FileStream stream = Open(path);
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Parses XML. Nothing outside it is fetched, and neither entities nor depth can grow without bound.</summary>
    public static XElement Xml(string path, byte[] bytes)
    {
        var settings =
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = null, MaxCharactersFromEntities = 99_999 };
        int start = Math.Max(0, bytes.AsSpan().IndexOfAnyExcept(" \t\r\n"u8));
        try
        {
            using (XmlReader probe = NewReader())
            {
                while (probe.Read())
                {
                    if (probe.Depth > DeepestElement)
                    {
                        throw Error(path, Invariant($"its elements are nested more than {DeepestElement} deep."));
                    }
                }
            }

            using XmlReader reader = NewReader();
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            throw Error(path, $"the XML is damaged or cut off. {error.Message}");
        }

        XmlReader NewReader() => XmlReader.Create(new MemoryStream(bytes, start, bytes.Length - start), settings);
    }

    public static InvalidDataException Error(string path, XElement element, string cause) =>
        new(Invariant($"{path}, line {((IXmlLineInfo)element).LineNumber}: {cause}"));
}
