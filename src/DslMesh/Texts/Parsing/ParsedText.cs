using DslMesh.Generator;

namespace DslMesh;

/// <summary>A text formula as nodes of the generator's graph, with the place at which each was written.</summary>
internal sealed class ParsedText(string text)
{
    private readonly Dictionary<Expr, Range> places = [];

    public Graph Graph { get; } = new();

    /// <summary>One for a scalar.</summary>
    public List<(Expr Node, Range Place)> Components { get; } = [];

    /// <summary>Where the definitions end.</summary>
    public int Preamble { get; set; }

    /// <summary>One component as a text of its own, with the definitions that it may use.</summary>
    public string TextOf(int component) => (text[..Preamble] + text[Components[component].Place]).TrimStart();

    public void Mark(Expr node, Range place) => places.TryAdd(node, place);

    /// <summary>A mistake at a node, or else at the largest part of it that was written.</summary>
    public TextFormulaException Mistake(Expr node, string reason) => Mistake(
        node.Nodes().LastOrDefault(part => places.ContainsKey(part) && (part == node || !part.IsUniform)) is { } written
            ? places[written]
            : 0..text.Length,
        reason);

    public TextFormulaException Mistake(Range place, string reason) => new(text, place, reason);

    public string Written(Range place) => text[place];

    /// <summary>Throws at the first coordinate in a formula that is not allowed.</summary>
    public void Refuse(Expr formula, Func<Op, bool> isRefused, string reason)
    {
        if (formula.Nodes().Find(node => node is { IsUniform: false, Operands: [] } && isRefused(node.Op)) is { } leaf)
        {
            throw Mistake(leaf, $"'{text[places[leaf]]}' {reason}");
        }
    }
}
