using System.Globalization;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Goes through the sections of an MSH file. What differs between versions is left to a subclass.</summary>
internal abstract class MshParser(MshScanner scanner, MshContents contents)
{
    protected const string PartitionNotice = "The mesh is partitioned; the partitions in the file are joined into one mesh.";

    protected MshScanner Scanner { get; } = scanner;

    protected MshContents Contents { get; } = contents;

    public static MshContents Parse(
        Stream stream, string path, Action<double> advanced, IMshListener? listener = null, MshCurves? curves = null)
    {
        var scanner = new MshScanner(stream, path, advanced);
        MshParser parser = ReadFormat(scanner, new MshContents(path) { Listener = listener, Curves = curves });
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

        MshNames.Place(parser.Contents);
        MshTagZero.Resolve(parser.Contents);
        return hasElements ? parser.Contents
            : throw scanner.Error("the file ends without $Elements. It is cut off, or holds no mesh.");
    }

    /// <summary>Reads the body of a section, if it is a known one.</summary>
    protected virtual bool TryReadSection(string section)
    {
        switch (section)
        {
            case "PhysicalNames":
                MshNames.Read(Scanner, Contents);
                return true;
            case MshNames.WholeSection:
                MshNames.ReadWhole(Scanner, Contents);
                return true;
            case MshBisectionOrder.Section or MshBisectionOrder.FirstSection:
                Contents.BisectionOrder = MshBisectionOrder.Read(Scanner);
                return true;
            default:
                return Contents.Listener?.TryReadSection(Scanner, Contents.Nodes, section) ?? false;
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
        if (Contents.Listener is { } listener)
        {
            return new MshElementType(MshShape.Point, listener.StartElements(Scanner, number, elementTag));
        }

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
        if (Contents.Listener is { } listener)
        {
            listener.ReadElementNodes(input, nodes, tag);
            input.EndRecord(line);
            return;
        }

        Span<int> corners = Contents[type.Shape].Add(tag, input.IsBinary ? 0 : line, owner);
        MshCurves? curves = type.Order > 1 ? Contents.Curves : null;
        curves?.Start(type);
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

            curves?.Add(index);
        }

        input.EndRecord(line);
    }

    /// <summary>Passes over the nodes of a ghost: a copy of a cell of another partition.</summary>
    protected void SkipGhost(MshElementType type, long line)
    {
        for (int i = 0; i < type.Nodes; i++)
        {
            Scanner.Size();
        }

        Scanner.EndRecord(line);
        Contents.Notice("Ghost cells, which belong to other partitions, are dropped.");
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
        _ = double.TryParse(version, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        MshParser parser = number switch
        {
            >= 2 and < 3 => new Msh22Parser(scanner, contents),
            > 4.0999 and < 4.1001 => new Msh41Parser(scanner, contents),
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
}
