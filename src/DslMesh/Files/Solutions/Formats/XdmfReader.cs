using System.Globalization;
using System.Xml.Linq;

namespace DslMesh;

/// <summary>Reads the unstructured grids of XDMF 2 and 3.</summary>
internal sealed class XdmfReader(string path, Action<string> note)
{
    private readonly XdmfFile file = new(path);

    public IReadOnlyList<GridSet> Read() =>
    [
        .. file.Root.Elements("Domain").SelectMany(domain => file.Children(domain, "Grid")).Distinct()
            .Select((grid, i) => new GridSet(Invariant($"{i}"), [.. Leaves(grid, [grid]).Select(Source)])),
    ];

    private static string NameOf(XElement attribute) => (string?)attribute.Attribute("Name") ?? "";

    /// <summary>VTK's type and the number of nodes, for a code of a mixed topology; 0 nodes if their number follows.</summary>
    private static (int Type, int Nodes) Decode(int code) => code switch
    {
        1 or 2 => (4, 0),
        3 => (VtkCellTypes.Polygon, 0),
        4 => (5, 3),
        5 => (9, 4),
        6 => (10, 4),
        7 => (14, 5),
        8 => (13, 6),
        9 => (12, 8),
        34 => (21, 3),
        35 => (28, 9),
        36 => (22, 6),
        37 => (23, 8),
        38 => (24, 10),
        48 => (25, 20),
        50 => (29, 27),
        _ => (-1, 0),
    };

    private static (int Type, int Nodes) Decode(string name) => name switch
    {
        "POLYVERTEX" => (1, 1),
        "POLYLINE" => Decode(2),
        "POLYGON" => Decode(3),
        "TRIANGLE" => Decode(4),
        "QUADRILATERAL" => Decode(5),
        "TETRAHEDRON" => Decode(6),
        "PYRAMID" => Decode(7),
        "WEDGE" => Decode(8),
        "HEXAHEDRON" => Decode(9),
        "EDGE_3" => Decode(34),
        "QUADRILATERAL_9" or "QUAD_9" => Decode(35),
        "TRIANGLE_6" or "TRI_6" => Decode(36),
        "QUADRILATERAL_8" or "QUAD_8" => Decode(37),
        "TETRAHEDRON_10" or "TET_10" => Decode(38),
        "HEXAHEDRON_20" or "HEX_20" => Decode(48),
        "HEXAHEDRON_27" or "HEX_27" => Decode(50),
        _ => Decode(0),
    };

    /// <summary>The uniform grids of a collection; of a series in time, those of the last step.</summary>
    private List<XElement> Leaves(XElement grid, HashSet<XElement> seen, int depth = 0)
    {
        XElement[] children = [.. file.Children(grid, "Grid").Where(seen.Add)];
        if (children.Length == 0 || depth > 16)
        {
            return file.Children(grid, "Topology").Any() ? [grid] : [];
        }

        if (XdmfFile.Word(grid, "CollectionType") == "TEMPORAL" && children.Length > 1)
        {
            var steps = children.Select((child, i) => (Grid: child, Time: TimeOf(child) ?? i)).ToLookup(step => step.Time);
            if (steps.Count > 1)
            {
                note(Invariant($"Of {steps.Count} time steps, the last is measured."));
            }

            children = [steps.MaxBy(step => step.Key)!.Last().Grid];
        }

        return [.. children.SelectMany(child => Leaves(child, seen, depth + 1))];
    }

    private double? TimeOf(XElement grid) => double.TryParse(
        (string?)file.Children(grid, "Time").FirstOrDefault()?.Attribute("Value"), CultureInfo.InvariantCulture, out double time)
        ? time
        : null;

    private GridSource Source(XElement grid)
    {
        (XElement Element, FieldEntry Entry)[] attributes = [.. file.Children(grid, "Attribute")
            .Where(attribute => XdmfFile.Word(attribute, "Center") is null or "NODE" or "CELL" or "OTHER")
            .Select(attribute => (attribute, new FieldEntry(NameOf(attribute), XdmfFile.Word(attribute, "Center") == "CELL")))];
        return new GridSource(path, [.. attributes.Select(attribute => attribute.Entry)], field => Load(grid, field, Find));

        XElement? Find(FieldEntry entry) => Array.Find(attributes, attribute => attribute.Entry == entry).Element;
    }

    private SolutionGrid Load(XElement element, string field, Func<FieldEntry, XElement?> find)
    {
        XElement attribute = find(new FieldEntry(field, IsOnCells: false))!;
        if (XdmfFile.Word(attribute, "Center") == "OTHER")
        {
            throw file.Error(attribute, "the field is a checkpoint in the solver's own numbering. Write it as values at nodes.");
        }

        XElement topology = file.Child(element, "Topology");
        string name = XdmfFile.Word(topology, "TopologyType") ?? XdmfFile.Word(topology, "Type") ?? "";
        if (name != "MIXED" && Decode(name).Type < 0)
        {
            throw file.Error(topology, $"the topology {MshScanner.Quoted(name)} cannot be measured. Write linear or quadratic "
                + "triangles, quadrilaterals, tetrahedra or hexahedra; or VTU for higher degrees.");
        }

        (Point[] points, double rounding) = ReadPoints(file.Child(element, "Geometry"));
        Numbers values = file.Reals(file.Child(attribute, "DataItem"));
        if (points.Length == 0 || values.Items.Length % points.Length != 0)
        {
            throw file.Error(attribute, Invariant($"the field has {values.Items.Length} numbers for {points.Length} points."));
        }

        var grid = new SolutionGrid(path, points, rounding, values, values.Items.Length / points.Length);
        VtkCells cells = ReadCells(topology, name);
        cells.AddTo(grid, (array, each) => find(new FieldEntry(array, IsOnCells: true)) is not { } found ? null
            : file.Integers(file.Child(found, "DataItem")) is var items && items.Length == (long)each * cells.Types.Length ? items
            : throw file.Error(found, $"{array} does not fit the cells."));
        return grid;
    }

    private (Point[], double) ReadPoints(XElement geometry)
    {
        string type = XdmfFile.Word(geometry, "GeometryType") ?? XdmfFile.Word(geometry, "Type") ?? "XYZ";
        Numbers[] arrays = [.. file.Children(geometry, "DataItem").Take(3).Select(file.Reals)];
        Point[] points = (type, arrays) switch
        {
            ("XY" or "XYZ", [var all]) when all.Items.Length % type.Length == 0 => all.ToPoints(type.Length),
            ("X_Y", [_, _]) or ("X_Y_Z", [_, _, _]) when arrays.All(array => array.Items.Length == arrays[0].Items.Length) =>
                [.. arrays[0].Items.Select((x, i) =>
                    new Point(x, arrays[1].Items[i], arrays.Length == 3 ? arrays[2].Items[i] : 0))],
            _ => throw file.Error(geometry, $"the geometry {MshScanner.Quoted(type)} is unknown, or its arrays do not fit it."),
        };
        return (points, arrays.Max(array => array.Rounding));
    }

    private VtkCells ReadCells(XElement topology, string name)
    {
        XElement item = file.Child(topology, "DataItem");
        int[] list = file.Integers(item);
        VtkCells cells = name == "MIXED" ? Mixed(topology, list) : Uniform();
        if (file.Sizes(topology, "NumberOfElements") is [var count] && count != cells.Types.Length)
        {
            throw file.Error(topology, Invariant($"the topology announces {count} cells, but holds {cells.Types.Length}."));
        }

        long first = file.Sizes(topology, "BaseOffset") is [var offset] ? offset : 0;
        return first == 0 ? cells : cells with { Nodes = Array.ConvertAll(cells.Nodes, node => (int)Math.Max(node - first, -1)) };

        VtkCells Uniform()
        {
            (int type, int nodes) = Decode(name);
            long each = nodes > 0 ? nodes : file.Sizes(topology, "NodesPerElement") is [var given] ? given : 2;
            if (each == 0 || list.Length % each != 0 || topology.Attribute("Order") is not null)
            {
                throw file.Error(topology, Invariant($"{list.Length} numbers are no cells of {each} nodes in the usual order."));
            }

            int[] types = new int[list.Length / each], ends = new int[types.Length];
            for (int cell = 0; cell < ends.Length; cell++)
            {
                (types[cell], ends[cell]) = (type, (int)((cell + 1) * each));
            }

            return new VtkCells(types, ends, list);
        }
    }

    private VtkCells Mixed(XElement topology, int[] list)
    {
        List<int> types = [], ends = [];
        for (int from = 0, to = 0; from < list.Length;)
        {
            (int type, int nodes) = Decode(list[from++]);
            nodes = type >= 0 && nodes == 0 && from < list.Length ? list[from++] : nodes;
            if (type < 0 || nodes <= 0 || nodes > list.Length - from)
            {
                throw file.Error(topology, Invariant($"cell {types.Count} has a type that cannot be measured, or is cut off."));
            }

            Array.Copy(list, from, list, to, nodes);
            from += nodes;
            types.Add(type);
            ends.Add(to += nodes);
        }

        return new VtkCells([.. types], [.. ends], list);
    }
}
