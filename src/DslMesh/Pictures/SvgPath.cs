using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace DslMesh;

/// <summary>The data of an SVG path, from points in raster samples, as short whole steps.</summary>
internal sealed class SvgPath
{
    public const int UnitsPerPixel = 5;

    private readonly StringBuilder data = new();
    private (int X, int Y) pen;

    public bool IsEmpty => data.Length == 0;

    public static SvgPath Joined(IEnumerable<SvgPath> paths)
    {
        var joined = new SvgPath();
        foreach (SvgPath path in paths.Where(path => !path.IsEmpty))
        {
            joined.Step('m', default);
            joined.data.Append(path.data);
            joined.pen = path.pen;
        }

        return joined;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Line(Point from, Point to)
    {
        if (Rounded(from) != Rounded(to))
        {
            (from, to) = Rounded(to) == pen ? (to, from) : (from, to);
            if (Rounded(from) != pen || IsEmpty)
            {
                Step('m', from);
            }

            Step(' ', to);
        }
    }

    public void Polyline(List<Point> corners)
    {
        for (int i = 1; i < corners.Count; i++)
        {
            Line(corners[i - 1], corners[i]);
        }
    }

    public void Polygon(List<Point> corners)
    {
        Step('m', corners[0]);
        corners[1..].ForEach(corner => Step(' ', corner));
        data.Append('z');
        pen = Rounded(corners[0]);
    }

    public override string ToString() => data.ToString();

    private static (int X, int Y) Rounded(Point point) => (
        (int)Math.Round(point.X * UnitsPerPixel / Raster.SamplesPerPixel),
        (int)Math.Round(point.Y * UnitsPerPixel / Raster.SamplesPerPixel));

    /// <summary>After a move, further pairs of numbers are lines.</summary>
    private void Step(char command, Point point)
    {
        (int x, int y) = Rounded(point);

        // A minus sign parts two numbers as well as a space does.
        data.Append(command, command == ' ' && x < pen.X ? 0 : 1)
            .Append(CultureInfo.InvariantCulture, $"{x - pen.X}{(y < pen.Y ? "" : " ")}{y - pen.Y}");
        pen = (x, y);
    }
}
