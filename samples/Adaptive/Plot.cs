using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using static System.FormattableString;

namespace AdaptiveSample;

/// <summary>The error against the cells and, beside that, against the time.</summary>
internal static class Plot
{
    private static readonly string[] Colours = ["#D55E00", "#0072B2", "#009E73"];

    public static void Save(string path, Curve[] curves, double goal)
    {
        var model = new PlotModel
        {
            Title = "−Δu = 1 on the L-shape, with quadratic elements",
            Subtitle = "time to pass the dashed line: "
                + string.Join(", ", curves.Select(curve => Invariant($"{curve.Name} {1000 * curve.FirstBelow(goal).Seconds:F0} ms"))),
            DefaultFont = "sans-serif",
            Background = OxyColors.White,
            Axes =
            {
                Axis("error in the energy norm", AxisPosition.Left, 0, 1),
                Axis("cells", AxisPosition.Bottom, 0, 0.55),
                Axis("seconds", AxisPosition.Bottom, 0.6, 1),
            },
            Legends = { new Legend { LegendPosition = LegendPosition.BottomLeft, LegendLineSpacing = 5, LegendPadding = 20 } },
            Annotations = { Level(goal, "cells"), Level(goal, "seconds") },
        };
        foreach ((Curve curve, string colour) in curves.Zip(Colours))
        {
            string title = Invariant($"{curve.Name}: rate {curve.Rate:F2}");
            model.Series.Add(Line(title, "cells", colour, curve.Results.Select(result => new DataPoint(result.Cells, result.Error))));
            model.Series.Add(Line(null, "seconds", colour, curve.Results.Select(result => new DataPoint(result.Seconds, result.Error))));
        }

        using FileStream file = File.Create(path);
        new SvgExporter { Width = 1000, Height = 540, IsDocument = true, UseVerticalTextAlignmentWorkaround = true }.Export(model, file);
    }

    private static LogarithmicAxis Axis(string title, AxisPosition side, double from, double to) => new()
    {
        Title = title,
        Key = title,
        Position = side,
        StartPosition = from,
        EndPosition = to,
        LabelFormatter = value => Invariant($"{value:0e0}"),
        MajorGridlineStyle = LineStyle.Solid,
        AxisTitleDistance = side == AxisPosition.Left ? 24 : 8,
    };

    private static LineAnnotation Level(double error, string axis) =>
        new() { Type = LineAnnotationType.Horizontal, Y = error, XAxisKey = axis, Color = OxyColors.Black };

    private static LineSeries Line(string? title, string axis, string colour, IEnumerable<DataPoint> points) => new()
    {
        Title = title,
        XAxisKey = axis,
        ItemsSource = points.ToList(),
        Color = OxyColor.Parse(colour),
        MarkerFill = OxyColor.Parse(colour),
        MarkerType = MarkerType.Circle,
    };
}
