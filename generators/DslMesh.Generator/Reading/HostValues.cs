using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator;

/// <summary>The values that the user's type computes once for one method, in order, each once.</summary>
internal sealed class HostValues(Sources sources)
{
    private readonly List<HostValue> values = [];
    private readonly Dictionary<(string Type, string Code), int> positions = [];
    private readonly Dictionary<Expr, int> computed = [];

    public IReadOnlyList<HostValue> All => values;

    /// <summary>Adds a value.</summary>
    /// <param name="label">What the user wrote.</param>
    /// <param name="type">Its C# type.</param>
    /// <param name="write">Gives its code; is told whether for a field initializer, and how to name another host value.</param>
    public int Add(string label, string type, Func<bool, Func<int, string>, string?> write)
    {
        var uses = new SortedSet<int>();
        string code = write(false, Name)!;
        if (!positions.TryGetValue((type, code), out int position))
        {
            string? earlyCode = uses.All(used => values[used].EarlyCode is not null) ? write(true, Name) : null;
            positions[(type, code)] = position = values.Count;
            values.Add(new HostValue(
                label, type, code, earlyCode, new(uses),
                SyntaxFactory.ParseExpression($"({code}, {earlyCode})").DeclaresVariables()));
        }

        return position;

        string Name(int used)
        {
            uses.Add(used);
            return HostValue.NameOf(used);
        }
    }

    /// <summary>The code for a value that does not depend on the point, as its C# type.</summary>
    public string CodeOf(Value value, ITypeSymbol type, Func<int, string> name) => value switch
    {
        Opaque opaque => name(opaque.HostValue),
        TupleValue tuple when type is INamedTypeSymbol { TupleElements: var elements } =>
            $"(({type.FullName()})({string.Join(", ", tuple.Items.Select((item, i) => CodeOf(item, elements[i].Type, name)))}))",
        Number { Expr: { Op: Op.Input } input } when values[(int)input.Number].Type == type.FullName() => name((int)input.Number),
        Number number when type.IsBool() => $"({CodeOf(number.Expr, name)} != 0)",
        Number number => $"(({type.FullName()})({CodeOf(number.Expr, name)}))",
        _ => throw new ArgumentOutOfRangeException(nameof(value)),
    };

    /// <summary>The code for a uniform node, as a double, or as a bool if it is a comparison.</summary>
    public string CodeOf(Expr node, Func<int, string> name)
    {
        if (node.Op is Op.Constant or Op.Input)
        {
            return node.IsConstant ? $"({Literal.Of(node.Number)})" : values[(int)node.Number].AsDouble(name((int)node.Number));
        }

        if (!computed.TryGetValue(node, out int position))
        {
            computed[node] = position = Add("", node.IsComparison ? "bool" : "double", (_, operandName) =>
                Dialect.Qualified.Format(node, operand => new Code(CodeOf(operand, operandName))).Text);
        }

        return name(position);
    }

    /// <summary>Adds the member or parameter that gives a frame.</summary>
    public int AddFrame(ISymbol member, bool isPoint, ExpressionSyntax at) =>
        Add(member.Name, PlacementReader.FrameType, (early, _) =>
    {
        var copier = new HostCode(sources, early, instance: null, (_, _) => null);
        string code = copier.Read(member, at);
        code += member is IMethodSymbol && !code.StartsWith("(", StringComparison.Ordinal) ? "()" : "";
        return !copier.Succeeded ? null : isPoint ? $"new {PlacementReader.FrameType}({code})" : code;
    });
}
