namespace DslMesh.Tool;

/// <summary>The numbers of a solution as tables, with only the digits that hold.</summary>
internal sealed class SolutionTables(Outcome outcome, Solution solution)
{
    private readonly Numbers numbers = solution.Numbers;

    /// <summary>The error in the energy norm, as a part of the solution's.</summary>
    private readonly double relativeError =
        solution.Final.Estimate == 0 ? 0 : solution.Final.Estimate / Math.Sqrt(solution.Final.Energy);

    private bool HasUncertainties => numbers.Answer.Energy.Uncertainty is not null;

    public Table[] Main => [.. new[] { Summary(), Totals() }.Where(table => table.Rows.Count > 0)];

    public Table[] AtPoints(int most) => [.. new[] { Probes(), Intensities(most), Cracks(most) }.Where(t => t.Rows.Count > 0)];

    private Table Summary()
    {
        (SolveStep final, Reading energy) = (solution.Final, numbers.Answer.Energy);
        string[][] tolerance = outcome.Request.Tolerance is { } asked
            ? [["Tolerance", $"{Words.Of(asked)}, {(numbers.Answer.IsWithinTolerance ? "reached" : "NOT reached")}"]]
            : [];
        return new Table($"Solution of degree {final.Degree}", null,
        [
            ["Unknowns", $"{final.Unknowns}, solved in {Words.Count(final.Iterations, "iteration")}"],
            [$"Range of {solution.FieldName}", $"{Words.Of(solution.Range.Least, 4)} to {Words.Of(solution.Range.Most, 4)}"],
            ["Error estimate", $"{Words.Of(final.Estimate, 3)} in the energy norm"],
            .. tolerance,
            ["Energy", Digits(energy, Math.Abs(energy.Value), order: 2) + (HasUncertainties ? $"   ({Margin([energy])})" : "")],
        ],
        outcome.Request.Tolerance is null ? "The digits follow the error estimate. --tolerance says which hold." : null);
    }

    private Table Totals()
    {
        double largest = Largest(numbers.Totals.Select(total => total.Components));
        return Rows(
            "Facet groups", ["Group", numbers.Names.Total],
            numbers.Totals.Select(
                total => (new[] { total.Group, Digits(total.Components, largest, order: 2) }, total.Components)));
    }

    private Table Probes()
    {
        double height = Math.Max(-solution.Range.Least, solution.Range.Most);
        double steepest = Largest(numbers.Probes.Select(p => p.Slope));
        return Rows("Probes", ["Position", "u", numbers.Names.Slope], numbers.Probes.Select(probe => (
            new[]
            {
                Words.Of(probe.Position, outcome.Mesh),
                Digits(probe.Value, height, order: 1),
                probe.Slope is null ? "unbounded" : Digits(probe.Slope, steepest, order: 1),
            },
            probe.Value)));
    }

    private Table Intensities(int most)
    {
        CornerReadings[] corners =
            [.. Corners(most).Where(corner => corner.KI is null && corner.Intensities.Any(k => k is not null))];
        double largest = Largest(corners.Select(corner => corner.Intensities.OfType<Reading>()));
        return new Table("Intensities", ["Position", "Of the first exponents"], [.. corners.Select(corner => new[]
        {
            Words.Of(corner.Corner.Position, outcome.Mesh),
            string.Join(", ", corner.Intensities.Select(k => k is null ? "ambiguous" : Digits(k, largest, order: 2))),
        })]);
    }

    private Table Cracks(int most) => new(
        "Crack tips",
        ["Position", "K_I", "K_II", "Energy release rate"],
        [.. from tip in Corners(most)
            where tip.KI is not null
            let size = double.Hypot(tip.KI!.Value, tip.KII!.Value)
            select new[]
            {
                Words.Of(tip.Corner.Position, outcome.Mesh), Digits(tip.KI!, size, order: 2), Digits(tip.KII!, size, order: 2),
                Digits(tip.EnergyReleaseRate!, tip.EnergyReleaseRate!.Value, order: 2),
            }]);

    private IEnumerable<CornerReadings> Corners(int most) =>
        outcome.Points.Take(most).Select(numbers.At).OfType<CornerReadings>();

    /// <summary>Adds a third column, for the uncertainty of the second.</summary>
    private Table Rows(string title, string[] header, IEnumerable<(string[] Texts, IReadOnlyList<Reading> Second)> rows) =>
        HasUncertainties
            ? new Table(
                title, [.. header[..2], "Uncertainty", .. header[2..]],
                [.. rows.Select(string[] (row) => [.. row.Texts[..2], Margin(row.Second), .. row.Texts[2..]])])
            : new Table(title, header, [.. rows.Select(row => row.Texts)]);

    private static string Margin(IReadOnlyList<Reading> readings) =>
        $"± {Words.Of(readings.Max(each => each.Uncertainty ?? 0), 2)}";

    private static double Largest(IEnumerable<IEnumerable<Reading>?> readings) =>
        readings.SelectMany(some => some ?? []).Select(reading => Math.Abs(reading.Value)).DefaultIfEmpty().Max();

    private string Digits(IReadOnlyList<Reading> components, double largest, int order) => components is [var only]
        ? Digits(only, largest, order)
        : $"({string.Join(", ", components.Select(each => Digits(each, largest, order)))})";

    /// <summary>Without an uncertainty, the error is the estimate to the number's order, times the largest of its kind.</summary>
    private string Digits(Reading reading, double largest, int order)
    {
        if (reading.Uncertainty is { } uncertainty)
        {
            // A number that is only too uncertain for any digit must not pass for 0.
            return reading.ToString() is var text && text == "0" && uncertainty > outcome.Request.Tolerance * largest
                && !numbers.Answer.IsWithinTolerance
                ? $"{Words.Of(reading.Value, 1)} ± {Words.Of(uncertainty, 1)}"
                : text;
        }

        double error = largest * Math.Clamp(Math.Pow(relativeError, order), 1e-12, 1e-2);
        double digits = Math.Floor(Math.Log10(Math.Abs(reading.Value))) - Math.Floor(Math.Log10(error));
        return Math.Abs(reading.Value) <= error / 2 ? "0" : Words.Of(reading.Value, (int)Math.Clamp(digits, 1, 15));
    }
}
