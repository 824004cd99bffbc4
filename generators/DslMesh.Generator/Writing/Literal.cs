using System.Globalization;

namespace DslMesh.Generator;

/// <summary>Numbers and strings as text, whatever the culture of the build.</summary>
internal static partial class Literal
{
    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A double literal with the same bits.</summary>
    public static string Of(double value)
    {
        if (!Arithmetic.IsFinite(value))
        {
            return double.IsNaN(value) ? "double.NaN" : value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
        }

        // "R" differs between the runtimes that host a compiler, and loses bits on one of them.
        string text = ((string[])["G15", "G16", "G17"]).Select(format => value.ToString(format, CultureInfo.InvariantCulture))
            .First(digits => double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double read)
                && read == value);
        return text.Any(letter => letter is '.' or 'E') ? text : text + ".0";
    }

    /// <summary>Six digits, for people.</summary>
    public static string Short(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}
