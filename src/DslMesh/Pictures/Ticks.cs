using System.Globalization;

namespace DslMesh;

/// <summary>Round numbers for axes and colour bars.</summary>
internal static class Ticks
{
    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above a number.</summary>
    public static double RoundDown(double number)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(number) + 1e-9)), lead = number / power + 1e-6;
        return power * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
    }

    /// <summary>The finest round step of which a length holds at most so many.</summary>
    public static double Step(double length, double most) => 1 / RoundDown(most / length);

    /// <summary>The multiples of a step in a range, with their labels.</summary>
    public static IEnumerable<(double Value, string Label)> Within(double low, double high, double step)
    {
        double first = Math.Ceiling(low / step - 1e-6), count = Math.Floor(high / step + 1e-6) - first + 1;
        return Enumerable.Range(0, count is > 0 and < 100 ? (int)count : 0)
            .Select(i => (first + i) * step).Select(value => (value, Label(value, step)));
    }

    /// <summary>As many ticks as have room for their labels side by side, at round steps from a least one.</summary>
    public static IEnumerable<(double Value, string Label)> Fitting(double low, double high, double pixels, double least)
    {
        foreach (double times in (double[])[1, 2, 2.5, 4, 5, 10, 20, 25, 40, 50])
        {
            double step = times * least;
            (double Value, string Label)[] ticks = [.. Within(low, high, step)];
            if (Math.Abs(RoundDown(step) / step - 1) < 1e-3
                && ticks.All(tick => Svg.WidthOf(tick.Label) + 16 <= pixels * step / (high - low)))
            {
                return ticks;
            }
        }

        return [];
    }

    /// <summary>A number down to the digit that a step changes.</summary>
    public static string Label(double value, double step)
    {
        double size = Math.Abs(value), digits = Math.Floor(Math.Log10(size) + 1e-9) - Math.Floor(Math.Log10(step) + 1e-9);
        string format = size < 1e-4 || size >= 1e6 ? $"0.{new string('#', (int)Math.Clamp(digits, 0, 14))}e0"
            : $"0.{new string('#', (int)Math.Clamp(-Math.Floor(Math.Log10(step) + 1e-9), 0, 18))}";
        return size < step / 2 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    public static string Label(double round) => Label(round, round);
}
