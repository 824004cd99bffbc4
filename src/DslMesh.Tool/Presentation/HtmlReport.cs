namespace DslMesh.Tool;

/// <summary>The outcome as a page: the answer first, then the pictures that explain it.</summary>
internal sealed class HtmlReport(Outcome outcome, CancellationToken stop)
{
    public const int MostZooms = 8, MostPoints = 500;

    /// <summary>Among more points than the pictures number, the strongest are alike as a rule.</summary>
    public const int FewZooms = 3;

    /// <summary>No further point gets zooms once they take so many bytes.</summary>
    private const int ZoomBytes = 3_000_000;

    private readonly HtmlPage page = new($"{Path.GetFileName(outcome.Request.Input)} – dslmesh {outcome.Request.Verb}");
    private readonly OutcomePictures pictures = new(outcome, stop);

    public static string Of(Outcome outcome, IProgress<double>? progress, CancellationToken cancellationToken) =>
        new HtmlReport(outcome, cancellationToken).Write(progress);

    private string Write(IProgress<double>? progress)
    {
        int zooms = outcome.Points.Count > OutcomePictures.MostNumbers ? FewZooms : Math.Min(MostZooms, outcome.Points.Count);
        MeshPicture[] wanted =
        [
            .. outcome.Solution is null ? [] : (MeshPicture[])[pictures.Field],
            pictures.Mesh,
            .. Enumerable.Range(0, zooms).Select(pictures.Zooms),
        ];
        string[] drawn = new string[wanted.Length];
        Parallelism.For(wanted.Length, () => drawn, (svgs, i) => svgs[i] = wanted[i].ToSvg(null, stop), progress, stop);

        page.Text("h1", Path.GetFileName(outcome.Request.Input));
        page.Text("p", $"dslmesh {outcome.Request.Verb}: {ProblemText.Of(outcome.Request, outcome.Coarse)}", "aside");
        page.Text("h2", "Answer");
        page.Tables(outcome.Solution is null ? [Tables.Mesh(outcome)] : Quantities(outcome.Solution));
        foreach (string notice in outcome.Notices)
        {
            page.Text("p", notice, "notice");
        }

        if (outcome.Solution is { } solution)
        {
            page.Text("h2", solution.Components.Count > 1 ? "Deformed body" : "Solution");
            page.Figure(drawn[0]);
        }

        int mesh = outcome.Solution is null ? 0 : 1;
        page.Text("h2", "Mesh");
        page.Figure(
            drawn[mesh], outcome.Solution is null ? [Tables.Groups(outcome)] : [Tables.Mesh(outcome), Tables.Groups(outcome)]);
        AddPoints(drawn[(mesh + 1)..]);
        if (outcome.Solution is not null)
        {
            HtmlConvergence.Add(page, outcome, outcome.Solution);
        }

        return page.Finish();
    }

    private IEnumerable<Table> Quantities(Solution solution)
    {
        var numbers = new SolutionTables(outcome, solution);
        Table summary = numbers.Main[0];
        return
        [
            summary with { Rows = [summary.Rows[^1], .. summary.Rows.SkipLast(1).Reverse()] },
            .. numbers.Main[1..],
            .. numbers.AtPoints(MostPoints).OrderBy(table => table.Title == "Intensities")
                .Select(table => table.Title == "Probes" ? table : AtPoints(table, solution)),
        ];
    }

    /// <summary>Adds the number of each row's point, and the largest uncertainty of its intensities.</summary>
    private Table AtPoints(Table table, Solution solution)
    {
        ILookup<string, int> points =
            outcome.Points.Take(MostPoints).Index().ToLookup(each => PositionOf(each.Item), each => each.Index);
        string[] margin = solution.Numbers.Answer.Energy.Uncertainty is null ? [] : ["Uncertainty"];
        return table with
        {
            Header = ["No.", .. table.Header!, .. margin],
            Rows = [.. table.Rows.Select(string[] (row) =>
            [
                string.Join(", ", points[row[0]].Select(i => i + 1)), .. row,
                .. margin.Select(_ => Margins(points[row[0]].First())),
            ])],
        };

        string Margins(int point) => solution.Numbers.At(outcome.Points[point]) is not { } corner ? "" : string.Join(
            ", ",
            (corner.KI is null ? corner.Intensities : [corner.KI, corner.KII, corner.EnergyReleaseRate])
                .Select(reading => reading?.Uncertainty is { } size ? $"± {Words.Of(size, 2)}" : "none"));
    }

    private void AddPoints(string[] zooms)
    {
        page.Text("h2", "Singular points");
        if (outcome.Points.Count == 0)
        {
            page.Text("p", "There are none.");
            return;
        }

        page.Text("p", "Near each point, u is like a sum of powers of the distance, with these exponents. The smaller, the "
            + "stronger. A whole exponent stands for a power times a logarithm. The pictures number "
            + (outcome.Points.Count > OutcomePictures.MostNumbers ? $"the first {OutcomePictures.MostNumbers}" : "the")
            + " points where there is room."
            + (outcome.Mesh.Dimension == 3 ? " A grey ring marks one that lies hidden inside or behind." : ""), "aside");
        Table table = Tables.Points(outcome, MostPoints);
        page.Table(table with
        {
            Header = ["No.", .. table.Header!],
            Rows = [.. table.Rows.Select(string[] (row, i) => [$"{i + 1}", .. row])],
        });
        int shown = 0;
        for (int bytes = 0; shown < zooms.Length && bytes < ZoomBytes; bytes += zooms[shown++].Length)
        {
            SingularPoint point = outcome.Points[shown];
            page.Text("h3", $"Point {shown + 1} at {PositionOf(point)}, γ = {Words.Of(point.Corner.Gamma)}");
            page.Figure(zooms[shown]);
        }

        if (shown < outcome.Points.Count)
        {
            string rest = Words.Count(outcome.Points.Count - shown, "further point");
            page.Text("p", $"To keep this page small, zooms into {rest} are left out. "
                + $"Their exponents are {Words.Of(outcome.Points[shown].Corner.Gamma)} or more.", "aside");
        }
    }

    private string PositionOf(SingularPoint point) => Words.Of(point.Corner.Position, outcome.Mesh);
}
