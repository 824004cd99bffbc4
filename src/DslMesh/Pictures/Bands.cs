namespace DslMesh;

/// <summary>The range of a field in bands of one colour, which change at round values.</summary>
internal sealed class Bands
{
    public const int BarHeight = 50;

    private const int Most = 24;

    private readonly double lowest, highest, step, first;
    private readonly int count;

    public Bands(double lowest, double highest)
    {
        (this.lowest, this.highest) = lowest <= highest ? (lowest, highest) : (0, 0);

        // Else bands would show nothing but rounding.
        bool varies = highest - lowest > 1e-11 * Math.Max(Math.Abs(lowest), Math.Abs(highest)) + 1e-290;
        step = varies ? Ticks.Step(highest - lowest, Most) : 0;

        // A value that passes a level by a hair gets no band for that.
        first = varies ? Math.Floor(lowest / step + 0.02) : 0;
        count = varies ? (int)(Math.Ceiling(highest / step - 0.02) - first) : 1;
    }

    public int Of(double value) => count == 1 ? 0 : Math.Clamp((int)(value / step - first), 0, count - 1);

    /// <summary>The value at which a band starts.</summary>
    public double Level(int band) => (first + band) * step;

    public int Colour(int band) => Palette.OfValue(count == 1 ? 0.5 : band / (count - 1.0));

    /// <summary>Draws the colour bar with its ticks, and the range with enough digits to tell its ends apart.</summary>
    public void Draw(Svg svg, int width, string? name)
    {
        (double low, double high) = (Level(0), Level(count));
        for (int band = 0; band < count; band++)
        {
            svg.Rectangle(band * width / count, 0, (band + 1) * width / count - band * width / count, 10, Colour(band), null);
        }

        foreach ((double value, string label) in count == 1 ? [] : Ticks.Fitting(low, high, width, step))
        {
            double x = width * (value - low) / (high - low), overhang = Svg.WidthOf(label) / 2.0 - 10;
            svg.Line(new Point(x, 0), new Point(x, 14), Palette.Ink);
            svg.Text(Math.Clamp(x, overhang, width - overhang), 27, label, "middle");
        }

        double digit = count == 1 ? 1e-5 * Math.Abs(lowest) + double.Epsilon : (highest - lowest) / 500;
        string range = count == 1 ? Ticks.Label(lowest, digit) : $"{Ticks.Label(lowest, digit)} to {Ticks.Label(highest, digit)}";
        string titled = name is null ? range : $"{name}: {range}";
        svg.Text(width / 2.0, 45, lowest == 0 && count == 1 ? "0" : Svg.WidthOf(titled) > width ? range : titled, "middle");
    }
}
