namespace DslMesh.Tool;

/// <summary>What the verb error has found.</summary>
/// <param name="Study">The errors and orders.</param>
/// <param name="Exact">The formula, or the name of its file.</param>
/// <param name="Fields">The field that was measured in each solution.</param>
/// <param name="FormulaNotices">Remarks on the formula.</param>
internal sealed record StudyOutcome(
    ConvergenceStudy Study, string Exact, IReadOnlyList<string> Fields, IReadOnlyList<string> FormulaNotices)
{
    public double? ExpectedOrder { get; init; }

    public IReadOnlyList<string> Files { get; init; } = [];

    public bool IsMissed => ExpectedOrder is { } order && !Study.Reaches(order);

    public IEnumerable<string> Notices
    {
        get
        {
            string[] linear = IsMissed && ExpectedOrder > 1.2 && Study.Steps[^1].Degree == 1 && !Study.SuggestsHigherDegree
                ? ["The cells have degree 1, which allows the order 1 at most. If a solution of higher degree was written out "
                    + "linearly, write Lagrange cells of its degree."]
                : [];
            return [.. FormulaNotices, .. Study.Notes, .. linear];
        }
    }

    /// <summary>A sentence on the expected order, if there is one.</summary>
    public string? Verdict => ExpectedOrder is not { } expected ? null
        : Study.Steps[^1].H1Order is not { } order ? "Missed: the last two solutions give no order."
        : $"{(IsMissed ? "Missed" : "Met")}: the last H1 order is {order:F3}, and {Words.Of(expected, 3)} is expected "
            + $"(at least {(1 - ConvergenceStudy.Shortfall) * expected:F3}).";
}
