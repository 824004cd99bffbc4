using System.Globalization;

namespace DslMesh.Tool;

/// <summary>Reads the values of options, with a decimal point in every culture.</summary>
internal static class Values
{
    /// <summary>A whole number from 1, which may be written as 1e6.</summary>
    public static int Count(string option, string text, int example) =>
        Number(text) is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
            ? (int)count
            : throw Bad(option, text,
                $"a {(Number(text) > int.MaxValue ? "smaller" : "positive")} whole number, such as {example}");

    public static GroupData Source(string text) =>
        new(null, [Datum("--source", text) ?? throw Bad("--source", text, "a number, such as 1 or -2.5")]);

    public static GivenPoint Point(string text)
    {
        if (text.Split(':') is not [var place, var exponent]
            || place.Split(',').Select(Number).ToArray() is not { Length: 2 or 3 } coordinates
            || coordinates.Contains(null))
        {
            throw Bad("--point", text, "X,Y:GAMMA or X,Y,Z:GAMMA, such as -1,0.5:0.4");
        }

        var position = new Point(coordinates[0]!.Value, coordinates[1]!.Value, coordinates.ElementAtOrDefault(2) ?? 0);
        return Number(exponent) is > 0 and var gamma
            ? new GivenPoint(text, coordinates.Length, position, gamma)
            : throw Bad("--point", text, "a positive exponent after the colon, such as 0.5");
    }

    public static GroupData Coefficient(string text) =>
        Assignment("--coefficient", text) is { Value.Constant: > 0 } given
            ? given
            : throw Bad("--coefficient", text, "GROUP=A with a positive A, such as steel=50");

    public static GroupData Dirichlet(string text) =>
        Assignment("--dirichlet", text) ?? throw Bad("--dirichlet", text, "GROUP=VALUE, such as inlet=1.5");

    /// <summary>A finite number, or a fraction such as 2/3.</summary>
    public static double? Number(string text) => text.Split('/') switch
    {
        [_] => Literal(text),
        [var above, var below] when Literal(above) / Literal(below) is { } x && double.IsFinite(x) => x,
        _ => null,
    };

    public static UsageException Bad(string option, string text, string expected) =>
        new($"{option} '{text}': expected {expected}.");

    /// <summary>Splits at the last sign, since a name may hold one too.</summary>
    private static GroupData? Assignment(string option, string text) =>
        text.LastIndexOf('=') is > 0 and var sign && Datum(option, text[(sign + 1)..]) is { } value
            ? new GroupData(text[..sign], [value])
            : null;

    private static Datum? Datum(string option, string text) => Number(text) is { } x ? Tool.Datum.Of(text, x) : null;

    private static double? Literal(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            && double.IsFinite(x)
            ? x
            : null;
}
