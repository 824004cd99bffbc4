using System.Text.RegularExpressions;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>One expression for each function. muParser has no variables of its own, so every part is written out.</summary>
internal sealed partial class MuParserLanguage : Language
{
    // muParser's own limit.
    private const int LongestExpression = 20_000;

    public override bool NamesParts => false;

    // Some builds of muParser give _pi only 13 digits.
    protected override string? Pi => null;

    public override string Write(ExportedFile file) => Lines(
    [
        .. Comment("#", ["Written by DslMesh.", .. file.Comments]),
        "# After each sign = stands one expression. Commas part the entries of a vector, and of a matrix row by row.",
        .. file.Functions.Select(function => $"{function.Name} = {Expression(file.Sheet, function)}"),
    ]);

    protected override bool Lacks(Op op) => op is Op.Hypot or Op.Cbrt;

    protected override string Coordinate(Expr leaf) => NameOf(leaf.Op);

    protected override Code? Spell(Expr node, Code[] operands) => node.Op switch
    {
        _ when node.IsComparison || node.Op == Op.Select => null,
        Op.Pow => Power(operands[0], "^", node[1].IsWhole ? Code.OfNumber(Literal.Of((int)node[1].Number)) : operands[1]),
        Op.Log => Call("ln", operands),
        _ => Call(NameOf(node.Op), operands),
    };

    protected override Code Checked(Code code, ExportedFunction function) =>
        code with { Text = Padding().Replace(code.Text, "") } is { Text.Length: < LongestExpression } compact
        ? compact
        : throw new ArgumentException(
            Invariant($"{function.Name} needs more than the {LongestExpression} characters that muParser reads, since it cannot ")
            + "name common parts. Export to another language, or export the terms of u one by one and add them up.");

    private string Expression(Sheet sheet, ExportedFunction function)
    {
        function = function with { Entries = Array.ConvertAll(function.Entries, new Factoring(sheet).Shortened) };
        return Checked(new Code(string.Join(", ", Body(sheet, function).Entries)), function).Text;
    }

    [GeneratedRegex(@" (?=[*/])|(?<=[*/]) |\.0\b")]
    private static partial Regex Padding();
}
