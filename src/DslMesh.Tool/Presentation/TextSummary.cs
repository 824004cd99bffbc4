namespace DslMesh.Tool;

/// <summary>The outcome as plain text, the same on a terminal and in a pipe.</summary>
internal static class TextSummary
{
    private const int MostPoints = 20;

    public static string Of(Outcome outcome)
    {
        SolutionTables? numbers = outcome.Solution is { } solution ? new(outcome, solution) : null;
        Table?[] tables =
        [
            Tables.Mesh(outcome),
            outcome.Request.Grades ? null : Tables.Groups(outcome),
            Tables.Points(outcome, MostPoints),
            .. numbers?.AtPoints(MostPoints) ?? [],
            .. numbers?.Main ?? [],
        ];
        return Of(tables.OfType<Table>(), outcome.Notices, outcome.Files);
    }

    public static string Of(IEnumerable<Table> tables, IEnumerable<string> notices, IEnumerable<string> files)
    {
        IEnumerable<string>[] blocks =
        [
            .. tables.Select(Lines),
            notices.Select(notice => "Note: " + notice),
            files.Select(path => "Wrote " + path),
        ];
        return string.Join(Environment.NewLine, blocks.Where(block => block.Any()).Select(
            block => string.Concat(block.Select(line => Words.OneLine(line) + Environment.NewLine))));
    }

    private static IEnumerable<string> Lines(Table table)
    {
        if (table.Rows.Count == 0)
        {
            return [table.Title + ": none"];
        }

        string[][] rows = table.Header is null ? [.. table.Rows] : [table.Header, .. table.Rows];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        IEnumerable<string> lines =
            rows.Select(row => string.Join("   ", row.Select((text, column) => text.PadRight(widths[column]))));
        return [table.Title, .. lines.Append(table.Footnote).OfType<string>().Select(line => "  " + line.TrimEnd())];
    }
}
