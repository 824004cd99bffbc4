using System.Text;

namespace DslMesh;

/// <summary>
/// A picture of a mesh as SVG: the whole of it with axes and, if asked, a row of zooms toward a vertex, right at any depth.
/// Groups get colours, and a 3D mesh shows its surface. Cells of a few pixels merge into a darker tone, which keeps the file
/// small.
/// </summary>
/// <param name="mesh">The mesh.</param>
public sealed class MeshPicture(Mesh mesh)
{
    private readonly Mesh mesh = mesh ?? throw new ArgumentNullException(nameof(mesh));

    /// <summary>
    /// The zooms go toward the vertex nearest to this point. If it lies inside a 3D mesh, an octant is cut away; if it lies
    /// on the surface and there is a field, a half.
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
    /// A function on the mesh, shown in colours and contour lines in place of the groups. Each panel has its own range.
    /// Without <see cref="ZoomTo"/>, a 3D mesh is cut open to show it.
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

    /// <summary>The groups with their conditions. By default a plane mesh without a field names its facet groups.</summary>
    internal Regions? Regions { get; init; }

    /// <summary>Vertices to be numbered from 1.</summary>
    internal IReadOnlyList<int> Numbered { get; init; } = [];

    internal string? FieldName { get; init; }

    /// <summary>What moves the body, in a picture without zooms.</summary>
    internal Deformation? Deformation { get; init; }

    internal bool ShowsWhole { get; init; } = true;

    /// <summary>
    /// The picture as one &lt;svg&gt; element. It has no ids, styles or links, so several can stand in an HTML page.
    /// </summary>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public string ToSvg(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        IEnumerable<MeshGroup> named = Field is null && mesh.Dimension == 2 ? mesh.FacetGroups : [];
        Regions regions = Regions ?? new(mesh, [.. named.Select(group => new FacetLabel(group, null))], null, cancellationToken);
        Point? target = ZoomTo ?? (Deformation is null ? Cutaway.Apex(Field, cancellationToken) : null);
        var shot = new Shot(target, ZoomTo is null ? 0 : Zooms, ShowsWhole, Field is not null, Deformation);
        string svg = new PictureLayout(this, regions, shot, cancellationToken).Draw(new WorkMeter(progress, cancellationToken));
        progress?.Report(1);
        return svg;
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
    internal static MeshPicture Overview(
        Mesh mesh, LagrangeFunction? field = null, CancellationToken cancellationToken = default) =>
        new(mesh) { Field = field, ZoomTo = Finest(mesh, cancellationToken) };

    /// <summary>The coarse vertex that has the smallest cells, if the mesh is graded.</summary>
    internal static Point? Finest(Mesh mesh, CancellationToken cancellationToken = default)
    {
        (double Size, int Vertex) finest = (double.PositiveInfinity, 0);
        double largest = 0;
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<int> v = mesh.Cell(cell);
            (double Size, int Vertex) here = (mesh.StraightSize(cell), Math.Min(Math.Min(v[0], v[1]), Math.Min(v[2], v[^1])));
            finest = here.Vertex < mesh.Coarse.Points.Length && here.CompareTo(finest) < 0 ? here : finest;
            largest = Math.Max(largest, here.Size);
        }

        return 16 * finest.Size < largest ? mesh.Vertex(finest.Vertex) : null;
    }
}
