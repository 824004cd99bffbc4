using System.Globalization;
using System.Xml.Linq;

namespace DslMesh;

/// <summary>Reads VTK's XML: a grid (.vtu), a grid in pieces (.pvtu), or a series of either (.pvd).</summary>
internal static class VtkXmlReader
{
    public static IReadOnlyList<GridSet> Read(string path, Action<string> note)
    {
        var file = new VtkXmlFile(path);
        if (file.Type != "Collection")
        {
            return [new GridSet("", Pieces(file))];
        }

        var steps = file.Root.Elements("Collection").Elements("DataSet").ToLookup(set => TimeOf(file, set));
        if (steps.MaxBy(step => step.Key) is not { } last)
        {
            throw file.Error(file.Root, "the collection names no data set.");
        }

        if (steps.Count > 1)
        {
            note(Invariant($"Of {steps.Count} time steps, the last is measured: t = {last.Key}."));
        }

        return
        [
            .. last.Select(set => (Set: set, Path: SourceFile.Beside(path, (string?)set.Attribute("file"))))
                .DistinctBy(entry => Path.GetFullPath(entry.Path))
                .Select(entry => new GridSet(PartOf(entry.Set) ?? entry.Path, Pieces(new VtkXmlFile(entry.Path)))),
        ];
    }

    private static string? PartOf(XElement set) =>
        set.Attribute("part") is { } part ? $"{set.Attribute("group")}{set.Attribute("name")}{part}" : null;

    private static double TimeOf(VtkXmlFile file, XElement set)
    {
        string text = (string?)set.Attribute("timestep") is { Length: > 0 } given ? given : "0";
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double time) && double.IsFinite(time)
            ? time
            : throw file.Error(set, $"the timestep {MshScanner.Quoted(text)} is no number.");
    }

    private static GridSource[] Pieces(VtkXmlFile file) => file.Type != "PUnstructuredGrid" ? OwnPieces(file) :
    [
        .. file.Root.Elements(file.Type).Elements("Piece")
            .Select(piece => SourceFile.Beside(file.Path, (string?)piece.Attribute("Source")))
            .DistinctBy(Path.GetFullPath)
            .SelectMany(path => OwnPieces(new VtkXmlFile(path))),
    ];

    private static GridSource[] OwnPieces(VtkXmlFile file)
    {
        if (file.Type != "UnstructuredGrid")
        {
            throw file.Error(
                file.Root, $"the type is {MshScanner.Quoted(file.Type)}. Write the solution as an UnstructuredGrid.");
        }

        return
        [
            .. file.Root.Elements(file.Type).Elements("Piece").Where(piece => file.Count(piece, "NumberOfCells") > 0)
                .Select(piece => new GridSource(
                    file.Path,
                    [.. Entries(piece, "PointData"), .. Entries(piece, "CellData")],
                    field => Load(file, piece, field))),
        ];

        static IEnumerable<FieldEntry> Entries(XElement piece, string place) =>
            piece.Elements(place).Elements("DataArray").Select(array => new FieldEntry(NameOf(array), place == "CellData"));
    }

    private static string NameOf(XElement array) => (string?)array.Attribute("Name") ?? "";

    private static SolutionGrid Load(VtkXmlFile file, XElement piece, string field)
    {
        (long points, long cells) = (file.Count(piece, "NumberOfPoints"), file.Count(piece, "NumberOfCells"));
        XElement places = piece.Elements("Points").Elements("DataArray").FirstOrDefault()
            ?? throw file.Error(piece, "the piece has no Points.");
        int columns = file.Count(places, "NumberOfComponents", 3);
        Numbers coordinates = columns is 2 or 3
            ? file.Reals(places, points * columns)
            : throw file.Error(places, Invariant($"the points have {columns} coordinates each, not 3."));

        XElement array = Find("PointData", field)!;
        int components = file.Count(array, "NumberOfComponents", 1);
        var grid = new SolutionGrid(
            file.Path, coordinates.ToPoints(columns), coordinates.Rounding, file.Reals(array, points * components), components);

        int[] ends = OfCells("offsets", cells);
        new VtkCells(OfCells("types", cells), ends, OfCells("connectivity", Math.Max(0, ends[^1]))).AddTo(grid, CellData);
        return grid;

        XElement? Find(string place, string name) =>
            piece.Elements(place).Elements("DataArray").FirstOrDefault(array => NameOf(array) == name);

        int[] OfCells(string name, long count) =>
            file.Integers(Find("Cells", name) ?? throw file.Error(piece, $"the piece's Cells lack the array '{name}'."), count);

        // An attribute of CellData may say which array plays a part.
        int[]? CellData(string name, int each) =>
            Find("CellData", (string?)piece.Element("CellData")?.Attribute(name) ?? name) is { } found
                ? file.Integers(found, cells * each)
                : null;
    }
}
