using OxyPlot;

namespace DslMesh.Tool;

/// <summary>The error estimate against the size of the problem.</summary>
internal static class ConvergencePlot
{
    /// <summary>An &lt;svg&gt; element, or null for a single solve or if an estimate is 0, which has no logarithm.</summary>
    public static string? ToSvg(Solution solution, double optimalRate)
    {
        if (solution.Steps.Length < 2 || solution.Steps.Concat(solution.Uniform).Any(step => step.Estimate == 0))
        {
            return null;
        }

        var plot = new LogLogPlot("Cells", "Error estimate");
        DataPoint[] graded = [.. solution.Steps.Select(step => new DataPoint(step.Cells, step.Estimate))];
        DataPoint[] uniform = [.. solution.Uniform.Select(step => new DataPoint(step.Cells, step.Estimate))];
        double rise = Math.Pow(graded[^1].X / graded[0].X, optimalRate), below = graded[^1].Y / Math.Pow(2 * rise, 0.1);
        DataPoint[] optimal = [new(graded[0].X, below * rise), new(graded[^1].X, below)];
        plot.Curve(optimal, OxyColors.Gray, style: LineStyle.Dash);
        plot.Label("Optimal", OxyColors.Gray, optimal[^1], new ScreenVector(10, 4));
        if (uniform.Length > 0)
        {
            plot.Curve(uniform, LogLogPlot.Orange, MarkerType.Square);
            plot.Label("Uniform", LogLogPlot.Orange, uniform[^1], new ScreenVector(10, -14));
        }

        plot.Curve(graded, LogLogPlot.Blue, MarkerType.Circle);
        plot.Label("Graded", LogLogPlot.Blue, graded[^1], new ScreenVector(10, 0));
        return plot.ToSvg();
    }

    /// <summary>The same for the solves toward a tolerance, whose degree changes.</summary>
    public static string? OfSteps(SolveStep[] steps)
    {
        if (steps.Length < 2 || steps.Any(step => step.Estimate == 0 || step.Unknowns == 0))
        {
            return null;
        }

        var plot = new LogLogPlot("Unknowns", "Error estimate");
        DataPoint[] points = [.. steps.Select(step => new DataPoint(step.Unknowns, step.Estimate))];
        plot.Curve(points, LogLogPlot.Blue, MarkerType.Circle);
        plot.Label($"degree {steps[^1].Degree}", LogLogPlot.Blue, points[^1], new ScreenVector(10, 0));
        return plot.ToSvg();
    }
}
