using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Xml;

namespace DslMesh;

/// <summary>Writes VTK's XML format. Arrays are in base 64, which is exact and keeps the file well-formed XML.</summary>
internal sealed class VtuWriter(XmlWriter xml, WorkMeter meter)
{
    private const int Triangle = 5, Tetrahedron = 10, LagrangeTriangle = 69, LagrangeTetrahedron = 71;

    private readonly byte[] buffer = new byte[3 << 14];

    public static void Write(Stream stream, ExportedMesh mesh, VtuGrid grid, WorkMeter meter)
    {
        using XmlWriter xml = XmlText.Writer(stream);
        meter.Total = 24L * grid.Points.Length + 4L * grid.Nodes.Length + 9L * mesh.Cells.Count
            + grid.Fields.Concat(grid.CellFields).Sum(array => 8L * array.Values.Length);
        string order = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        xml.Start("VTKFile", ("type", "UnstructuredGrid"), ("version", "1.0"), ("byte_order", order), ("header_type", "UInt64"));
        xml.Start("UnstructuredGrid");
        var writer = new VtuWriter(xml, meter);
        writer.WriteGroupNames(mesh.Cells.Groups);
        xml.Start("Piece", ("NumberOfPoints", grid.Points.Length), ("NumberOfCells", mesh.Cells.Count));
        writer.WriteGeometry(mesh, grid);
        writer.WriteData("PointData", grid.Fields, []);
        writer.WriteData("CellData", grid.CellFields, [.. mesh.Cells.Groups.Labels()]);
        xml.WriteEndDocument();
    }

    /// <summary>Each name labels its group's number.</summary>
    private void WriteGroupNames(GroupSets cells)
    {
        xml.Start("FieldData");
        foreach (var named in cells.Groups.Where(group => group.Name is not null).GroupBy(g => g.Name, g => g.Number))
        {
            WriteArray<int>([.. named], ("type", "Int32"), ("Name", named.Key!), ("NumberOfTuples", named.Count()));
        }

        xml.WriteEndElement();
    }

    private void WriteGeometry(ExportedMesh mesh, VtuGrid grid)
    {
        int count = mesh.Cells.Count, nodesEach = grid.Nodes.Length / count;
        byte[] types = new byte[count];
        Array.Fill(types, (byte)((mesh.Dimension, grid.Degree) switch
        {
            (2, 1) => Triangle,
            (2, _) => LagrangeTriangle,
            (_, 1) => Tetrahedron,
            _ => LagrangeTetrahedron,
        }));
        xml.Start("Points");
        WriteArray<Point>(grid.Points, ("type", "Float64"), ("Name", "Points"), ("NumberOfComponents", 3));
        xml.WriteEndElement();
        xml.Start("Cells");
        WriteArray<int>(grid.Nodes, ("type", "Int32"), ("Name", "connectivity"));
        WriteArray<int>([.. Enumerable.Range(1, count).Select(cell => cell * nodesEach)], ("type", "Int32"), ("Name", "offsets"));
        WriteArray<byte>(types, ("type", "UInt8"), ("Name", "types"));
        xml.WriteEndElement();
    }

    private void WriteData(string section, IReadOnlyList<VtuArray> fields, (string Name, int[] Values)[] labels)
    {
        if (fields.Count + labels.Length == 0)
        {
            return;
        }

        // What a viewer shows first.
        IEnumerable<(string Role, object Name)> roles = fields.Where(field => field.Components is 1 or 3)
            .Select(field => (field.Components == 1 ? "Scalars" : "Vectors", (object)field.Name))
            .Concat(labels.Select(label => ("Scalars", (object)label.Name)));
        xml.Start(section, [.. roles.DistinctBy(role => role.Role)]);
        foreach ((string name, int components, double[] values) in fields)
        {
            (string, object)[] width = components > 1 ? [("NumberOfComponents", components)] : [];
            WriteArray<double>(values, [("type", "Float64"), ("Name", name), .. width]);
        }

        foreach ((string name, int[] values) in labels)
        {
            WriteArray<int>(values, ("type", "Int32"), ("Name", name));
        }

        xml.WriteEndElement();
    }

    private void WriteArray<T>(ReadOnlySpan<T> items, params ReadOnlySpan<(string, object)> attributes)
        where T : struct
    {
        xml.Start("DataArray", [.. attributes, ("format", "binary")]);
        int size = Unsafe.SizeOf<T>();
        xml.WriteBase64(BitConverter.GetBytes((long)items.Length * size), 0, sizeof(long));
        while (!items.IsEmpty)
        {
            int count = Math.Min(items.Length, buffer.Length / size);
            MemoryMarshal.AsBytes(items[..count]).CopyTo(buffer);
            xml.WriteBase64(buffer, 0, count * size);
            meter.Advance(count * size);
            items = items[count..];
        }

        xml.WriteEndElement();
    }
}
