namespace DslMesh;

/// <summary>Tells where a view lies: by ticks along its frame in 2D, and by the directions of x, y and z in 3D.</summary>
internal static class ViewAxes
{
    /// <summary>The room that the axes take under a view.</summary>
    public const int Below = 20;

    private const int Tick = 4, Arrow = 24, Tripod = 56;

    /// <summary>The room that the axes take to the left of a view.</summary>
    public static int Beside(Scene scene, View view) => scene.Camera is not null ? Tripod
        : 2 * Tick + Upright(scene, view).Select(tick => Svg.WidthOf(tick.Label)).Append(12).Max();

    public static void Draw(Svg svg, Scene scene, View view)
    {
        if (scene.Camera is { } camera)
        {
            var origin = new Point(-Tripod / 2 + 8, view.Height - Arrow - 4);
            foreach ((Point axis, string name) in ((Point, string)[])[(new(1, 0), "x"), (new(0, 1), "y"), (new(0, 0, 1), "z")])
            {
                var along = new Point(camera.Turned(axis).X, -camera.Turned(axis).Y);
                Point end = origin + Arrow * along, label = end + 7 / Math.Max(0.1, along.Length) * along;
                svg.Line(origin, end, Palette.Ink);
                svg.Text(label.X, label.Y + 4, name, "middle");
            }

            return;
        }

        svg.Rectangle(0, 0, view.Width, view.Height, null, Palette.Frame);
        (double low, double high) = Range(scene, view, 0);
        foreach ((double x, string label) in Ticks.Fitting(low, high, view.Width, Ticks.Step(high - low, view.Width / 36.0)))
        {
            double at = view.Width * (x - low) / (high - low);
            svg.Line(new Point(at, view.Height), new Point(at, view.Height + Tick), Palette.Frame);
            svg.Text(at, view.Height + 17, label, "middle");
        }

        (low, high) = Range(scene, view, 1);
        foreach ((double y, string label) in Upright(scene, view))
        {
            double at = view.Height * (high - y) / (high - low);
            svg.Line(new Point(-Tick, at), new Point(0, at), Palette.Frame);
            svg.Text(-Tick - 2, at + 4.5, label, "end");
        }

        svg.Text(view.Width - 4, view.Height - 4, "x", "end", Palette.Frame);
        svg.Text(4, 12, "y", "start", Palette.Frame);
    }

    private static IEnumerable<(double Value, string Label)> Upright(Scene scene, View view)
    {
        (double low, double high) = Range(scene, view, 1);
        return Ticks.Within(low, high, Ticks.Step(high - low, Math.Max(5, view.Height / 36.0)));
    }

    private static (double Low, double High) Range(Scene scene, View view, int axis)
    {
        double middle = (scene.Origin + view.Centre)[axis], half = (axis == 0 ? view.Width : view.Height) / view.Scale[axis] / 2;
        return (middle - half, middle + half);
    }
}
