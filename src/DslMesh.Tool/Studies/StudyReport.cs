namespace DslMesh.Tool;

/// <summary>A study as a page with a plot.</summary>
internal static class StudyReport
{
    /// <summary>The plot alone.</summary>
    public static string Plot(StudyOutcome outcome) => StudyPlot.ToSvg(outcome.Study) ?? throw new ArgumentException(
        "A plot needs two solutions with different numbers of cells and errors above 0. End --report in .html for the table.");

    public static string Of(StudyOutcome outcome)
    {
        var page = new HtmlPage("Convergence – dslmesh error");
        page.Text("h1", "Convergence");
        page.Text("p", $"dslmesh error: u = {outcome.Exact}", "aside");
        if (outcome.Verdict is { } verdict)
        {
            page.Text("p", verdict, outcome.IsMissed ? "notice" : null);
        }

        foreach (string notice in outcome.Notices)
        {
            page.Text("p", notice, "notice");
        }

        page.Text("h2", "Errors and orders");
        string[][] rows = StudyTables.Rows(outcome.Study);
        page.Table(new Table("Errors", rows[0], rows[1..]));
        page.Text("p", $"An order is −{outcome.Study.Dimension}·Δln(error)/Δln(cells) against the solution before.", "aside");
        if (StudyPlot.ToSvg(outcome.Study) is { } plot)
        {
            page.Figure(plot);
            page.Text("p", "The triangles have the slopes of the orders that theory predicts.", "aside");
        }

        return page.Finish();
    }
}
