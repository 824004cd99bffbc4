using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace DslMesh.Generator;

internal static partial class Literal
{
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
