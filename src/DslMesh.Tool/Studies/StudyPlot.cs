using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace DslMesh.Tool;

/// <summary>The errors against the cells, on logarithmic axes, with a slope triangle for each predicted order.</summary>
internal static class StudyPlot
{
    private static readonly OxyColor Blue = OxyColor.FromRgb(0x2F, 0x6B, 0x9E), Orange = OxyColor.FromRgb(0xD9, 0x48, 0x0F);

    /// <summary>An &lt;svg&gt; element, or null without two numbers of cells whose errors have logarithms.</summary>
    public static string? ToSvg(ConvergenceStudy study)
    {
        StudyStep[] steps =
            [.. study.Steps.Where(step => step.Error is { L2: > 0, H1Seminorm: > 0 }).OrderBy(step => step.Cells)];
        if (steps.Length == 0 || steps[0].Cells == steps[^1].Cells)
        {
            return null;
        }

        var model = new PlotModel
        {
            DefaultFont = "sans-serif",
            DefaultFontSize = 14,
            PlotMargins = new OxyThickness(90, 20, 25, 55),
            PlotAreaBorderColor = OxyColors.Gray,
            Axes = { Axis(AxisPosition.Bottom, "Cells", "0", 0.05, 0.2), Axis(AxisPosition.Left, "Error", "0e0", 0.1, 0.08) },
        };
        (PredictedOrders uniform, PredictedOrders graded) = (study.OnUniformMeshes, study.OnGradedMeshes);
        Draw("H¹ seminorm", Blue, error => error.H1Seminorm, uniform.H1, graded.H1);
        Draw("L² norm", Orange, error => error.L2, uniform.L2, graded.L2);
        return SvgExporter.ExportToString(model, width: 760, height: 540, isDocument: false);

        void Draw(string title, OxyColor colour, Func<ErrorNorms, double> norm, double onUniform, double onGraded)
        {
            DataPoint[] points = [.. steps.Select(step => new DataPoint(step.Cells, norm(step.Error)))];
            model.Series.Add(new LineSeries
            {
                Color = colour,
                MarkerFill = colour,
                MarkerType = MarkerType.Circle,
                MarkerSize = 4,
                ItemsSource = points,
            });

            // A legend would clip its text in a font that it did not measure.
            model.Annotations.Add(Label(title, colour, points[0], HorizontalAlignment.Left, new ScreenVector(14, -14)));

            // The steeper triangle hangs below the curve and the flatter one stands above it, so that neither meets it.
            DataPoint last = points[^1];
            double run = Math.Pow(last.X / points[0].X, 0.2);
            DataPoint before = new(last.X / run, OnCurve(points, last.X / run));
            double steep = Math.Pow(run, onGraded / study.Dimension), flat = Math.Pow(run, onUniform / study.Dimension);
            double gap = Math.Pow(steps.Max(step => step.Error.H1) / steps.Min(step => step.Error.L2), 0.025);
            (double below, double above) = (Math.Min(before.Y, last.Y * steep) / gap, Math.Max(before.Y, last.Y * flat) * gap);
            AddTriangle(model, colour, new(before.X, below), run, steep, onGraded, isBelow: true);
            if (onUniform < onGraded)
            {
                AddTriangle(model, colour, new(before.X, above), run, flat, onUniform, isBelow: false);
            }
        }
    }

    private static double OnCurve(DataPoint[] points, double x)
    {
        int after = Math.Max(1, Array.FindIndex(points, point => point.X > x));
        (DataPoint a, DataPoint b) = (points[after - 1], points[after]);
        return a.Y * Math.Pow(b.Y / a.Y, Math.Log(x / a.X, b.X / a.X));
    }

    private static void AddTriangle(
        PlotModel model, OxyColor colour, DataPoint top, double run, double fall, double order, bool isBelow)
    {
        DataPoint end = new(top.X * run, top.Y / fall), square = isBelow ? new(top.X, end.Y) : new(end.X, top.Y);
        model.Series.Add(new LineSeries { Color = colour, StrokeThickness = 1, Points = { top, end, square, top } });
        model.Annotations.Add(Label(
            $"order {Words.Of(order, 3)}", colour, new DataPoint(square.X, Math.Sqrt(top.Y) * Math.Sqrt(end.Y)),
            isBelow ? HorizontalAlignment.Right : HorizontalAlignment.Left, new ScreenVector(isBelow ? -10 : 6, 0)));
    }

    private static TextAnnotation Label(
        string text, OxyColor colour, DataPoint place, HorizontalAlignment side, ScreenVector offset) => new()
        {
            Text = text,
            TextColor = colour,
            TextPosition = place,
            TextHorizontalAlignment = side,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Offset = offset,
            StrokeThickness = 0,
        };

    private static LogarithmicAxis Axis(AxisPosition position, string title, string format, double before, double after) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = position == AxisPosition.Left ? 28 : 14,
        StringFormat = format,
        MinimumPadding = before,
        MaximumPadding = after,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
    };
}
