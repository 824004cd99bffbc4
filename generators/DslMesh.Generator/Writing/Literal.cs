using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace DslMesh.Generator;

/// <summary>Numbers and strings as text, whatever the culture of the build.</summary>
internal static class Literal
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

    public static string Quoted(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>Any constant, to stand inside a cast to its type.</summary>
    public static string OfConstant(object? value) => value switch
    {
        null => "null",
        double or float => Of(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        decimal money => money.ToString(CultureInfo.InvariantCulture) + "m",
        bool truth => truth ? "true" : "false",
        string text => Quoted(text),
        char letter => Of(letter),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
