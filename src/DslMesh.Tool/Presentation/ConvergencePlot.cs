using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace DslMesh.Tool;

/// <summary>The error estimate against the number of cells, on logarithmic axes.</summary>
internal static class ConvergencePlot
{
    private static readonly OxyColor Blue = OxyColor.FromRgb(0x2F, 0x6B, 0x9E), Orange = OxyColor.FromRgb(0xD9, 0x48, 0x0F);

    /// <summary>An &lt;svg&gt; element, or null if an estimate is 0, which has no logarithm.</summary>
    public static string? ToSvg(Solution solution, double optimalRate)
    {
        (SolveStep first, SolveStep last) = (solution.Steps[0], solution.Final);
        double below = 0.6 * last.Estimate, rise = Math.Pow((double)last.Cells / first.Cells, optimalRate);
        return solution.Steps.Concat(solution.Uniform).Any(step => step.Estimate == 0) ? null : Plot(
            "Cells",
            Curve("Uniform", solution.Uniform, step => step.Cells, Orange, MarkerType.Square),
            Curve("Graded", solution.Steps, step => step.Cells, Blue, MarkerType.Circle),
            new LineSeries
            {
                Title = "Optimal",
                Color = OxyColors.Gray,
                LineStyle = LineStyle.Dash,
                StrokeThickness = 1.5,
                Points = { new DataPoint(first.Cells, below * rise), new DataPoint(last.Cells, below) },
            });
    }

    /// <summary>The same for the solves toward a tolerance, whose degree changes.</summary>
    public static string? OfSteps(SolveStep[] steps) =>
        steps.Length < 2 || steps.Any(step => step.Estimate == 0 || step.Unknowns == 0)
            ? null
            : Plot("Unknowns", Curve("Solves", steps, step => step.Unknowns, Blue, MarkerType.Circle));

    private static string Plot(string size, params LineSeries[] curves)
    {
        var model = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 14,
            PlotMargins = new OxyThickness(90, 20, 25, 55),
            PlotAreaBorderColor = OxyColors.Gray,
            Legends = { new Legend { LegendPosition = LegendPosition.BottomLeft, LegendLineSpacing = 8, LegendPadding = 14 } },
            Axes = { Axis(AxisPosition.Bottom, size, "0", 14), Axis(AxisPosition.Left, "Error estimate", "g3", 28) },
        };
        Array.ForEach(curves, model.Series.Add);
        return SvgExporter.ExportToString(model, width: 640, height: 440, isDocument: false);
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title, string format, double titleDistance) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = titleDistance,
        StringFormat = format,
        IntervalLength = position == AxisPosition.Bottom ? 110 : 60,
        MinimumPadding = 0.05,
        MaximumPadding = 0.05,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
    };

    private static LineSeries Curve(
        string title, SolveStep[] steps, Func<SolveStep, int> size, OxyColor colour, MarkerType marker) => new()
    {
        Title = title,
        Color = colour,
        MarkerFill = colour,
        MarkerType = marker,
        MarkerSize = 4,
        ItemsSource = steps.Select(step => new DataPoint(size(step), step.Estimate)).ToArray(),
    };
}
