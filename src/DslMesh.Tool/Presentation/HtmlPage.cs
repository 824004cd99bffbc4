using System.Net;
using System.Text;

namespace DslMesh.Tool;

/// <summary>Builds a page that needs nothing from outside. All text is escaped; only pictures go in as they are.</summary>
internal sealed class HtmlPage
{
    private readonly StringBuilder html = new();

    public HtmlPage(string title)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escaped(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            """);
    }

    public void Text(string tag, string text, string? kind = null) =>
        Add($"<{tag}{(kind is null ? "" : $" class=\"{kind}\"")}>{Escaped(text)}</{tag}>");

    /// <summary>A picture with tables beside it.</summary>
    public void Figure(string? svg, params IEnumerable<Table> tables)
    {
        Add($"<div class=\"beside\">{(svg is null ? "" : $"<figure>{svg}</figure>")}");
        Tables(tables);
        Add("</div>");
    }

    /// <summary>Tables under their titles, side by side where they fit.</summary>
    public void Tables(IEnumerable<Table> tables)
    {
        Add("<div class=\"tables\">");
        foreach (Table table in tables.Where(table => table.Rows.Count > 0))
        {
            Add("<div>");
            Text("h3", table.Title);
            Table(table);
            Add("</div>");
        }

        Add("</div>");
    }

    public void Table(Table table)
    {
        Add("<div class=\"rows\"><table>");
        if (table.Header is not null)
        {
            Add($"<thead>{Row(table.Header, table.Header.Length)}</thead>");
        }

        IEnumerable<string> rows = table.Rows.Select(row => Row(row, table.Header is null ? 1 : 0));
        Add($"<tbody>{string.Join('\n', rows)}</tbody></table></div>");
        if (table.Footnote is not null)
        {
            Text("p", table.Footnote, "aside");
        }
    }

    public string Finish() => html.Append("</body>\n</html>\n").ToString();

    private static string Row(string[] cells, int headings) =>
        "<tr>"
        + string.Concat(cells.Select((text, i) => i < headings ? $"<th>{Escaped(text)}</th>" : $"<td>{Escaped(text)}</td>"))
        + "</tr>";

    private static string Escaped(string text) => WebUtility.HtmlEncode(Words.OneLine(text));

    private void Add(string markup) => html.Append(markup).Append('\n');
}
