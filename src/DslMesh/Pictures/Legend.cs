namespace DslMesh;

/// <summary>A text with a sample of an area or a line.</summary>
internal sealed record LegendEntry(string Text, int? Colour, bool IsLine = false);

/// <summary>Entries that flow in lines. A text that is longer than a line goes on in the next.</summary>
internal static class Legend
{
    private const int Sample = 22, Gap = 14;

    /// <summary>Draws from a top left corner, and returns the height that it took.</summary>
    public static int Draw(Svg svg, IEnumerable<LegendEntry> entries, int left, int top, int width)
    {
        (int x, int lines) = (width, 0);
        foreach (LegendEntry entry in entries)
        {
            (x, lines) = x + Sample + Svg.WidthOf(entry.Text) > width ? (0, lines + 1) : (x, lines);
            int y = top + lines * Svg.LineHeight;
            svg.Rectangle(
                left + x, y - (entry.IsLine ? 6 : 11), 16, entry.IsLine ? 3 : 12, entry.Colour,
                entry.IsLine || entry.Colour is null ? null : Palette.Frame);
            foreach ((int i, string line) in Svg.Lines(entry.Text, width - Sample).Index())
            {
                lines += i > 0 ? 1 : 0;
                svg.Text(left + x + Sample, y + i * Svg.LineHeight, line, "start");
            }

            x += Sample + Svg.WidthOf(entry.Text) + Gap;
        }

        return lines * Svg.LineHeight;
    }
}
