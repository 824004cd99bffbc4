namespace DslMesh;

/// <summary>Reads a legacy VTK file, text or binary, of any kind of data set.</summary>
internal sealed class LegacyVtkReader(string path)
{
    private readonly LegacyVtkScanner input = new(path);
    private readonly Dictionary<FieldEntry, (Numbers Values, int Components)> fields = [];
    private readonly Numbers?[] axes = new Numbers?[3];
    private double[] origin = [0, 0, 0], spacing = [1, 1, 1];
    private Numbers? coordinates;
    private int[]? types, ends, nodes, counts;

    // What the arrays that follow belong to, and how many of them there are. Null for the data set as a whole.
    private (bool IsOnCells, long Count)? owners;

    // In polygonal data, the arrays on cells count vertices and lines first.
    private int cellsBeforePolygons;

    public IReadOnlyList<GridSet> Read()
    {
        input.SkipLine();
        input.SkipLine();
        input.IsBinary = input.Keyword() switch
        {
            "ASCII" => false,
            "BINARY" => true,
            _ => throw input.Error("the third line must be ASCII or BINARY."),
        };
        for (string keyword; (keyword = input.Keyword()).Length > 0;)
        {
            if (!TryReadGeometry(keyword) && !TryReadData(keyword))
            {
                throw input.Error($"expected a keyword, but found {MshScanner.Quoted(keyword)}. A count before it may be wrong.");
            }
        }

        return [new GridSet("", [new GridSource(path, [.. fields.Keys], Load)])];
    }

    private bool TryReadGeometry(string keyword)
    {
        switch (keyword)
        {
            case "DATASET":
                input.Word();
                break;
            case "POINTS":
                coordinates = input.Reals(3L * input.Count(), input.Type(), keyword);
                break;
            case "CELLS":
                (ends, nodes) = ReadCells(keyword);
                break;
            case "CELL_TYPES":
                types = input.Integers(input.Count(), NumberType.Int32, keyword);
                break;
            case "POLYGONS":
                (ends, nodes) = ReadCells(keyword);
                types = [.. ends.Select(_ => VtkCellTypes.Polygon)];
                break;
            case "VERTICES" or "LINES":
                cellsBeforePolygons += ReadCells(keyword).Ends.Length;
                break;
            case "TRIANGLE_STRIPS":
                throw input.Error("triangle strips cannot be measured. Write triangles.");
            case "DIMENSIONS":
                counts = [input.Count(), input.Count(), input.Count()];
                break;
            case "ORIGIN":
                origin = input.Triple(keyword);
                break;
            case "SPACING" or "ASPECT_RATIO":
                spacing = input.Triple(keyword);
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                axes[keyword[0] - 'X'] = input.Reals(input.Count(), input.Type(), keyword);
                break;
            default:
                return false;
        }

        return true;
    }

    private bool TryReadData(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                owners = (keyword == "CELL_DATA", input.Count());
                break;
            case "SCALARS":
                (string name, NumberType type) = (input.Word(), input.Type());
                int components = input.LineGoesOn() ? input.Count() : 1;
                _ = input.Accept("LOOKUP_TABLE") ? input.Word() : "";
                ReadArray(name, components, type);
                break;
            case "VECTORS" or "NORMALS" or "TENSORS" or "TENSORS6" or "GLOBAL_IDS" or "PEDIGREE_IDS" or "EDGE_FLAGS":
                int each = keyword switch { "VECTORS" or "NORMALS" => 3, "TENSORS" => 9, "TENSORS6" => 6, _ => 1 };
                ReadArray(input.Word(), each, input.Type());
                break;
            case "TEXTURE_COORDINATES":
                ReadArray(input.Word(), input.Count(), input.Type());
                break;
            case "COLOR_SCALARS":
                ReadArray(input.Word(), input.Count(), NumberType.UInt8);
                break;
            case "LOOKUP_TABLE":
                input.Word();
                input.Reals(4L * input.Count(), NumberType.UInt8, keyword);
                break;
            case "FIELD":
                ReadFieldData();
                break;
            case "METADATA":
                SkipMetadata();
                break;
            default:
                return false;
        }

        return true;
    }

    /// <summary>Version 5 has offsets and nodes apart. Before that, each cell starts with its number of nodes.</summary>
    private (int[] Ends, int[] Nodes) ReadCells(string keyword)
    {
        (int count, int size) = (input.Count(), input.Count());
        if (input.Accept("OFFSETS"))
        {
            int[] offsets = input.Integers(count, input.Type(), "OFFSETS");
            return input.Accept("CONNECTIVITY")
                ? ([.. offsets.Skip(1)], input.Integers(size, input.Type(), "CONNECTIVITY"))
                : throw input.Error("CONNECTIVITY must follow the OFFSETS.");
        }

        int[] list = input.Integers(size, NumberType.Int32, keyword), cellEnds = new int[Math.Min(count, size)];
        int from = 0, to = 0;
        for (int cell = 0; cell < count; cell++)
        {
            int own = from < size && list[from] >= 0 && list[from] < size - from
                ? list[from]
                : throw input.Error(Invariant($"cell {cell} does not fit into the {size} numbers of {keyword}."));
            Array.Copy(list, from + 1, list, to, own);
            (from, cellEnds[cell]) = (from + own + 1, to += own);
        }

        return from == size ? (cellEnds, list) : throw input.Error(Invariant($"{keyword} holds more than its {count} cells."));
    }

    private void ReadFieldData()
    {
        input.Word();
        for (int left = input.Count(); left > 0; left--)
        {
            if (input.Accept("METADATA"))
            {
                SkipMetadata();
            }

            if (input.Word() is var name and not "NULL_ARRAY")
            {
                (int components, int tuples) = (input.Count(), input.Count());
                if (input.Accept("STRING"))
                {
                    input.SkipStrings((long)components * tuples);
                }
                else
                {
                    ReadArray(name, components, input.Type(), tuples);
                }
            }
        }
    }

    private void SkipMetadata()
    {
        input.SkipLine();
        while (!input.SkipLine())
        {
            // It ends at an empty line.
        }
    }

    private void ReadArray(string name, int components, NumberType type, long? tuples = null)
    {
        long count = tuples ?? owners?.Count ?? throw input.Error("an array stands before POINT_DATA and CELL_DATA.");
        Numbers values = input.Reals(count * components, type, name);
        if (owners is var (isOnCells, _))
        {
            fields.TryAdd(new FieldEntry(Uri.UnescapeDataString(name), isOnCells), (values, components));
        }
    }

    private SolutionGrid Load(string field)
    {
        (Numbers values, int components) = fields[new FieldEntry(field, IsOnCells: false)];
        double points = counts is null ? coordinates?.Items.Length / 3 ?? 0 : (double)counts[0] * counts[1] * counts[2];
        if (points == 0 || values.Items.Length != points * components || components == 0
            || (coordinates is not null && coordinates.Items.Length != 3 * points))
        {
            throw SourceFile.Error(
                path, Invariant($"its POINTS or the field {MshScanner.Quoted(field)} do not fit {points} points."));
        }

        VtkCells cells = counts is not null ? VtkCells.Structured(counts)
            : types is not null && types.Length == ends?.Length ? new VtkCells(types, ends, nodes!)
            : throw SourceFile.Error(path, "it needs CELLS and as many CELL_TYPES.");
        double rounding = axes.Append(coordinates).Max(numbers => numbers?.Rounding) ?? Numbers.DoubleRounding;
        var grid = new SolutionGrid(path, coordinates?.ToPoints(3) ?? Lattice(counts!), rounding, values, components);
        cells.AddTo(grid, (name, each) => !fields.TryGetValue(new FieldEntry(name, IsOnCells: true), out var found) ? null
            : found.Values.Items.Length == each * ((long)cellsBeforePolygons + cells.Types.Length)
                ? [.. found.Values.Items.Skip(each * cellsBeforePolygons).Select(item => (int)item)]
                : throw grid.Error($"{name} does not fit the cells."));
        return grid;
    }

    private Point[] Lattice(int[] sizes)
    {
        double[][] along = [.. sizes.Select((size, axis) =>
            axes[axis]?.Items ?? [.. Enumerable.Range(0, size).Select(i => origin[axis] + i * spacing[axis])])];
        return along.Select(steps => steps.Length).SequenceEqual(sizes)
            ? [.. from z in along[2] from y in along[1] from x in along[0] select new Point(x, y, z)]
            : throw SourceFile.Error(path, "its coordinates do not fit its DIMENSIONS.");
    }
}
