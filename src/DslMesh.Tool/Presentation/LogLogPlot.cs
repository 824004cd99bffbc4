using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace DslMesh.Tool;

/// <summary>
/// Curves on logarithmic axes. Labels stand at the curves: a legend would clip text in a font that it did not measure.
/// </summary>
internal sealed class LogLogPlot(string across, string upright)
{
    private const int Width = 640, Height = 460;

    private readonly PlotModel model = new()
    {
        DefaultFont = "sans-serif",
        DefaultFontSize = 13,
        Background = OxyColors.White,
        PlotMargins = new OxyThickness(84, 8, 22, 48),
        PlotAreaBorderColor = OxyColors.Gray,
    };

    private readonly List<DataPoint> all = [];

    public static OxyColor Blue { get; } = OxyColor.FromRgb(0x2F, 0x6B, 0x9E);

    public static OxyColor Orange { get; } = OxyColor.FromRgb(0xD9, 0x48, 0x0F);

    /// <summary>A line, which is thin unless it has markers.</summary>
    public void Curve(DataPoint[] points, OxyColor colour, MarkerType marker = MarkerType.None, LineStyle style = LineStyle.Solid)
    {
        all.AddRange(points);
        model.Series.Add(new LineSeries
        {
            Color = colour,
            LineStyle = style,
            StrokeThickness = marker == MarkerType.None ? 1 : 2,
            MarkerFill = colour,
            MarkerType = marker,
            MarkerSize = 4,
            ItemsSource = points,
        });
    }

    /// <summary>A text to the right of a place, or with a negative offset to its left.</summary>
    public void Label(string text, OxyColor colour, DataPoint place, ScreenVector offset) => model.Annotations.Add(
        new TextAnnotation
        {
            Text = text,
            TextColor = colour,
            TextPosition = place,
            TextHorizontalAlignment = offset.X < 0 ? HorizontalAlignment.Right : HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Middle,
            Offset = offset,
            StrokeThickness = 0,
        });

    /// <summary>An &lt;svg&gt; element, with room for labels to the right of the curves.</summary>
    public string ToSvg()
    {
        model.Axes.Add(Axis(AxisPosition.Bottom, across, [.. all.Select(point => point.X)], 0.06, 0.24));
        model.Axes.Add(Axis(AxisPosition.Left, upright, [.. all.Select(point => point.Y)], 0.08, 0.1));
        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);
        return $"<svg viewBox=\"0 0 {Width} {Height}\"{svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length)..]}";
    }

    private static RoundAxis Axis(AxisPosition position, string title, double[] values, double before, double after)
    {
        double ratio = Math.Max(2, values.Max() / values.Min());
        return new RoundAxis
        {
            Position = position,
            Title = title,
            AxisTitleDistance = position == AxisPosition.Left ? 34 : 10,
            LabelFormatter = value => values.Min() < 2e-3 ? $"{value:0.#e0}".Replace('-', '−') : Ticks.Label(value),
            Minimum = values.Min() / Math.Pow(ratio, before),
            Maximum = values.Min() * Math.Pow(ratio, 1 + after),
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColors.Gainsboro,
        };
    }

    /// <summary>Ticks at powers of ten, and over a short range also at 2 and 5 times those.</summary>
    private sealed class RoundAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            (int first, double decades) = ((int)Math.Floor(Math.Log10(Minimum)), Math.Log10(Maximum / Minimum));
            majorLabelValues = majorTickValues = Multiples(decades < 2.5 ? [1, 2, 5] : [1], 1 + (int)(decades / 10));
            minorTickValues = Multiples(decades < 8 ? [2, 3, 4, 5, 6, 7, 8, 9] : [], 1);

            double[] Multiples(int[] leads, int stride) => [.. Enumerable.Range(first, (int)decades + 2)
                .Where(power => power % stride == 0).SelectMany(_ => leads, (power, lead) => lead * Math.Pow(10, power))
                .Where(value => value >= Minimum && value <= Maximum)];
        }
    }
}
