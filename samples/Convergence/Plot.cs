using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Convergence;

/// <summary>Errors against cells, on logarithmic axes.</summary>
internal static class Plot
{
    private static readonly OxyColor[] Colours = [OxyColor.Parse("#0072B2"), OxyColor.Parse("#D55E00"), OxyColor.Parse("#009E73")];

    public static void Save(string path, IReadOnlyList<Study> studies)
    {
        var model = new PlotModel { Title = "Graded meshes reach the rate p/d", Background = OxyColors.White, DefaultFont = "sans-serif" };
        model.Axes.Add(Axis(AxisPosition.Bottom, "cells"));
        model.Axes.Add(Axis(AxisPosition.Left, "error in H¹"));
        model.Legends.Add(new Legend { LegendPosition = LegendPosition.LeftBottom, LegendLineSpacing = 4 });
        foreach ((Study study, OxyColor colour) in studies.Zip(Colours))
        {
            model.Series.Add(Line($"{study.Name}, uniform", study.Uniform, colour, LineStyle.Dash));
            model.Series.Add(Line($"{study.Name}, graded", study.Graded, colour, LineStyle.Solid));
        }

        var exporter = new SvgExporter { Width = 760, Height = 560, IsDocument = true, UseVerticalTextAlignmentWorkaround = true };
        File.WriteAllText(path, exporter.ExportToString(model));
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 10,
        MajorGridlineStyle = LineStyle.Solid,
        MinimumPadding = 0.15,
        MaximumPadding = 0.05,
        LabelFormatter = value => FormattableString.Invariant($"{value:0e0}"),
    };

    private static LineSeries Line(string name, List<Study.Result> results, OxyColor colour, LineStyle style) => new()
    {
        Title = FormattableString.Invariant($"{name}: rate {results[^1].Rate:F2}"),
        ItemsSource = results.Select(result => new DataPoint(result.Cells, result.Error)).ToList(),
        Color = colour,
        LineStyle = style,
        MarkerType = MarkerType.Circle,
        MarkerStroke = colour,
        MarkerFill = style == LineStyle.Solid ? colour : OxyColors.White,
    };
}
