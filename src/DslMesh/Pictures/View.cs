namespace DslMesh;

/// <summary>A rectangle of a scene. A zoom also leaves out what lies far in front of its centre.</summary>
/// <param name="Centre">The place in the middle.</param>
/// <param name="Scale">Pixels for each unit of length, along x, y and the depth.</param>
/// <param name="Width">In pixels.</param>
/// <param name="Height">In pixels.</param>
/// <param name="IsZoom">Whether it is a zoom.</param>
internal sealed record View(Point Centre, Point Scale, int Width, int Height, bool IsZoom)
{
    /// <summary>Room around the whole for the names of groups and the numbers of points.</summary>
    private const int Padding = 22;

    /// <summary>A part that would be thinner than this many pixels is stretched.</summary>
    private const int Thinnest = 40;

    /// <summary>A square around the origin, moved so that it wastes no room outside a box.</summary>
    public static View Zoom(double width, int pixels, Point low, Point high)
    {
        return new View(new Point(Middle(0), Middle(1)), pixels / width * new Point(1, 1, 1), pixels, pixels, IsZoom: true);

        double Middle(int axis)
        {
            double reach = width * (0.5 - (double)Padding / pixels);
            (double least, double most) = (Math.Min(0, low[axis]) + reach, Math.Max(0, high[axis]) - reach);

            // A box that fits is shown whole.
            return high[axis] - low[axis] > width ? Math.Clamp(0, least, most) : 0.5 * (least + most);
        }
    }

    /// <summary>The largest view of a box that fits a frame. It takes the shape of the box.</summary>
    public static View Whole(Point low, Point high, int width, int height, bool mayStretch)
    {
        Point size = high - low;
        double scale = Math.Min((width - 2 * Padding) / size.X, (height - 2 * Padding) / size.Y);
        (double x, double y) = (Stretched(size.X), Stretched(size.Y));
        return new View(0.5 * (low + high), new Point(x, y, scale), Pixels(x * size.X), Pixels(y * size.Y), IsZoom: false);

        double Stretched(double length) => mayStretch && scale * length < Thinnest
            ? scale * Ticks.RoundDown(4 * Thinnest / (scale * length))
            : scale;

        static int Pixels(double length) => (int)Math.Round(length) + 2 * Padding;
    }

    /// <summary>A position in pixels from the top left corner.</summary>
    public Point ToPixels(Point position) => new(
        0.5 * Width + Scale.X * (position.X - Centre.X),
        0.5 * Height - Scale.Y * (position.Y - Centre.Y),
        Scale.Z * (position.Z - Centre.Z));

    public bool Holds(Point pixel) => pixel is { X: >= 0, Y: >= 0 } && pixel.X <= Width && pixel.Y <= Height;
}
