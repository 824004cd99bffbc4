namespace DslMesh.Tool;

/// <summary>The outcome as a page with pictures.</summary>
internal static class HtmlReport
{
    public const int MostZooms = 24, MostPoints = 500;

    /// <summary>No further point gets zooms once they take so many bytes.</summary>
    private const int ZoomBytes = 3_000_000;

    public static string Of(Outcome outcome, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        Request request = outcome.Request;
        var page = new HtmlPage($"{Path.GetFileName(request.Input)} – dslmesh {request.Verb}");
        page.Text("h1", Path.GetFileName(request.Input));
        page.Text("p", $"dslmesh {request.Verb}: {ProblemText.Of(request)}", "aside");
        foreach (string notice in outcome.Notices)
        {
            page.Text("p", notice, "notice");
        }

        if (outcome.Solution is { } solution)
        {
            AddSolution(page, outcome, solution, cancellationToken);
        }

        page.Text("h2", "Mesh");
        string whole = new MeshPicture(outcome.Mesh).ToSvg(cancellationToken: cancellationToken);
        page.Figure(whole, Tables.Mesh(outcome), Tables.Groups(outcome));
        page.Text("h2", "Singular points");
        if (outcome.Points.Count == 0)
        {
            page.Text("p", "There are none.");
            return page.Finish();
        }

        page.Text("p", "Near each point, u is like a sum of powers of the distance, with these exponents. The "
            + "smaller, the stronger. A whole exponent stands for a power times a logarithm.", "aside");
        page.Table(Tables.Points(outcome, MostPoints));
        AddZooms(page, outcome, progress, cancellationToken);
        return page.Finish();
    }

    private static void AddSolution(HtmlPage page, Outcome outcome, Solution solution, CancellationToken cancellationToken)
    {
        var field = new MeshPicture(outcome.Mesh) { Field = solution.Field, ZoomTo = Cutaway.Apex(solution.Field), Zooms = 0 };
        page.Text("h2", $"Solution {solution.FieldName}" + (field.ZoomTo is null ? "" : ", cut open"));
        var numbers = new SolutionTables(outcome, solution);
        page.Figure(field.ToSvg(cancellationToken: cancellationToken), numbers.Main);
        foreach (Table table in numbers.AtPoints(MostPoints))
        {
            page.Text("h3", table.Title);
            page.Table(table);
        }

        page.Text("h2", "Convergence");
        const string NoBound = "The estimate follows the error up to a factor; it is no bound.";
        if (outcome.Request.Tolerance is not null)
        {
            page.Text("p", $"The uncertainties come from the changes between these solves. {NoBound}", "aside");
            page.Figure(ConvergencePlot.OfSteps(solution.Steps), Steps("Solves", solution.Steps, withRates: false));
            return;
        }

        double rate = (double)outcome.Degree / outcome.Mesh.Dimension;
        page.Text("p", $"At the optimal rate, the error falls like the number of cells to the power −{Words.Of(rate, 3)}. "
            + NoBound, "aside");
        page.Figure(ConvergencePlot.ToSvg(solution, rate), Steps("Graded", solution.Steps), Steps("Uniform", solution.Uniform));
    }

    private static void AddZooms(HtmlPage page, Outcome outcome, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        // Around a point on the surface of a solid, a field would show only its boundary values.
        LagrangeFunction? field = outcome.Mesh.Dimension == 2 ? outcome.Solution?.Field : null;
        Corner[] corners = [.. outcome.Points.Take(MostZooms).Select(point => point.Corner)];
        string[] pictures = new string[corners.Length];
        Parallelism.For(corners.Length, () => outcome.Mesh, Draw, progress, cancellationToken);
        int shown = 0;
        for (int bytes = 0; shown < corners.Length && bytes < ZoomBytes; bytes += pictures[shown++].Length)
        {
            page.Text("h3", $"{Words.Of(corners[shown].Position, outcome.Mesh)}, γ = {Words.Of(corners[shown].Gamma)}");
            page.Zooms(pictures[shown]);
        }

        if (shown < outcome.Points.Count)
        {
            string rest = Words.Count(outcome.Points.Count - shown, "further point");
            page.Text("p", $"To keep this page small, zooms into {rest} are left out. "
                + $"Their exponents are {Words.Of(outcome.Points[shown].Corner.Gamma)} or more.", "notice");
        }

        void Draw(Mesh mesh, int i) =>
            pictures[i] = new MeshPicture(mesh) { ZoomTo = corners[i].Position, Field = field }.ToSvg(null, cancellationToken);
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
