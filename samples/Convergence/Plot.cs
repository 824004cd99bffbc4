using DslMesh;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using static System.FormattableString;

namespace Convergence;

/// <summary>Errors against cells, on logarithmic axes.</summary>
internal static class Plot
{
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73"];

    public static void Save(string path, IEnumerable<(string Name, ConvergenceStudy Graded, ConvergenceStudy Uniform)> studies)
    {
        var model = new PlotModel
        {
            Title = "Graded meshes reach the order p",
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            Axes = { Axis(AxisPosition.Bottom, "cells"), Axis(AxisPosition.Left, "error in the H¹ seminorm") },
        };
        foreach ((var study, OxyColor colour) in studies.Zip(Colours.Select(OxyColor.Parse)))
        {
            Draw(model, $"{study.Name}, uniform", study.Uniform.Steps, colour, LineStyle.Dash);
            Draw(model, $"{study.Name}, graded", study.Graded.Steps, colour, LineStyle.Solid);
        }

        var exporter =
            new SvgExporter { Width = 900, Height = 560, IsDocument = true, UseVerticalTextAlignmentWorkaround = true };
        File.WriteAllText(path, exporter.ExportToString(model));
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = position == AxisPosition.Left ? 24 : 8,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
        MinimumPadding = 0.04,
        MaximumPadding = position == AxisPosition.Bottom ? 0.36 : 0.04,
        LabelFormatter = value => Invariant($"{value:0e0}"),
    };

    // The label stands at the end of its line. A legend would clip text in a font that it did not measure.
    private static void Draw(PlotModel model, string name, IReadOnlyList<StudyStep> steps, OxyColor colour, LineStyle style)
    {
        model.Series.Add(new LineSeries
        {
            ItemsSource = steps.Select(step => new DataPoint(step.Cells, step.Error.H1Seminorm)).ToList(),
            Color = colour,
            LineStyle = style,
            MarkerType = MarkerType.Circle,
            MarkerStroke = colour,
            MarkerFill = style == LineStyle.Solid ? colour : OxyColors.White,
        });
        model.Annotations.Add(new TextAnnotation
        {
            Text = Invariant($"{name}: order {steps[^1].H1Order:F2}"),
            TextPosition = new DataPoint(1.15 * steps[^1].Cells, steps[^1].Error.H1Seminorm),
            TextHorizontalAlignment = HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Middle,
            TextColor = colour,
            StrokeThickness = 0,
        });
    }
}
