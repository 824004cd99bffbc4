namespace DslMesh.Tool;

/// <summary>Text formulas as the values of options.</summary>
internal static class FormulaValue
{
    /// <summary>A scalar in x, y and z.</summary>
    /// <exception cref="UsageException">The text has a mistake.</exception>
    public static Datum Parse(string option, string text) => WithCaret(option, () =>
    {
        var formula = TextFormula.Parse(text);
        return new Datum(text, formula.Constant, formula.ToFunction());
    });

    /// <summary>Constants with commas between them, such as 1/3,pi/2.</summary>
    public static double[] Constants(string option, string text, string expected, params int[] counts) => WithCaret(option, () =>
    {
        var list = TextFormula.ParseList(text);
        double[] values = [.. Enumerable.Range(0, list.Count).Select(i => list[i].Constant).OfType<double>()];
        return values.Length == list.Count && counts.Contains(list.Count) ? values : throw Values.Bad(option, text, expected);
    });

    /// <summary>Reports a mistake in a text under the name of its option.</summary>
    public static T WithCaret<T>(string option, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TextFormulaException mistake)
        {
            string[] lines = mistake.Message.Split('\n');
            throw new UsageException($"{option}: {string.Join(' ', lines[..^2])}", lines[^2..]);
        }
    }
}
