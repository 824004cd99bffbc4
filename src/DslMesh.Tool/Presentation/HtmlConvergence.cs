namespace DslMesh.Tool;

/// <summary>The part of the report on how the error estimate falls.</summary>
internal static class HtmlConvergence
{
    private const string NoBound = "The estimate follows the error up to a factor; it is no bound.";

    public static void Add(HtmlPage page, Outcome outcome, Solution solution)
    {
        page.Text("h2", "Convergence");
        if (outcome.Request.Tolerance is not null)
        {
            page.Text("p", $"The uncertainties come from the changes between these solves. {NoBound}", "aside");
            page.Figure(ConvergencePlot.OfSteps(solution.Steps), Steps("Solves", solution.Steps, withRates: false));
            return;
        }

        double rate = (double)outcome.Degree / outcome.Mesh.Dimension;
        string lead = solution.Steps.Length > 1
            ? $"At the optimal rate, the error falls like the number of cells to the power −{Words.Of(rate, 3)}."
            : "There is no plot, since --cells leaves no room for smaller solves above the input's cells.";
        page.Text("p", $"{lead} {NoBound}", "aside");
        page.Figure(ConvergencePlot.ToSvg(solution, rate), Steps("Graded", solution.Steps), Steps("Uniform", solution.Uniform));
    }

    private static Table Steps(string title, SolveStep[] steps, bool withRates = true) => new(
        title,
        ["Cells", "Unknowns", "Energy", "Estimate", withRates ? "Rate" : "Degree"],
        [.. steps.Select((step, i) => new[]
        {
            $"{step.Cells}", $"{step.Unknowns}", Words.Of(step.Energy, 11), Words.Of(step.Estimate, 3),
            !withRates ? $"{step.Degree}" : i > 0 ? Rate(steps[i - 1], step) : "",
        })]);

    private static string Rate(SolveStep from, SolveStep to) =>
        Math.Log(from.Estimate / to.Estimate, (double)to.Cells / from.Cells) is var rate && double.IsFinite(rate)
            ? $"{rate:F2}"
            : "";
}
