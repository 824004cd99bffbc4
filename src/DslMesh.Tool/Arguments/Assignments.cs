namespace DslMesh.Tool;

/// <summary>The form of an option such as GROUP=H,AMBIENT, whose values are numbers or formulas.</summary>
/// <param name="Option">The option's name.</param>
/// <param name="Expected">The form in words, for an error.</param>
/// <param name="Counts">How many values it may have.</param>
internal sealed record Assignments(string Option, string Expected, params int[] Counts)
{
    public bool NeedsGroup { get; init; } = true;

    /// <summary>Whether several values need brackets, since a lone comma may be a decimal one.</summary>
    public bool NeedsBrackets { get; init; }

    /// <summary>What the values must meet, as far as they are constants.</summary>
    public Func<double?[], bool> Allows { get; init; } = _ => true;

    public GroupData Read(string text)
    {
        int sign = SignIn(text);
        string list = text[(sign + 1)..].Trim();
        string[] parts = Split(list);
        bool isBracketed = parts is [['(', .., ')']] && Split(list[1..^1]).Length > 1;
        parts = isBracketed ? Split(list[1..^1]) : parts;
        if (sign == 0 || (sign < 0 && NeedsGroup) || !Counts.Contains(parts.Length) || parts.Any(string.IsNullOrWhiteSpace)
            || (NeedsBrackets && parts.Length > 1 && !isBracketed))
        {
            throw Values.Bad(Option, text, Expected);
        }

        Datum[] values;
        try
        {
            values = Array.ConvertAll(parts, part => Values.Datum(Option, part));
        }
        catch (UsageException) when (sign < 0 && text.All(char.IsLetter))
        {
            // More likely a group without its value than a formula.
            throw Values.Bad(Option, text, Expected);
        }

        double?[] constants = Array.ConvertAll(values, value => value.Constant);
        return constants.All(x => double.IsFinite(x ?? 0)) && Allows(constants)
            ? new GroupData(sign < 0 ? null : text[..sign], values)
            : throw Values.Bad(Option, text, Expected);
    }

    /// <summary>
    /// The = that ends the group, or −1. A name may hold the sign too, and so may a formula: in a comparison, and once in each
    /// definition that a semicolon ends.
    /// </summary>
    public static int SignIn(string text)
    {
        int last = text.LastIndexOf('=');
        if (last < 0 || Values.Number(text[(last + 1)..]) is not null)
        {
            return last;
        }

        int[] lone = [.. Enumerable.Range(0, text.Length).Where(i =>
            text[i] == '=' && text.ElementAtOrDefault(i - 1) is not ('<' or '>' or '!' or '=')
                && text.ElementAtOrDefault(i + 1) != '=')];
        int definitions = lone.Length == 0 ? 0 : text.AsSpan(lone[0]).Count(';');
        return lone.Length > definitions ? lone[^(definitions + 1)] : -1;
    }

    /// <summary>At the commas outside brackets.</summary>
    public static string[] Split(string list)
    {
        List<string> parts = [];
        (int depth, int start) = (0, 0);
        for (int i = 0; i < list.Length; i++)
        {
            depth += list[i] == '(' ? 1 : list[i] == ')' ? -1 : 0;
            if (depth < 0)
            {
                return [list];
            }

            if (depth == 0 && list[i] == ',')
            {
                parts.Add(list[start..i].Trim());
                start = i + 1;
            }
        }

        return [.. parts, list[start..].Trim()];
    }
}
