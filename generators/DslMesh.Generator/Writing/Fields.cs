using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace DslMesh.Generator;

/// <summary>The fields of a formula's class: its run-time parameters, and what its constructor computes from them.</summary>
/// <param name="method">The method.</param>
/// <param name="passesLiterals">Whether constants are parameters too, so that methods of one shape can share a class.</param>
internal sealed class Fields(MethodModel method, bool passesLiterals)
{
    private static readonly Regex Readable = new(@"^\p{Ll}\p{L}*$"), Reserved = new(
        "^(.|theta|phi|[dgn][xyz]|h[xyz][xyz]|components|local[XYZ]s?|value|block|count|name|frame|sides|inverse|var)$");

    private readonly Dictionary<Expr, string> names = [];
    private readonly List<Expr> parameters = [], computed = [];

    /// <summary>The inputs and constants that the constructor takes.</summary>
    public IReadOnlyList<Expr> Parameters => parameters;

    public IReadOnlyList<Expr> Computed => computed;

    /// <summary>The code for a uniform node outside the constructor; null for any other node.</summary>
    public Code? Read(Expr node) => !node.IsUniform ? null : Given(node) ?? new Code(Add(node, computed, "k"));

    /// <summary>The code for a node that the constructor has without computing it.</summary>
    public Code? Given(Expr node) => node.Op switch
    {
        Op.Constant when !passesLiterals || node.Number is 0 or 1 or -1 => Code.OfNumber(Literal.Of(node.Number)),
        Op.Constant or Op.Input => new Code(Add(node, parameters, "p")),
        _ => null,
    };

    public string NameOf(Expr node) => names[node];

    /// <summary>Writes the part of a constructor that fills the fields.</summary>
    /// <param name="body">Takes the statements.</param>
    /// <param name="wanted">Other uniform nodes that the constructor uses.</param>
    /// <returns>The code for each of them.</returns>
    public Dictionary<Expr, string> Assign(CodeWriter body, IEnumerable<Expr> wanted)
    {
        List<Expr> roots = [.. computed.Concat(wanted).Distinct()];
        string[] codes = Statements.Write(body, roots, Dialect.Scalar, InConstructor);
        Dictionary<Expr, string> code = Enumerable.Range(0, roots.Count).ToDictionary(i => roots[i], i => codes[i]);
        foreach (Expr field in parameters.Concat(computed))
        {
            string name = NameOf(field);
            body.Line($"this.{name} = {(code.TryGetValue(field, out string? value) ? value : name)};");
            code[field] = name;
        }

        return code;
    }

    private Code? InConstructor(Expr node) => node.Op == Op.FrameAxis
        ? new Code($"Axis({Literal.Of((int)node.Number / 3)}, {Literal.Of((int)node.Number % 3)})")
        : Given(node);

    private string Add(Expr node, List<Expr> list, string prefix)
    {
        if (!names.TryGetValue(node, out string? name))
        {
            list.Add(node);
            string label = node.Op == Op.Input ? method.HostValues[(int)node.Number].Label : "";
            label = label.Length == 0 ? label : char.ToLowerInvariant(label[0]) + label.Substring(1);
            bool usable = Readable.IsMatch(label) && !Reserved.IsMatch(label) && !names.ContainsValue(label)
                && SyntaxFacts.GetKeywordKind(label) == SyntaxKind.None
                && SyntaxFacts.GetContextualKeywordKind(label) == SyntaxKind.None;
            names[node] = name = usable ? label : prefix + Literal.Of(list.Count);
        }

        return name;
    }
}
