using OxyPlot;

namespace DslMesh.Tool;

/// <summary>The errors against the cells, on logarithmic axes, with a slope triangle for each predicted order.</summary>
internal static class StudyPlot
{
    /// <summary>An &lt;svg&gt; element, or null without two numbers of cells whose errors have logarithms.</summary>
    public static string? ToSvg(ConvergenceStudy study)
    {
        StudyStep[] steps =
            [.. study.Steps.Where(step => step.Error is { L2: > 0, H1Seminorm: > 0 }).OrderBy(step => step.Cells)];
        if (steps.Length == 0 || steps[0].Cells == steps[^1].Cells)
        {
            return null;
        }

        var plot = new LogLogPlot("Cells", "Error");
        (PredictedOrders uniform, PredictedOrders graded) = (study.OnUniformMeshes, study.OnGradedMeshes);
        Draw("H¹ seminorm", LogLogPlot.Blue, error => error.H1Seminorm, uniform.H1, graded.H1);
        Draw("L² norm", LogLogPlot.Orange, error => error.L2, uniform.L2, graded.L2);
        return plot.ToSvg();

        void Draw(string title, OxyColor colour, Func<ErrorNorms, double> norm, double onUniform, double onGraded)
        {
            DataPoint[] points = [.. steps.Select(step => new DataPoint(step.Cells, norm(step.Error)))];
            plot.Curve(points, colour, MarkerType.Circle);
            plot.Label(title, colour, points[0], new ScreenVector(14, -14));

            // The steeper triangle hangs below the curve and the flatter one stands above it, so that neither meets it.
            DataPoint last = points[^1];
            double run = Math.Pow(last.X / points[0].X, 0.2);
            DataPoint before = new(last.X / run, OnCurve(points, last.X / run));
            double steep = Math.Pow(run, onGraded / study.Dimension), flat = Math.Pow(run, onUniform / study.Dimension);
            double gap = Math.Pow(steps.Max(step => step.Error.H1) / steps.Min(step => step.Error.L2), 0.025);
            (double below, double above) = (Math.Min(before.Y, last.Y * steep) / gap, Math.Max(before.Y, last.Y * flat) * gap);
            AddTriangle(plot, colour, new(before.X, below), run, steep, onGraded, isBelow: true);
            if (onUniform < onGraded)
            {
                AddTriangle(plot, colour, new(before.X, above), run, flat, onUniform, isBelow: false);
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
        LogLogPlot plot, OxyColor colour, DataPoint top, double run, double fall, double order, bool isBelow)
    {
        DataPoint end = new(top.X * run, top.Y / fall), square = isBelow ? new(top.X, end.Y) : new(end.X, top.Y);
        plot.Curve([top, end, square, top], colour);
        plot.Label(
            $"order {Words.Of(order, 3)}", colour, new DataPoint(square.X, Math.Sqrt(top.Y) * Math.Sqrt(end.Y)),
            new ScreenVector(isBelow ? -12 : 6, 0));
    }
}
