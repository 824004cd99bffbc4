using System.Runtime.InteropServices;
using System.Text;

namespace DslMesh;

/// <summary>Reads an MSH file with its views: $NodeData, and $ElementNodeData, which may jump between cells.</summary>
internal sealed class MshSolutionReader(string path, Action<string> note) : IMshListener
{
    private readonly Dictionary<int, (CellType Type, int Nodes)> types = [];
    private readonly List<(CellType Type, long Tag, int Start, int Count)> elements = [];
    private readonly List<int> elementNodes = [];
    private readonly Dictionary<FieldEntry, View> views = [];
    private (CellType Type, int Nodes) current;

    public IReadOnlyList<GridSet> Read(CancellationToken cancellationToken)
    {
        using FileStream stream = SourceFile.Open(path);
        MshNodes nodes = MshParser.Parse(stream, path, _ => cancellationToken.ThrowIfCancellationRequested(), this).Nodes;
        return [new GridSet("", [new GridSource(path, [.. views.Keys], field => Load(nodes, views[new(field, false)]))])];
    }

    public int StartElements(MshScanner scanner, int typeNumber, long tag)
    {
        if (!types.TryGetValue(typeNumber, out current))
        {
            current = types[typeNumber] = GmshCellTypes.Find(typeNumber);
        }

        return current.Nodes > 0 ? current.Nodes : throw scanner.Error($"{current.Type.Refused} cannot be measured.");
    }

    public void ReadElementNodes(MshScanner scanner, MshNodes nodes, long tag)
    {
        elements.Add((current.Type, tag, elementNodes.Count, current.Nodes));
        for (int i = 0; i < current.Nodes; i++)
        {
            long node = scanner.Size();
            elementNodes.Add(nodes.IndexOf(node) is >= 0 and int index
                ? index
                : throw scanner.Error(Invariant($"element {tag} uses node {node}, which is missing from the $Nodes before it.")));
        }
    }

    public bool TryReadSection(MshScanner scanner, MshNodes nodes, string section)
    {
        if (section is not ("NodeData" or "ElementNodeData" or "ElementData"))
        {
            return false;
        }

        (string name, int step, int components, int count) = ReadTags(scanner);
        var entry = new FieldEntry(name, IsOnCells: section == "ElementData");
        var view = new View(step, components, section == "ElementNodeData");
        if (!views.TryGetValue(entry, out View? earlier) || earlier.Step < step)
        {
            views[entry] = view;
        }
        else if ((earlier.Step, earlier.Components, earlier.IsPerCell) == (step, components, view.IsPerCell))
        {
            // Each partition has a section of its own.
            view = earlier;
        }

        views[entry].HasOtherSteps |= earlier is not null && earlier.Step != step;
        scanner.StartData();
        for (int i = 0; i < count; i++)
        {
            long line = scanner.StartRecord(), tag = scanner.IsBinary ? scanner.Integer() : scanner.TextSize();
            int points = view.IsPerCell ? scanner.Count(scanner.Integer(), components, "nodes of an element") : 1;
            view.Records.Add((tag, view.Values.Count, points));
            for (int left = points * components; left > 0; left--)
            {
                view.Values.Add(scanner.Real());
            }

            scanner.EndRecord(line);
        }

        return true;
    }

    /// <summary>The tags of a view are text in any file: strings, reals, then integers.</summary>
    private static (string Name, int Step, int Components, int Count) ReadTags(MshScanner scanner)
    {
        string name = "";
        for (int i = 0, strings = scanner.Count(scanner.TextSize(), 1, "string tags"); i < strings; i++)
        {
            string text = Encoding.UTF8.GetString(scanner.NextLine()).Trim();
            name = i == 0 ? text.Trim('"') : name;
        }

        for (int left = scanner.Count(scanner.TextSize(), 1, "real tags"); left > 0; left--)
        {
            scanner.Word();
        }

        int[] numbers = [.. Enumerable.Range(0, scanner.Count(scanner.TextSize(), 1, "integer tags"))
            .Select(_ => scanner.TextInteger())];
        return numbers is [var step, >= 1 and <= 9 and var components, var count, ..]
            ? (name, step, components, scanner.Count(count, components + 1, "values"))
            : throw scanner.Error("a view needs three integer tags: its time step, 1 to 9 components, and its count.");
    }

    private SolutionGrid Load(MshNodes nodes, View view)
    {
        if (view.HasOtherSteps)
        {
            note(Invariant($"Of several time steps, the last is measured: step {view.Step}."));
        }

        // Values for each cell need points for each cell.
        Point[] points = view.IsPerCell ? [.. elementNodes.Select(node => nodes.Points[node])] : [.. nodes.Points];
        int[] used = view.IsPerCell ? [.. Enumerable.Range(0, points.Length)] : [.. elementNodes];
        var byTag = elements.Where(_ => view.IsPerCell).ToLookup(element => element.Tag);
        double[] values = new double[points.Length * view.Components];
        Array.Fill(values, double.NaN);
        foreach ((long tag, int start, int count) in view.Records)
        {
            (int first, int room) = view.IsPerCell
                ? byTag[tag].Select(element => (element.Start, element.Count)).FirstOrDefault((-1, 0))
                : (nodes.IndexOf(tag), 1);
            if (first < 0 || room != count)
            {
                string owner = view.IsPerCell ? "element" : "node";
                throw SourceFile.Error(path, Invariant($"the view has {count} values for {owner} {tag}, ")
                    + (first < 0 ? "which the file lacks." : Invariant($"which has {room} nodes.")));
            }

            view.Values.CopyTo(start, values, first * view.Components, count * view.Components);
        }

        double rounding = Numbers.OfUnknownForm([.. MemoryMarshal.Cast<Point, double>(points)]).Rounding;
        var grid = new SolutionGrid(path, points, rounding, Numbers.OfUnknownForm(values), view.Components)
        {
            MayRepeatCells = true,
        };
        foreach ((CellType type, long tag, int start, int count) in elements)
        {
            grid.Add(type, used.AsSpan(start, count), tag);
        }

        return grid;
    }

    private sealed record View(int Step, int Components, bool IsPerCell)
    {
        public List<(long Tag, int Start, int Points)> Records { get; } = [];

        public List<double> Values { get; } = [];

        public bool HasOtherSteps { get; set; }
    }
}
