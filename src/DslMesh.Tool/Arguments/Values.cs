using System.Globalization;

namespace DslMesh.Tool;

/// <summary>Reads the values of options, with a decimal point in every culture.</summary>
internal static class Values
{
    /// <summary>A whole number from 1, which may be written as 1e6.</summary>
    public static int Count(string option, string text, int example) =>
        Constant(text) is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw Bad(option, text,
                $"a {(Constant(text) > int.MaxValue ? "smaller" : "positive")} whole number, such as {example}");

    public static double Tolerance(string option, string text, bool isRelative) =>
        Constant(text) is > 0 and var tolerance && (tolerance is >= 1e-13 and < 1 || !isRelative)
            ? tolerance
            : throw Bad(option, text, $"a {(isRelative ? "number from 1e-13 to below 1" : "positive number")}, such as 1e-4");

    public static GivenPoint Point(string text)
    {
        if (text.Split(':') is not [var place, var exponent] || Place("--point", text, place) is not { } at)
        {
            throw Bad("--point", text, "X,Y:GAMMA or X,Y,Z:GAMMA, such as -1,0.5:0.4");
        }

        return Constant(exponent) is > 0 and var gamma
            ? new GivenPoint(at, gamma)
            : throw Bad("--point", text, "a positive exponent after the colon, such as 0.5");
    }

    public static GivenPlace Probe(string text) =>
        Place("--probe", text, text) ?? throw Bad("--probe", text, "X,Y or X,Y,Z, such as -1,0.5");

    /// <summary>A number or a formula. Only a formula loads the parser.</summary>
    public static Datum Datum(string option, string text) =>
        Literal(text) is { } x ? Tool.Datum.Of(text, x) : FormulaValue.Parse(option, text);

    public static double? Number(string text) => Literal(text) is { } x && double.IsFinite(x) ? x : null;

    public static UsageException Bad(string option, string text, string expected) =>
        new($"{option} '{text}': expected {expected}.");

    private static double? Literal(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double x) ? x : null;

    private static GivenPlace? Place(string option, string text, string coordinates) =>
        Array.ConvertAll(Assignments.Split(coordinates), Constant) is { Length: 2 or 3 } at && !at.Contains(null)
            ? new GivenPlace($"{option} {text}", at.Length, new Point(at[0]!.Value, at[1]!.Value, at.ElementAtOrDefault(2) ?? 0))
            : null;

    /// <summary>A finite number, or a formula for one, such as 2/3.</summary>
    private static double? Constant(string text)
    {
        try
        {
            return Datum("", text).Constant is { } x && double.IsFinite(x) ? x : null;
        }
        catch (UsageException)
        {
            return null;
        }
    }
}
