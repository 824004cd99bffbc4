using System.Runtime.ExceptionServices;
using System.Xml;
using System.Xml.Linq;
using PureHDF;

namespace DslMesh;

/// <summary>
/// Writes one grid to NAME.xdmf, with its arrays in NAME.h5. Facet groups get a pair of files of their own, NAME_facets, as is
/// usual with FEniCS: meshio reads only files of one grid, and DOLFINx opens the .h5 that has the name of the .xdmf.
/// </summary>
internal sealed class XdmfWriter(string path, CancellationToken cancellationToken) : IDisposable
{
    /// <summary>PureHDF counts the bytes of an array in an int.</summary>
    private const long MostBytes = 2_000_000_000;

    private readonly H5File arrays = [];
    private readonly List<AtomicFile> files = [];

    private string ArraysPath => Path.ChangeExtension(path, ".h5");

    private string ArraysName => Path.GetFileName(ArraysPath);

    public static void Write(string path, ExportedMesh mesh, WorkMeter meter)
    {
        if (!Hdf5.IsAvailable)
        {
            throw new NotSupportedException(
                $"Cannot write {path}: XDMF needs reflection, which Native AOT lacks. Write .msh or .vtu.");
        }

        using var cells = new XdmfWriter(path, mesh.CancellationToken);
        using var facets = new XdmfWriter(Path.ChangeExtension(path, null) + "_facets.xdmf", mesh.CancellationToken);
        if (NameFault(path) is { } fault)
        {
            throw new ArgumentException(fault, nameof(path));
        }

        CheckSize(path, "vertices", (long)mesh.Points.Length * mesh.Dimension * sizeof(double));
        (int[] ofCells, int[] ofFacets) =
            (mesh.NodesOf(mesh.Cells, VtkNodeOrder.Nodes), mesh.NodesOf(mesh.Facets, VtkNodeOrder.Nodes));
        CheckSize(path, "cells", (long)ofCells.Length * sizeof(int));
        CheckSize(path, "facets", (long)ofFacets.Length * sizeof(int));
        double[] coordinates = new double[mesh.Points.Length * mesh.Dimension];
        for (int i = 0; i < coordinates.Length; i++)
        {
            mesh.CancellationToken.ThrowIfCancellationRequested();
            coordinates[i] = mesh.Points[i / mesh.Dimension][i % mesh.Dimension];
        }

        DataItem geometry = cells.Store("geometry", coordinates, mesh.Dimension);
        cells.WriteGrid("mesh", mesh.Cells, ofCells, geometry);
        meter.Report(0.8);
        if (mesh.Facets.Count > 0)
        {
            facets.WriteGrid("facets", mesh.Facets, ofFacets, geometry);
        }

        // Nothing is replaced before all is complete, and the file that readers open comes last.
        meter.Report(0.9);
        facets.files.ForEach(file => file.Commit());
        cells.files.ForEach(file => file.Commit());
        if (mesh.Facets.Count == 0)
        {
            facets.DeleteIfItUses(geometry);
        }
    }

    /// <summary>Why the name cannot stand in the address of an array, if it cannot.</summary>
    public static string? NameFault(string path)
    {
        string name = Path.GetFileName(Path.ChangeExtension(path, ".h5"));
        return name.ContainsAny(':', '|') || name.Any(char.IsControl) || name != XmlText.Legal(name).Trim()
            ? $"XDMF cannot refer to '{name}'. Choose a name with no colon, vertical bar, control character or leading space."
            : null;
    }

    public static void CheckSize(string path, string items, long bytes)
    {
        if (bytes > MostBytes)
        {
            throw new ArgumentException(
                Invariant($"Cannot write {path}: the {items} take {bytes} bytes, and the limit of an array in XDMF is ")
                + Invariant($"{MostBytes}. Write a binary .msh file."));
        }
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private static void EndWith(XmlWriter xml, DataItem item)
    {
        (string type, int bytes) = item.IsReal ? ("Float", sizeof(double)) : ("Int", sizeof(int));
        string shape = string.Join(' ', item.Shape);
        xml.Start("DataItem", ("Dimensions", shape), ("DataType", type), ("Precision", bytes), ("Format", "HDF"));
        xml.WriteString(item.Address);
        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    /// <summary>XDMF has no place for names; this is where meshio keeps those of Gmsh's groups.</summary>
    private static void WriteNames(XmlWriter xml, MeshGroup[] groups)
    {
        if (groups.Length > 0)
        {
            var names = new XElement("main", groups.Select(group => new XElement(
                "map", new XAttribute("key", XmlText.Legal(group.Name!)), new XAttribute("dim", group.Dimension), group.Number)));
            xml.Start("Information", ("Name", "groups"), ("Value", groups.Length));
            xml.WriteString(names.ToString(SaveOptions.DisableFormatting));
            xml.WriteEndElement();
        }
    }

    private void WriteGrid(string name, ExportedMesh.Simplices simplices, int[] nodes, DataItem geometry)
    {
        files.Add(new AtomicFile(path));
        files.Insert(0, new AtomicFile(ArraysPath, cancellationToken));
        using XmlWriter xml = XmlText.Writer(files[1].Stream);
        int each = nodes.Length / simplices.Count;
        string shape = each == simplices.Dimension + 1
            ? each switch { 2 => "Polyline", 3 => "Triangle", _ => "Tetrahedron" }
            : each switch { 3 => "Edge_3", 6 => "Triangle_6", _ => "Tetrahedron_10" };
        xml.Start("Xdmf", ("Version", "3.0"));
        xml.Start("Domain");
        xml.Start("Grid", ("Name", name), ("GridType", "Uniform"));
        xml.Start("Topology", ("TopologyType", shape), ("NumberOfElements", simplices.Count), ("NodesPerElement", each));
        EndWith(xml, Store("topology", nodes, each));
        xml.Start("Geometry", ("GeometryType", geometry.Shape[1] == 2 ? "XY" : "XYZ"));
        EndWith(xml, geometry);
        foreach ((string label, int[] values) in simplices.Groups.Labels())
        {
            xml.Start("Attribute", ("Name", label), ("AttributeType", "Scalar"), ("Center", "Cell"));
            EndWith(xml, Store(label, values, 1));
        }

        WriteNames(xml, [.. simplices.Groups.Groups.Where(group => group.Name is not null)]);
        xml.WriteEndDocument();
        xml.Flush();
        WriteArrays(files[0].Stream);
        files.ForEach(file => file.Stream.Flush());
    }

    private void WriteArrays(Stream stream)
    {
        try
        {
            // The compact layout overflows the 16-bit size of its message for an array of just under 64 KiB.
            arrays.Write(stream, new H5WriteOptions(PreferCompactDatasetLayout: false));
        }
        catch (Exception error) when (Causes(error).FirstOrDefault(IsOurs) is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }

        static bool IsOurs(Exception error) => error is IOException or OutOfMemoryException or OperationCanceledException;

        // PureHDF writes through reflection, which wraps each failure.
        static IEnumerable<Exception> Causes(Exception? error) => error is null ? [] : [error, .. Causes(error.InnerException)];
    }

    /// <summary>Facets left by an earlier write would be wrong on the vertices that have replaced theirs.</summary>
    private void DeleteIfItUses(DataItem geometry)
    {
        string reference = $"\"HDF\">{new XText(geometry.Address)}</DataItem>";
        string grid = FilePaths.ToOpen(path);
        if (File.Exists(grid) && File.ReadLines(grid).Any(line => line.EndsWith(reference, StringComparison.Ordinal)))
        {
            File.Delete(grid);
            File.Delete(FilePaths.ToOpen(ArraysPath));
        }
    }

    private DataItem Store(string name, Array values, int columns)
    {
        ulong rows = (ulong)(values.Length / columns);
        ulong[] shape = columns == 1 ? [rows] : [rows, (ulong)columns];
        arrays[name] = new H5Dataset(values, fileDims: shape);
        return new DataItem($"{ArraysName}:/{name}", shape, values is double[]);
    }

    private sealed record DataItem(string Address, ulong[] Shape, bool IsReal);
}
