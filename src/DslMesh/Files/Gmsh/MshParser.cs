using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace DslMesh;

/// <summary>Goes through the sections of an MSH file. What differs between versions is left to a subclass.</summary>
internal abstract class MshParser(MshScanner scanner, MshContents contents)
{
    protected const string PartitionNotice = "The mesh is partitioned; the partitions in the file are joined into one mesh.";

    protected MshScanner Scanner { get; } = scanner;

    protected MshContents Contents { get; } = contents;

    public static MshContents Parse(Stream stream, string path, Action<double> advanced)
    {
        var scanner = new MshScanner(stream, path, advanced);
        MshParser parser = ReadFormat(scanner, new MshContents(path));
        bool hasElements = false;
        while (scanner.NextSection() is { } section)
        {
            hasElements |= section == "Elements";
            if (parser.TryReadSection(section))
            {
                scanner.EndSection();
            }
            else
            {
                parser.Skip(section);
            }
        }

        return hasElements ? parser.Contents
            : throw scanner.Error("the file ends without $Elements. It is cut off, or holds no mesh.");
    }

    /// <summary>Reads the body of a section, if it is a known one.</summary>
    protected virtual bool TryReadSection(string section)
    {
        switch (section)
        {
            case "PhysicalNames":
                ReadGroupNames();
                return true;
            case MshBisectionOrder.Section:
                Contents.BisectionOrder = MshBisectionOrder.Read(Scanner);
                return true;
            default:
                return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected long ReadNodeTag()
    {
        long tag = Scanner.Size();
        return Contents.Nodes.TryAddTag(tag) ? tag : throw Scanner.Error(Invariant($"node {tag} is defined twice."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void ReadPoint()
    {
        var point = new Point(Scanner.Real(), Scanner.Real(), Scanner.Real());
        Contents.Nodes.Points.Add(point.IsFinite ? point : throw NotFinite(point));
    }

    protected void SkipReals(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Scanner.Real();
        }
    }

    protected MshElementType FindType(int number, long elementTag)
    {
        MshElementType type = MshElementType.Find(number)
            ?? throw Scanner.Error(Invariant($"element {elementTag} {MshElementType.Refusal(number)}"));
        Contents.HasHigherOrder |= type.Nodes > type.Corners;
        return type;
    }

    /// <summary>Reads the nodes that end an element's record, and keeps its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void ReadElementNodes(MshElementType type, long tag, long line, int owner)
    {
        (MshScanner input, MshNodes nodes) = (Scanner, Contents.Nodes);
        Span<int> corners = Contents[type.Shape].Add(tag, input.IsBinary ? 0 : line, owner);
        for (int i = 0; i < type.Nodes; i++)
        {
            long node = input.Size();
            int index = nodes.IndexOf(node);
            if (index < 0)
            {
                throw MissingNode(tag, line, node);
            }

            if (i < corners.Length)
            {
                corners[i] = index;
            }
        }

        input.EndRecord(line);
    }

    private InvalidDataException MissingNode(long tag, long line, long node) => Scanner.Line == line
        ? Scanner.Error(Invariant($"element {tag} uses node {node}, which is missing from the $Nodes before it."))
        : Scanner.Error(line, Invariant($"element {tag} has too few nodes."));

    private InvalidDataException NotFinite(Point point) => Scanner.Error(
        Invariant($"node {Contents.Nodes.TagOf(Contents.Nodes.Points.Count)} has a coordinate that is not finite: {point}."));

    private static MshParser ReadFormat(MshScanner scanner, MshContents contents)
    {
        for (string? section; (section = scanner.NextSection()) != "MeshFormat"; scanner.SkipSection())
        {
            if (section is null or "EndMeshFormat" or "NOD" or "Nodes" or "Elements")
            {
                throw contents.Error("it does not start with $MeshFormat, so it is not a Gmsh MSH 2.2 or 4.1 file.");
            }
        }

        string version = scanner.Word();
        (int fileType, int dataSize) = (scanner.TextInteger(), scanner.TextInteger());
        MshParser parser = version switch
        {
            "2" or "2.0" or "2.1" or "2.2" => new Msh22Parser(scanner, contents),
            "4.1" => new Msh41Parser(scanner, contents),
            _ => throw scanner.Error(
                $"MSH version {MshScanner.Quoted(version)} is not supported. "
                + "Save as 4.1 or 2.2: gmsh FILE -save -format msh41 -o NEW.msh"),
        };
        if (fileType != 0)
        {
            // The data size is that of a size_t in 4.1, and of a double in 2.2.
            bool valid = fileType == 1 && (dataSize == 8 || (dataSize == 4 && parser is Msh41Parser));
            scanner.StartBinary(!valid
                ? throw scanner.Error(Invariant($"the file type {fileType} with the data size {dataSize} is not supported."))
                : parser is Msh41Parser ? dataSize : sizeof(int));
        }

        scanner.EndSection();
        return parser;
    }

    private void Skip(string section)
    {
        Scanner.SkipSection();
        if (section is not ("Comments" or "MeshFormat" or "GhostElements"))
        {
            Contents.Notice(section == "Periodic"
                ? "Periodicity is dropped: the periodic sides become ordinary boundaries, and are refined independently."
                : $"The section {MshScanner.Quoted("$" + section)} is ignored.");
        }
    }

    private void ReadGroupNames()
    {
        for (int left = Scanner.Count(Scanner.TextSize(), 1, "names"); left > 0; left--)
        {
            (int dimension, int number) = (Scanner.TextInteger(), Math.Abs(Scanner.TextInteger()));
            ReadOnlySpan<byte> bytes = Scanner.RestOfLine();
            if (bytes.StartsWith((byte)'"'))
            {
                int close = bytes.LastIndexOf((byte)'"');
                bytes = close > 0 ? bytes[1..close] : throw Scanner.Error("the name has no closing quotation mark.");
            }

            bool isUtf8 = Utf8.IsValid(bytes);
            string name = (isUtf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
            Contents.GroupNames[(dimension, number)] = name;
            if (!isUtf8)
            {
                Contents.Notice($"A name is not UTF-8; as Windows-1252 it reads {MshScanner.Quoted(name)}.");
            }
        }
    }
}
