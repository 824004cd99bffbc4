namespace DslMesh;

/// <summary>Lays a picture out: the title, the whole, the zooms beside it or under a long part, the legend.</summary>
internal sealed class PictureLayout
{
    private const int Margin = 14, Gap = 28, ZoomSize = 280, LongWidth = 3 * ZoomSize + 2 * Gap, NarrowestSheet = 440;

    /// <summary>A part is long if its sides have a larger ratio.</summary>
    private const double Long = 2.2;

    private readonly MeshPicture picture;
    private readonly Scene scene;
    private readonly Scene? atRest;
    private readonly Svg svg = new();

    public PictureLayout(MeshPicture picture, Regions regions, Shot shot, CancellationToken stop)
    {
        (this.picture, scene) = (picture, new Scene(regions, shot, stop));
        atRest = shot.Deformation is null || scene.Camera is not null ? null
            : new Scene(regions, shot with { Deformation = null }, stop);
    }

    /// <summary>Whether a mesh is so long that the whole shows little of what lies across it.</summary>
    public static bool IsThin(Mesh mesh) =>
        mesh.Coarse.Bounds.High - mesh.Coarse.Bounds.Low is var size && size.MaxNorm > 2 * Long * Math.Min(size.X, size.Y);

    public string Draw(WorkMeter meter)
    {
        (Point low, Point high) = scene.Mesh.Coarse.Bounds;
        (low, high) = scene.Camera is null ? (low - scene.Origin, high - scene.Origin) : default;
        View[] zooms = [.. scene.Widths.Select(width => View.Zoom(width, ZoomSize, low, high))];
        View[] views = picture.ShowsWhole ? [Whole(zooms.Length > 0), .. zooms] : zooms;
        View[][] rows = views is [{ Width: > 2 * ZoomSize }, _, ..] ? [views[..1], zooms] : [views];
        int left = Margin + (picture.ShowsWhole ? ViewAxes.Beside(scene, views[0]) : 0);
        int width = Math.Max(NarrowestSheet, left + rows.Max(row => row.Sum(view => ColumnOf(view) + Gap)) - Gap + Margin);
        int top = Margin, done = 0;
        foreach (string line in picture.Title is null ? [] : Svg.Lines(picture.Title, width - 2 * Margin))
        {
            svg.Text(Margin, (top += Svg.LineHeight) - 10, line, "start");
        }

        Raster? before = null;
        foreach (View[] row in rows)
        {
            int x = left, below = 0;
            foreach (View view in row)
            {
                meter.Report((double)done++ / views.Length);
                before = new Raster(scene, view, before);
                svg.StartAt(x, top);
                below = Math.Max(below, DrawPanel(before, views.ElementAtOrDefault(done), row.Any(each => !each.IsZoom)));
                svg.End();
                x += ColumnOf(view) + Gap;
            }

            top += below + (row == rows[^1] ? 0 : Margin);
        }

        bool isPainted = picture.Field is not null;
        LegendEntry[] entries =
        [
            .. isPainted ? [] : scene.Regions.MaterialLegend,
            .. !picture.ShowsWhole || (isPainted && scene.Camera is not null) ? [] : scene.Regions.FacetLegend,
            .. atRest is null ? [] : (LegendEntry[])[new("at rest", Palette.Frame, IsLine: true)],
        ];
        top += Legend.Draw(svg, entries, Margin, top, width - 2 * Margin);
        return svg.Finish(width, top + Margin, picture.Title ?? scene.Mesh.ToString());
    }

    private static int ColumnOf(View view) => Math.Max(view.Width, ZoomSize);

    private View Whole(bool hasZooms)
    {
        (Point low, Point high) = scene.Bounds();
        if (atRest?.Bounds() is { } box)
        {
            (low, high) = (Point.Min(low, box.Low), Point.Max(high, box.High));
        }

        double ratio = (high - low).X / (high - low).Y;
        (int width, int height) = ratio > Long ? (LongWidth, LongWidth) : 1 / ratio > Long ? (ZoomSize, 2 * ZoomSize)
            : hasZooms ? (2 * ZoomSize, ZoomSize) : (640, 480);
        return View.Whole(low, high, width, height, mayStretch: scene.Camera is null);
    }

    /// <summary>Draws a view with its caption and colour bar, and returns their height.</summary>
    private int DrawPanel(Raster raster, View? next, bool rowHasAxes)
    {
        View view = raster.View;
        var panel = new Panel(raster, picture.Field);
        panel.Draw(svg, atRest is null ? null : Outline(new Edges(new Raster(atRest, view, null), withCells: false)));
        var labels = new Labels(svg, raster);
        if (next is not null)
        {
            labels.Frame(next);
        }

        labels.Number(picture.Numbered);
        if (view.IsZoom)
        {
            svg.Rectangle(0, 0, view.Width, view.Height, null, Palette.Mark);
        }
        else
        {
            ViewAxes.Draw(svg, scene, view);
            labels.Name(panel.Edges);
        }

        int y = view.Height + (rowHasAxes && scene.Camera is null ? ViewAxes.Below : 0);
        foreach (string line in Svg.Lines(view.IsZoom ? ZoomCaption(view) : Caption(view), ColumnOf(view) + Gap / 2))
        {
            y += Svg.LineHeight;
            svg.Text(view.Width < ZoomSize ? 0 : view.Width / 2, y - 2, line, view.Width < ZoomSize ? "start" : "middle");
        }

        if (panel.Bands is not { } bands)
        {
            return y + 4;
        }

        int bar = Math.Min(ColumnOf(view), 2 * ZoomSize);
        svg.StartAt((ColumnOf(view) - bar) / 2, y + 6);
        bands.Draw(svg, bar, picture.FieldName);
        svg.End();
        return y + 6 + Bands.BarHeight;
    }

    private static SvgPath Outline(Edges edges) => SvgPath.Joined([edges.OfBoundary, .. edges.OfLabels]);

    private string Caption(View view) => string.Join(", ", new[]
    {
        picture.Deformation is { } moved ? $"displacement × {Ticks.Label(moved.Factor)}" : scene.Mesh.ToString(),
        scene.Camera is { Cuts.Length: > 0 } ? "cut open" : null,
        view.Scale.X > view.Scale.Z ? $"x stretched × {Ticks.Label(view.Scale.X / view.Scale.Z)}" : null,
        view.Scale.Y > view.Scale.Z ? $"y stretched × {Ticks.Label(view.Scale.Y / view.Scale.Z)}" : null,
    }.OfType<string>());

    private static string ZoomCaption(View view) => $"width {Ticks.Label(view.Width / view.Scale.X)}";
}
