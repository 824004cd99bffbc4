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

    public static double Source(string text) => Number(text) ?? throw Bad("--source", text, "a number, such as 1 or -2.5");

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

    public static GroupValue Coefficient(string text) =>
        Assignment(text) is { Value: > 0 } given
            ? given
            : throw Bad("--coefficient", text, "GROUP=A with a positive A, such as steel=50");

    public static GroupValue Dirichlet(string text) =>
        Assignment(text) ?? throw Bad("--dirichlet", text, "GROUP=VALUE, such as inlet=1.5");

    /// <summary>Splits at the last sign, since a name may hold one too.</summary>
    private static GroupValue? Assignment(string text) =>
        text.LastIndexOf('=') is > 0 and var sign && Number(text[(sign + 1)..]) is { } value
            ? new GroupValue(text[..sign], value)
            : null;

    private static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            && double.IsFinite(x)
            ? x
            : null;

    private static UsageException Bad(string option, string text, string expected) =>
        new($"{option} '{text}': expected {expected}.");
}
