using System.Text;

namespace DslMesh.Generator;

/// <summary>Indented lines that end in \n on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;
    private bool wantsGap, atBlockStart = true;

    public void Line(string line)
    {
        text.Append(wantsGap ? "\n" : "").Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');
        (wantsGap, atBlockStart) = (false, false);
    }

    /// <summary>Every line of another writer's text.</summary>
    public void Lines(string lines)
    {
        foreach (string line in lines.Length == 0 ? [] : lines.TrimEnd('\n').Split('\n'))
        {
            Line(line);
        }
    }

    /// <summary>An empty line, if more follows in this block.</summary>
    public void Gap() => wantsGap = !atBlockStart;

    public void Block(string head, Action body)
    {
        Lines(head);
        Line("{");
        (depth, atBlockStart) = (depth + 1, true);
        body();
        (depth, wantsGap) = (depth - 1, false);
        Line("}");
    }

    public override string ToString() => text.ToString();
}
