using System.Globalization;

namespace DslMesh;

/// <summary>A convergence study as tables. A name stays text in each of them.</summary>
internal static class StudyTables
{
    /// <summary>The header, then a row for each step, then one for each prediction.</summary>
    public static string[][] Rows(ConvergenceStudy study) =>
    [
        ["Solution", "Cells", "Degree", "L2 error", "Order", "H1 seminorm", "Order"],
        .. study.Steps.Select(step => new[]
        {
            OneLine(step.Name), Invariant($"{step.Cells}"), Invariant($"{step.Degree}"), Norm(step.Error.L2), Order(step.L2Order),
            Norm(step.Error.H1Seminorm), Order(step.H1Order),
        }),
        .. study.Steps.Count == 0
            ? []
            : new[] { Predicted("Theory, uniform", study.OnUniformMeshes), Predicted("Theory, graded", study.OnGradedMeshes) },
    ];

    public static string Text(ConvergenceStudy study) =>
        Lines(Aligned(Rows(study)).Select(row => string.Join("   ", row).TrimEnd()));

    /// <summary>Names to the left, and numbers to the right.</summary>
    public static string[][] Aligned(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return [.. rows.Select(row =>
            row.Select((text, i) => i == 0 ? text.PadRight(widths[i]) : text.PadLeft(widths[i])).ToArray())];
    }

    public static string Csv(ConvergenceStudy study) => Lines(
    [
        "file,cells,degree,l2,h1Seminorm,l2Order,h1Order",
        .. study.Steps.Select(step => Invariant(
            $"{CsvText(step.Name)},{step.Cells},{step.Degree},{step.Error.L2},{step.Error.H1Seminorm},")
            + Invariant($"{step.L2Order},{step.H1Order}")),
    ]);

    public static string Markdown(ConvergenceStudy study)
    {
        string[][] rows = Aligned([.. Rows(study).Select(row => (string[])[MarkdownText(row[0]), .. row[1..]])]);
        string[] rule = [.. rows[0].Select((title, i) => new string('-', title.Length - 1) + (i == 0 ? '-' : ':'))];
        return Lines(((string[][])[rows[0], rule, .. rows[1..]]).Select(row => $"| {string.Join(" | ", row)} |"));
    }

    public static string Latex(ConvergenceStudy study)
    {
        string[] rows = [.. Rows(study).Skip(1).Select(row =>
            string.Join(" & ", [LatexText(row[0]), .. row[1..].Select(LatexNumber)]) + @" \\")];
        return Lines(
        [
            @"\begin{tabular}{lrrrrrr}", @"\hline",
            @"Solution & Cells & Degree & $\|u - u_h\|_{L^2}$ & Order & $|u - u_h|_{H^1}$ & Order \\", @"\hline",
            .. rows[..study.Steps.Count], @"\hline", .. rows[study.Steps.Count..], @"\hline", @"\end{tabular}",
        ]);
    }

    private static string[] Predicted(string name, PredictedOrders orders) =>
        [name, "", "", "", Order(orders.L2), "", Order(orders.H1)];

    private static string Norm(double norm) => norm.ToString("0.00000e+00", CultureInfo.InvariantCulture);

    private static string Order(double? order) => order?.ToString("0.000", CultureInfo.InvariantCulture) ?? "";

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? '\uFFFD' : c));

    /// <summary>A spreadsheet would run a name that starts like a formula.</summary>
    private static string CsvText(string name)
    {
        string text = (name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" : "") + OneLine(name);
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static string MarkdownText(string name) => string.Concat(name.Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '|' or '*' or '_' or '`' or '[' or ']' or '~' or '$' => $"\\{c}",
        _ => $"{c}",
    }));

    /// <summary>After the end of a row, a [ or a * would be taken for its option.</summary>
    private static string LatexText(string name) => string.Concat(name.Select(c => c switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '[' or '*' => $"{{{c}}}",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
        _ => $"{c}",
    }));

    private static string LatexNumber(string number) => number.Split('e') is [var digits, var exponent]
        ? Invariant($@"${digits} \times 10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}$")
        : number.StartsWith('-') ? $"${number}$" : number;
}
