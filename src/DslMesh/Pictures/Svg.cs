using System.Net;
using System.Text;

namespace DslMesh;

/// <summary>Builds an SVG element. All text goes through <see cref="Escaped"/>.</summary>
internal sealed class Svg
{
    private readonly StringBuilder text = new();

    public Svg(int width, int height, string title)
    {
        text.Append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" font-family=\"sans-serif\" font-size=\"14\" ");
        Add($"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">");
        Add($"<title>{Escaped(title)}</title>");
        Rectangle(0, 0, width, height, Palette.Paper, null);
    }

    public void Text(int x, int y, string? content, string anchor)
    {
        if (content is not null)
        {
            Add($"<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\" fill=\"{Paint(Palette.Ink)}\">{Escaped(content)}</text>");
        }
    }

    public void Rectangle(double x, double y, double width, double height, int? fill, int? stroke)
    {
        if ((fill ?? stroke) is not null)
        {
            string paints = $"fill=\"{Paint(fill)}\" stroke=\"{Paint(stroke)}\"";
            Add($"<rect x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" {paints}/>");
        }
    }

    public void StartPanel(int left, int top)
    {
        text.Append("<g stroke-linejoin=\"round\" stroke-linecap=\"round\" ");
        Add($"transform=\"translate({left} {top}) scale({1.0 / SvgPath.UnitsPerPixel})\">");
    }

    public void EndPanel() => Add($"</g>");

    /// <summary>A stroke of the same colour closes the seams between areas.</summary>
    public void Area(SvgPath path, int colour) =>
        Add($"<path fill=\"{Paint(colour)}\" {Stroke(colour, 0.7)} d=\"{path}\"/>");

    public void Lines(SvgPath path, double width, double opacity)
    {
        if (!path.IsEmpty)
        {
            Add($"<path fill=\"none\" {Stroke(Palette.Ink, width)} stroke-opacity=\"{opacity}\" d=\"{path}\"/>");
        }
    }

    public string Finish() => text.Append("</svg>\n").ToString();

    private static string Paint(int? colour) => colour is null ? "none" : Invariant($"#{colour:x6}");

    private static string Stroke(int colour, double pixels) =>
        Invariant($"stroke=\"{Paint(colour)}\" stroke-width=\"{pixels * SvgPath.UnitsPerPixel:0}\"");

    private static string Escaped(string content) => WebUtility.HtmlEncode(XmlText.Legal(content));

    private void Add(FormattableString line) => text.Append(Invariant(line)).Append('\n');
}
