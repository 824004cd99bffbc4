using System.Net;
using System.Text;

namespace DslMesh;

/// <summary>Builds an SVG element. All text goes through <see cref="Escaped"/>.</summary>
internal sealed class Svg
{
    public const int LineHeight = 20;

    private readonly StringBuilder text = new();

    /// <summary>In pixels, for the widest of the usual sans-serif fonts. The viewer's font is not known.</summary>
    public static int WidthOf(string content) => (int)Math.Ceiling(content.Sum(WidthOf));

    /// <summary>Breaks a text into lines of at most a width, at spaces where it can.</summary>
    public static IEnumerable<string> Lines(string content, int width)
    {
        (int start, int space, double used) = (0, -1, 0);
        for (int i = 0; i < content.Length; i++)
        {
            space = content[i] == ' ' ? i : space;
            if ((used += WidthOf(content[i])) > width && i > start && !char.IsLowSurrogate(content[i]))
            {
                int end = space > start ? space : i;
                yield return content[start..end];
                (start, used) = (end, WidthOf(content[end..(i + 1)]));
            }
        }

        yield return content[start..];
    }

    public void Text(double x, double y, string content, string anchor, int? colour = null, double degrees = 0)
    {
        string side = anchor == "middle" ? "" : $" text-anchor=\"{anchor}\"";
        string fill = colour is null ? "" : $" fill=\"{Paint(colour)}\"";
        string turn = Math.Abs(degrees) < 1 ? "" : Invariant($" transform=\"rotate({degrees:0} {x:0.#} {y:0.#})\"");
        Add($"<text x=\"{x:0.#}\" y=\"{y:0.#}\"{side}{fill}{turn}>{Escaped(content)}</text>");
    }

    /// <summary>A number in a ring.</summary>
    public void Badge(Point centre, double radius, int number, int colour)
    {
        Circle(centre, radius, Palette.Paper, colour);
        Add($"<text x=\"{centre.X:0.#}\" y=\"{centre.Y + 4:0.#}\" font-size=\"11\">{number}</text>");
    }

    public void Circle(Point centre, double radius, int fill, int stroke) =>
        Add($"<circle cx=\"{centre.X:0.#}\" cy=\"{centre.Y:0.#}\" r=\"{radius}\" {Paints(fill, stroke)}/>");

    public void Line(Point from, Point to, int colour) =>
        Add($"<line x1=\"{from.X:0.#}\" y1=\"{from.Y:0.#}\" x2=\"{to.X:0.#}\" y2=\"{to.Y:0.#}\" stroke=\"{Paint(colour)}\"/>");

    public void Rectangle(double x, double y, double width, double height, int? fill, int? stroke)
    {
        if ((fill ?? stroke) is not null)
        {
            Add($"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" {Paints(fill, stroke)}/>");
        }
    }

    /// <summary>Moves the origin until <see cref="End"/>.</summary>
    public void StartAt(int left, int top) => Add($"<g transform=\"translate({left} {top})\">");

    /// <summary>Changes to the units of paths until <see cref="End"/>.</summary>
    public void StartPaths()
    {
        text.Append("<g stroke-linejoin=\"round\" stroke-linecap=\"round\" ");
        Add($"stroke-width=\"{0.7 * SvgPath.UnitsPerPixel:0.#}\" transform=\"scale({1.0 / SvgPath.UnitsPerPixel})\">");
    }

    public void End() => Add($"</g>");

    /// <summary>A stroke of the same colour closes the seams between areas.</summary>
    public void Area(SvgPath path, int colour) =>
        Add($"<path {Paints(colour, colour)} d=\"{path}\"/>");

    public void Strokes(SvgPath path, double width, double opacity = 1, int colour = Palette.Ink)
    {
        if (!path.IsEmpty)
        {
            Add($"<path fill=\"none\" {Stroke(colour, width)} stroke-opacity=\"{opacity}\" d=\"{path}\"/>");
        }
    }

    public string Finish(int width, int height, string title) =>
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-family=\"sans-serif\" font-size=\"13\" "
        + "text-anchor=\"middle\" "
        + Invariant($"fill=\"{Paint(Palette.Ink)}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n")
        + Invariant($"<title>{Escaped(title)}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n")
        + text + "</svg>\n";

    private static double WidthOf(char c) => c switch
    {
        ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 'f' or 't' or 'r' or '(' or ')' => 5.2,
        'm' or 'w' or 'M' or 'W' or '@' or '%' or > '\u2E7F' => 13,
        (>= 'a' and <= 'z') or (>= '0' and <= '9') => 8.3,
        _ => 10.9,
    };

    private static string Paint(int? colour) => colour is null ? "none" : Invariant($"#{colour:x6}");

    private static string Paints(int? fill, int? stroke) =>
        $"fill=\"{Paint(fill)}\"" + (stroke is null ? "" : $" stroke=\"{Paint(stroke)}\"");

    private static string Stroke(int colour, double pixels) =>
        Invariant($"stroke=\"{Paint(colour)}\" stroke-width=\"{pixels * SvgPath.UnitsPerPixel:0.#}\"");

    private static string Escaped(string content) => WebUtility.HtmlEncode(XmlText.Legal(content));

    private void Add(FormattableString line) => text.Append(Invariant(line)).Append('\n');
}
