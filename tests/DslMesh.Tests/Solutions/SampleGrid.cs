using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using PureHDF;
using static System.FormattableString;

namespace DslMesh.Tests.Solutions;

/// <summary>Cells with points of their own and a field u, written as another solver would.</summary>
internal sealed record SampleGrid(int Type, Point[][] Cells, Func<Point, double[]> Field)
{
    public const int Triangle = 5, Quadrilateral = 9, Tetrahedron = 10, Hexahedron = 12, Quadrilateral9 = 28;

    public static readonly string[] Forms =
        ["ascii.vtu", "base64.vtu", "raw.vtu", "zlib.vtu", "text.vtk", "binary.vtk", "h5.xdmf", "text.msh"];

    private static readonly Point[] Square = [new(0, 0), new(1, 0), new(1, 1), new(0, 1)];

    public int[]? Ghosts { get; init; }

    private Point[] Points => [.. Cells.SelectMany(cell => cell)];

    private double[] Coordinates => [.. Points.SelectMany(p => new[] { p.X, p.Y, p.Z })];

    private double[] Values => [.. Points.SelectMany(Field)];

    private int Each => Cells[0].Length;

    /// <summary>The box (−1, 1)^d in n^d parts. A warp moves the nodes inside it.</summary>
    public static SampleGrid Box(int type, int n, Func<Point, double> field, double warp = 0)
    {
        Point[] cube = [.. Square, .. Square.Select(p => p with { Z = 1 })];
        Point[][] shapes = type switch
        {
            Triangle => [Square[..3], [Square[0], Square[2], Square[3]]],
            Quadrilateral => [Square],
            Quadrilateral9 => [[.. Square, new(0.5, 0), new(1, 0.5), new(0.5, 1), new(0, 0.5), new(0.5, 0.5)]],
            Hexahedron => [cube],
            _ => [.. "12 23 37 74 45 51".Split(' ')
                .Select(pair => new[] { cube[0], cube[pair[0] - '0'], cube[pair[1] - '0'], cube[6] })],
        };
        bool isSolid = type is Tetrahedron or Hexahedron;
        IEnumerable<Point[]> cells =
            from k in Enumerable.Range(0, isSolid ? n : 1)
            from j in Enumerable.Range(0, n)
            from i in Enumerable.Range(0, n)
            from shape in shapes
            select Array.ConvertAll(shape, p => Warped(2.0 / n * (p + new Point(i, j, k)) - new Point(1, 1, isSolid ? 1 : 0)));
        return new SampleGrid(type, [.. cells], p => [field(p)]);

        Point Warped(Point p) =>
            p + warp * (1 - p.X * p.X) * (1 - p.Y * p.Y) * (1 - p.Z * p.Z) * new Point(1, 0.6, isSolid ? -0.3 : 0);
    }

    public static string Words<T>(IEnumerable<T> items) => string.Join(' ', items.Select(item => Invariant($"{item}")));

    public string Save(string folder, string form = "ascii.vtu")
    {
        string path = Path.Combine(folder, form);
        File.WriteAllBytes(path, Path.GetExtension(form) switch
        {
            ".vtu" => Vtu(form),
            ".vtk" => Legacy(form.StartsWith("binary", StringComparison.Ordinal)),
            ".xdmf" => Xdmf(path),
            _ => Msh(),
        });
        return path;
    }

    private static byte[] Bytes<T>(T[] items)
        where T : struct => MemoryMarshal.AsBytes<T>(items).ToArray();

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Deflated(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            stream.Write(bytes);
        }

        return [.. Bytes([1, bytes.Length, bytes.Length, (int)packed.Length]), .. packed.ToArray()];
    }

    private byte[] Vtu(string form)
    {
        List<byte> appended = [];
        bool isZLib = form == "zlib.vtu", isSingle = form.StartsWith("single", StringComparison.Ordinal);
        string Reals(string name, double[] items, int components) => isSingle
            ? Tag(name, "Float32", items.Select(item => (float)item).ToArray(), components)
            : Tag(name, "Float64", items, components);
        string head = $"""
            <?xml version="1.0"?>
            <VTKFile type="UnstructuredGrid" byte_order="LittleEndian" {(isZLib ? "compressor='vtkZLibDataCompressor'" : "")}>
            <UnstructuredGrid><Piece NumberOfPoints="{Points.Length}" NumberOfCells="{Cells.Length}">
            <Points>{Reals("Points", Coordinates, 3)}</Points>
            <Cells>{Tag("connectivity", "Int32", Enumerable.Range(0, Points.Length).ToArray())}
            {Tag("offsets", "Int32", Cells.Select((_, i) => (i + 1) * Each).ToArray())}
            {Tag("types", "UInt8", Cells.Select(_ => (byte)Type).ToArray())}</Cells>
            <PointData>{Reals("u", Values, Field(Cells[0][0]).Length)}</PointData>
            <CellData>{(Ghosts is null ? "" : Tag("vtkGhostType", "Int32", Ghosts))}</CellData>
            </Piece></UnstructuredGrid>
            """;
        return appended.Count == 0
            ? Utf8(head + "</VTKFile>")
            : [.. Utf8(head + "<AppendedData encoding=\"raw\">\n_"), .. appended, .. Utf8("\n</AppendedData></VTKFile>")];

        string Tag<T>(string name, string type, T[] items, int components = 1)
            where T : struct
        {
            string start = $"<DataArray type=\"{type}\" Name=\"{name}\" NumberOfComponents=\"{components}\" format=";
            byte[] stored = isZLib ? Deflated(Bytes(items)) : [.. Bytes([Bytes(items).Length]), .. Bytes(items)];
            if (isZLib || form == "raw.vtu")
            {
                appended.AddRange(stored);
                return $"{start}\"appended\" offset=\"{appended.Count - stored.Length}\"/>";
            }

            return form == "ascii.vtu"
                ? $"{start}\"ascii\">{Words(items)}</DataArray>"
                : $"{start}\"binary\">{Convert.ToBase64String(stored)}</DataArray>";
        }
    }

    private byte[] Legacy(bool isBinary)
    {
        int[] cells = [.. Cells.SelectMany((_, i) => Enumerable.Range(i * Each, Each).Prepend(Each))];
        return
        [
            .. Utf8($"# vtk DataFile Version 3.0\n\n{(isBinary ? "BINARY" : "ASCII")}\nDATASET UNSTRUCTURED_GRID"),
            .. Block($"POINTS {Points.Length} double", Coordinates), .. Block($"CELLS {Cells.Length} {cells.Length}", cells),
            .. Block($"CELL_TYPES {Cells.Length}", Cells.Select(_ => Type).ToArray()),
            .. Block($"POINT_DATA {Points.Length}\nSCALARS u double\nLOOKUP_TABLE default", Values),
        ];

        byte[] Block<T>(string title, T[] items)
            where T : struct =>
            [.. Utf8($"\n{title}\n"),
                .. isBinary ? items.SelectMany(item => Enumerable.Reverse(Bytes([item]))) : Utf8(Words(items))];
    }

    private byte[] Xdmf(string path)
    {
        new H5File { ["x"] = Coordinates, ["cells"] = Enumerable.Range(0, Points.Length).ToArray() }
            .Write(Path.ChangeExtension(path, ".h5"));
        return Utf8($"""
            <Xdmf xmlns:xi="http://www.w3.org/2001/XInclude"><Domain><Grid Name="mesh">
            <Topology TopologyType="{(Type == Triangle ? "Triangle" : "Quadrilateral")}" NumberOfElements="{Cells.Length}">
            <DataItem Dimensions="{Cells.Length} {Each}" Format="HDF">h5.h5:/cells</DataItem></Topology>
            <Geometry><DataItem Dimensions="{Points.Length} 3" Format="HDF">h5.h5:/x</DataItem></Geometry></Grid>
            <Grid GridType="Collection" CollectionType="Temporal"><Grid>
            <xi:include xpointer="xpointer(/Xdmf/Domain/Grid[@Name='mesh']/*)"/><Time Value="0"/>
            <Attribute Name="u"><DataItem Dimensions="{Points.Length}">{Words(Values)}</DataItem></Attribute>
            </Grid></Grid></Domain></Xdmf>
            """);
    }

    private byte[] Msh() => Utf8(string.Join('\n', (string[])
    [
        "$MeshFormat", "2.2 0 8", "$EndMeshFormat",
        "$Nodes", $"{Points.Length}", .. Points.Select((p, i) => Words([i + 1, p.X, p.Y, p.Z])), "$EndNodes",
        "$Elements", $"{Cells.Length}",
        .. Cells.Select((_, i) => Words([i + 1, Each - 1, 0, .. Enumerable.Range(i * Each + 1, Each)])), "$EndElements",
        "$NodeData", "1", "\"u\"", "1", "0", "3", "0", "1", $"{Points.Length}",
        .. Values.Select((value, i) => Words([i + 1, value])), "$EndNodeData", "",
    ]));
}
