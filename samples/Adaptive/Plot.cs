using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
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
            Title = "−Δu = 1 on the L-shape, with quadratic elements; the times are those to pass the dashed line",
            TitleFontSize = 15,
            DefaultFont = "sans-serif",
            Background = OxyColors.White,
            Axes =
            {
                Axis("error in the energy norm", AxisPosition.Left, 0, 1),
                Axis("cells", AxisPosition.Bottom, 0, 0.55),
                Axis("seconds", AxisPosition.Bottom, 0.6, 1),
            },
            Annotations = { Level(goal, "cells"), Level(goal, "seconds") },
        };
        double height = curves.Max(curve => curve.Results[0].Error) / 1.3;
        foreach ((Curve curve, string code) in curves.Zip(Colours))
        {
            Add("cells", result => result.Cells, Invariant($"{curve.Name}: rate {curve.Rate:F2}"));
            Add("seconds", result => result.Seconds, Invariant($"{curve.Name}: {1000 * curve.FirstBelow(goal).Seconds:F0} ms"));
            height /= 1.3;

            void Add(string axis, Func<Curve.Result, double> x, string label)
            {
                var colour = OxyColor.Parse(code);
                List<DataPoint> points = [.. curve.Results.Select(result => new DataPoint(x(result), result.Error))];
                model.Series.Add(new LineSeries
                {
                    XAxisKey = axis,
                    ItemsSource = points,
                    Color = colour,
                    MarkerFill = colour,
                    MarkerType = MarkerType.Circle,
                });
                model.Annotations.Add(new TextAnnotation
                {
                    Text = label,
                    XAxisKey = axis,
                    TextPosition = new DataPoint(curves.SelectMany(other => other.Results).Max(x) / 1.3, height),
                    TextHorizontalAlignment = HorizontalAlignment.Right,
                    TextColor = colour,
                    StrokeThickness = 0,
                    FontSize = 14,
                });
            }
        }

        using FileStream file = File.Create(path);
        var exporter =
            new SvgExporter { Width = 1000, Height = 540, IsDocument = true, UseVerticalTextAlignmentWorkaround = true };
        exporter.Export(model, file);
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
}
