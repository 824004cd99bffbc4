using System.Xml;
using System.Xml.Linq;
using PureHDF;

namespace DslMesh;

/// <summary>
/// Writes NAME.xdmf with its arrays in NAME.h5. Facet groups go to NAME_facets.xdmf, as is usual with FEniCS, because meshio
/// reads only files of one grid.
/// </summary>
internal static class XdmfWriter
{
    public static void Write(string path, ExportedMesh mesh, WorkMeter meter)
    {
        string heavyPath = Path.ChangeExtension(path, ".h5"), heavyName = Path.GetFileName(heavyPath);
        if (heavyName.Contains(':') || heavyName != XmlText.Legal(heavyName).Trim())
        {
            throw new ArgumentException(
                $"XDMF cannot refer to '{heavyName}'. Choose a name with no colon, control character or leading space.", nameof(path));
        }

        double[] coordinates = new double[mesh.Points.Length * mesh.Dimension];
        for (int i = 0; i < coordinates.Length; i++)
        {
            coordinates[i] = mesh.Points[i / mesh.Dimension][i % mesh.Dimension];
        }

        var heavy = new H5File { ["geometry"] = new H5Dataset(coordinates, fileDims: [(ulong)mesh.Points.Length, (ulong)mesh.Dimension]) };
        using var cells = new AtomicFile(path);
        using var arrays = new AtomicFile(heavyPath);
        using AtomicFile? facets = mesh.Facets.Count > 0 ? new AtomicFile(Path.ChangeExtension(path, null) + "_facets.xdmf") : null;
        WriteGrid(cells.Stream, "mesh", mesh.Cells);
        if (facets is not null)
        {
            WriteGrid(facets.Stream, "facets", mesh.Facets);
        }

        meter.Report(0.5);
        heavy.Write(arrays.Stream);
        meter.Report(0.9);

        // Nothing is replaced before all is complete, and the file that readers open comes last.
        arrays.Commit();
        facets?.Commit();
        cells.Commit();

        void WriteGrid(Stream stream, string name, ExportedMesh.Simplices simplices)
        {
            using XmlWriter xml = XmlText.Writer(stream);
            int corners = simplices.Dimension + 1;
            string shape = corners switch { 2 => "Polyline", 3 => "Triangle", _ => "Tetrahedron" };
            xml.Start("Xdmf", ("Version", "3.0"));
            xml.Start("Domain");
            xml.Start("Grid", ("Name", name), ("GridType", "Uniform"));
            xml.Start("Topology", ("TopologyType", shape), ("NumberOfElements", simplices.Count), ("NodesPerElement", corners));
            EndWithIntegers(xml, name + "_topology", simplices.Vertices, corners);
            xml.Start("Geometry", ("GeometryType", mesh.Dimension == 2 ? "XY" : "XYZ"));
            EndWithData(xml, "geometry", "Float", sizeof(double), Invariant($"{mesh.Points.Length} {mesh.Dimension}"));
            foreach ((string label, int[] values) in simplices.Groups.Groups.Count > 0 ? simplices.Groups.Labels("group") : [])
            {
                xml.Start("Attribute", ("Name", label), ("AttributeType", "Scalar"), ("Center", "Cell"));
                EndWithIntegers(xml, $"{name}_{label}", values, 1);
            }

            WriteNames(xml, [.. simplices.Groups.Groups.Where(group => group.Name is not null)]);
            xml.WriteEndDocument();
        }

        void EndWithIntegers(XmlWriter xml, string dataset, int[] values, int columns)
        {
            ulong rows = (ulong)(values.Length / columns);
            ulong[] shape = columns == 1 ? [rows] : [rows, (ulong)columns];
            heavy[dataset] = new H5Dataset(values, fileDims: shape);
            EndWithData(xml, dataset, "Int", sizeof(int), string.Join(' ', shape));
        }

        void EndWithData(XmlWriter xml, string dataset, string type, int bytes, string shape)
        {
            xml.Start("DataItem", ("Dimensions", shape), ("DataType", type), ("Precision", bytes), ("Format", "HDF"));
            xml.WriteString($"{heavyName}:/{dataset}");
            xml.WriteEndElement();
            xml.WriteEndElement();
        }
    }

    /// <summary>XDMF has no place for names; this is where meshio keeps those of Gmsh's groups.</summary>
    private static void WriteNames(XmlWriter xml, MeshGroup[] groups)
    {
        if (groups.Length > 0)
        {
            var names = new XElement("main", groups.Select(group =>
                new XElement("map", new XAttribute("key", XmlText.Legal(group.Name!)), new XAttribute("dim", group.Dimension), group.Number)));
            xml.Start("Information", ("Name", "groups"), ("Value", groups.Length));
            xml.WriteString(names.ToString(SaveOptions.DisableFormatting));
            xml.WriteEndElement();
        }
    }
}
