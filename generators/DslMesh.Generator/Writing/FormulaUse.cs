namespace DslMesh.Generator;

/// <summary>A formula's class, with the inputs and constants that its constructor takes.</summary>
internal sealed record FormulaCall(string ClassName, IReadOnlyList<Expr> Arguments);

/// <summary>Writes how the user's type makes the formula of one method, and what it checks of it on construction.</summary>
/// <param name="parts">The method, or each of its components.</param>
/// <param name="calls">The class that evaluates each.</param>
/// <param name="vector">The class that evaluates the components together; null for a scalar.</param>
internal sealed class FormulaUse(AnalysedMethod[] parts, FormulaCall[] calls, FormulaCall? vector)
{
    private readonly EquatableArray<HostValue> values = parts[0].Model.HostValues;
    private readonly Expr[] arguments = [.. calls.SelectMany(call => call.Arguments), .. vector?.Arguments ?? []];

    public MethodModel Model => parts[0].Model;

    /// <summary>Whether it is the same for every instance.</summary>
    public bool IsConstant => !Inputs(arguments).Any() && RunTimeFrame is null;

    public bool HasEarlyChecks => IsEarly(arguments) ? Inputs(arguments).Any() || HasEarlyFrame : SingleChecks.Any();

    private int? RunTimeFrame => Model.Placement is { Center: null } placement ? placement.HostValue : null;

    private bool HasEarlyFrame => RunTimeFrame is { } frame && values[frame].EarlyCode is not null;

    // With nameof, an editor does not take a private formula for dead code.
    private string Title => $"{Literal.Quoted(Model.TypeName + ".")} + nameof({Symbols.Identifier(Model.Name)})";

    /// <summary>The exponents and radii that are known on construction, each after the condition under which it counts.</summary>
    private IEnumerable<(string Check, Expr[] Operands)> SingleChecks =>
        parts.SelectMany(part => part.Terms)
            .Select(term => (Check: "CheckExponent", Operands: (Expr[])[term.Active, term.Gamma]))
            .Concat(parts.SelectMany(part => part.Requirements).Where(need => need.IsCutoff)
            .Select(need => (Check: "CheckRadii", Operands: (Expr[])[need.When, need.Node[1], need.Node[2]])))
            .Where(check => Inputs(check.Operands.Skip(1)).Any() && IsEarly(check.Operands));

    public void WriteConstruction(CodeWriter writer, string assignment, bool early)
    {
        int[] frame = RunTimeFrame is { } given && (!early || HasEarlyFrame) ? [given] : [];
        string[] placement = Model.Placement is not { } known ? []
            : [known.Center is not null ? values[known.HostValue].Code : frame.Length > 0
                ? HostValue.NameOf(frame[0])
                : "default"];
        string[] formulas = [.. calls.Select(call => New(call, [Title, .. placement], []))];
        string whole = vector is null ? formulas[0] : New(vector, [], formulas.Select(formula => "\n    " + formula));
        WithHostValues(writer, [.. frame, .. Inputs(arguments)], early, () => writer.Lines($"{assignment}{whole};"));

        string New(FormulaCall call, string[] before, IEnumerable<string> after)
        {
            string[] list = [.. before, .. call.Arguments.Select(argument => Given(argument)!.Value.Text), .. after];
            return $"new {TypeWriter.Services}{call.ClassName}({string.Join(", ", list).Replace(" \n", "\n")})";
        }
    }

    /// <summary>Makes the whole formula if it can, since its constructor checks everything.</summary>
    public void WriteEarlyChecks(CodeWriter writer)
    {
        if (IsEarly(arguments))
        {
            WriteConstruction(writer, "", early: true);
            return;
        }

        foreach ((string check, Expr[] operands) in SingleChecks)
        {
            WithHostValues(writer, Inputs(operands), early: true, () =>
            {
                string[] codes = Statements.Write(writer, operands, Dialect.Qualified, Given, prefix: "__t");
                string guard = operands[0].Is(1) ? "" : $"if (({codes[0]}) != 0) ";
                writer.Line($"{guard}{TypeWriter.Services}Formula.{check}({Title}, {string.Join(", ", codes.Skip(1))});");
            });
        }
    }

    private static IEnumerable<int> Inputs(IEnumerable<Expr> nodes) =>
        Expr.Below(nodes).Where(node => node.Op == Op.Input).Select(input => (int)input.Number);

    private bool IsEarly(IEnumerable<Expr> nodes) => Inputs(nodes).All(input => values[input].EarlyCode is not null);

    private Code? Given(Expr node) => node.Op switch
    {
        Op.Constant => Code.OfNumber(Literal.Of(node.Number)),
        Op.Input => new Code(values[(int)node.Number].AsDouble(HostValue.NameOf((int)node.Number))),
        _ => null,
    };

    /// <summary>Computes some host values, and those that they use, in a block of their own.</summary>
    private void WithHostValues(CodeWriter writer, IEnumerable<int> wanted, bool early, Action rest)
    {
        var needed = new SortedSet<int>(wanted);
        for (int i = values.Count - 1; i >= 0; i--)
        {
            needed.UnionWith(needed.Contains(i) ? values[i].Uses : []);
        }

        if (needed.Count == 0)
        {
            rest();
            return;
        }

        writer.Block("", () =>
        {
            foreach (int i in needed)
            {
                (string type, string name, string? code) =
                    (values[i].Type, HostValue.NameOf(i), early ? values[i].EarlyCode : values[i].Code);
                writer.Line(
                    values[i].NeedsScope && type != "var"
                        ? $"{type} {name}; {{ {name} = {code}; }}"
                        : $"{type} {name} = {code};");
            }

            rest();
        });
    }
}
