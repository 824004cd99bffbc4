using System.Text;

namespace DslMesh;

/// <summary>
/// A picture of a mesh as SVG: the whole of it and, if asked, a row of zooms toward a vertex, right at any depth. Cell groups
/// get colours, and a 3D mesh shows its surface. Cells of a few pixels merge into a darker tone, which keeps the file small.
/// </summary>
/// <param name="mesh">The mesh.</param>
public sealed class MeshPicture(Mesh mesh)
{
    private const int Gap = 16, LineHeight = 20, MostLegendLines = 12;

    private readonly Mesh mesh = mesh ?? throw new ArgumentNullException(nameof(mesh));

    /// <summary>
    /// The zooms go toward the vertex nearest to this point. If it lies inside a 3D mesh, an octant is cut away.
    /// </summary>
    /// <exception cref="ArgumentException">The point is not finite.</exception>
    public Point? ZoomTo
    {
        get;
        init => field = value is not { IsFinite: false } ? value
            : throw new ArgumentException($"ZoomTo is not finite: {value}.", nameof(value));
    }

    /// <summary>The number of zooms toward <see cref="ZoomTo"/>, from 0 to 8. The last shows the smallest cells there.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is out of range.</exception>
    public int Zooms
    {
        get;
        init => field = value is >= 0 and <= 8 ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "Ask for 0 to 8 zooms.");
    } = 3;

    /// <summary>
    /// A function on the mesh, shown in colours in place of the groups. Each panel has its own range. Without
    /// <see cref="ZoomTo"/>, a 3D mesh is cut open to show it.
    /// </summary>
    /// <exception cref="ArgumentException">The function lies on another mesh.</exception>
    public LagrangeFunction? Field
    {
        get;
        init => field = value is null || value.Mesh == mesh ? value
            : throw new ArgumentException("The field lies on another mesh.", nameof(value));
    }

    /// <summary>A line of text above the picture.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// The picture as one &lt;svg&gt; element. It has no ids, styles or links, so several can stand in an HTML page.
    /// </summary>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public string ToSvg(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var meter = new WorkMeter(progress, cancellationToken);
        var scene = new Scene(mesh, ZoomTo ?? Cutaway.Apex(Field));
        View[] views = scene.Views(ZoomTo is null ? 0 : Zooms);
        GroupSets groups = GroupSets.OfCells(mesh);
        int[] sets = Field is null && groups.Groups.Count > 0 ? [.. groups.SetOf.Distinct().Order()] : [];
        int[] colours = new int[groups.Sets.Count];
        for (int i = 0; i < Math.Max(1, sets.Length); i++)
        {
            int set = sets.ElementAtOrDefault(i);
            colours[set] = set == 0 ? Palette.Plain : Palette.OfGroup(i);
        }

        int size = views.Length == 1 ? 640 : 320, top = Title is null ? Gap : Gap + LineHeight;
        int captions = top + size + LineHeight, legend = captions + (Field is null ? 0 : 2 * LineHeight);
        int width = Gap + views.Length * (size + Gap),
            height = legend + Math.Min(sets.Length, MostLegendLines) * LineHeight + Gap;
        var svg = new Svg(width, height, Title ?? mesh.ToString());
        svg.Text(Gap, top - 10, Title, "start");
        for (int i = 0; i < views.Length; i++)
        {
            meter.Report((double)i / views.Length);
            int left = Gap + i * (size + Gap);
            var panel = new Panel(new Raster(scene, views[i], size), Field, cell => colours[groups.SetOf[cell]]);
            panel.Draw(svg, left, top, views.ElementAtOrDefault(i + 1));
            string caption = i == 0 ? mesh.ToString() : Magnification(views[0].Radius / views[i].Radius);
            svg.Text(left + size / 2, captions, caption, "middle");
            panel.DrawScale(svg, left, captions + LineHeight / 2);
        }

        for (int i = 0; i < Math.Min(sets.Length, MostLegendLines); i++)
        {
            bool isRest = i == MostLegendLines - 1 && sets.Length > MostLegendLines;
            int y = legend + (i + 1) * LineHeight;
            svg.Rectangle(Gap, y - 11, 12, 12, isRest ? null : colours[sets[i]], isRest ? null : Palette.Ink);
            svg.Text(Gap + 18, y, isRest ? Invariant($"and {sets.Length - i} more") : Describe(groups.Sets[sets[i]]), "start");
        }

        progress?.Report(1);
        return svg.Finish();
    }

    /// <summary>Writes the picture to a file, which is replaced only once the new one is complete.</summary>
    /// <param name="path">The file.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Save(string path, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ToSvg(progress, cancellationToken))));
    }

    /// <summary>The whole mesh and, if it is graded, zooms toward the coarse vertex that has the smallest cells.</summary>
    internal static MeshPicture Overview(Mesh mesh, LagrangeFunction? field = null)
    {
        (double Size, int Vertex) finest = (double.PositiveInfinity, 0);
        double largest = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            ReadOnlySpan<int> v = mesh.Cell(cell);
            (double Size, int Vertex) here = (mesh.StraightSize(cell), Math.Min(Math.Min(v[0], v[1]), Math.Min(v[2], v[^1])));
            finest = here.Vertex < mesh.Coarse.Points.Length && here.CompareTo(finest) < 0 ? here : finest;
            largest = Math.Max(largest, here.Size);
        }

        // Around a point on the surface of a solid, a field would show only its boundary values.
        bool zoom = 16 * finest.Size < largest && (field is null || mesh.Dimension == 2);
        return new MeshPicture(mesh) { Field = field, ZoomTo = zoom ? mesh.Vertex(finest.Vertex) : null };
    }

    private static string Magnification(double factor) =>
        factor < 1e5 ? Invariant($"× {factor:F0}") : Invariant($"× {factor:0.#e0}");

    private static string Describe(MeshGroup[] set) =>
        set.Length == 0 ? "no group" : string.Join(" + ", set.Select(group => group.Name ?? Invariant($"group {group.Number}")));
}
