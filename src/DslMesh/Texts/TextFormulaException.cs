namespace DslMesh;

/// <summary>
/// A mistake in a <see cref="TextFormula"/>. The message has three lines: the reason, the text, and a caret under the place.
/// </summary>
public sealed class TextFormulaException : FormatException
{
    // A line that a terminal wraps would part the caret from its place.
    private const int Width = 72;

    internal TextFormulaException(string text, Range place, string reason)
        : base($"{reason}.\n{Excerpt(text, place.Start.Value, place.End.Value)}") =>
        (Text, Position, Length, Reason) = (text, place.Start.Value, place.End.Value - place.Start.Value, reason);

    /// <summary>The whole text.</summary>
    public string Text { get; }

    /// <summary>The index in <see cref="Text"/> at which the mistake starts.</summary>
    public int Position { get; }

    /// <summary>The number of characters that it spans; 0 where something is missing.</summary>
    public int Length { get; }

    /// <summary>What is wrong, without the text.</summary>
    public string Reason { get; }

    private static string Excerpt(string text, int start, int end)
    {
        int first = text.Length <= Width ? 0 : Math.Max(0, start - (Width / 3)), last = Math.Min(text.Length, first + Width);
        string before = first > 0 ? "  ..." : "  ";
        string shown = string.Concat(
            text[first..last].Select(letter => char.IsWhiteSpace(letter) ? ' ' : char.IsControl(letter) ? '\uFFFD' : letter));
        return $"{before}{shown}{(last < text.Length ? "..." : "")}\n"
            + $"{new string(' ', before.Length + start - first)}^{new string('~', Math.Max(0, Math.Min(end, last) - start - 1))}";
    }
}
