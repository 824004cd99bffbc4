namespace DslMesh.Generator;

/// <summary>Formulas as on paper, for comments and messages.</summary>
internal sealed class Notation(MethodModel method)
{
    private const int Longest = 240, LargestDenominator = 24;

    private readonly Func<Expr, Code> write = Expr.Memoize<Code>((node, operand) => Shortened(Write(node, operand, method)));

    private readonly string r = Distance(method);

    public string Of(Expr node) => write(node).Text;

    public string Of(Term term)
    {
        string?[] factors =
        [
            term.C.Is(1) ? null : write(term.C).Within(Precedence.Product),
            term.Gamma.Is(1) ? r : r + "^" + write(term.Gamma).Within(Precedence.Atom),
            term.K == 0 ? null : term.K == 1 ? "ln " + r : $"(ln {r})^{Literal.Of(term.K)}",
            term.G.Is(1) ? null : Factor(term.G),
            term.Chi.Is(1) ? null : Factor(term.Chi),
        ];
        return string.Join(" · ", factors.OfType<string>());

        string Factor(Expr node) => write(node).Within(write(node).IsNegated ? Precedence.Atom : Precedence.Product);
    }

    /// <summary>The bound on the derivatives of order m, in closed form in r.</summary>
    public string BoundOf(Term term)
    {
        string gamma = write(term.Gamma).Within(Precedence.Sum), k = Literal.Of(term.K);
        string power = $"{(term.C.Is(1) ? "" : $"|{Of(term.C)}|·")}r^({gamma} - m)";
        string order = term.Chi.Is(1) ? "m" : "i";
        string angular = term.K == 0 ? $"S({order})" : $"Σⱼ C({k},j)·|ln r|^({k} - j)·S({order},j)";
        return term.KinkOnAxis ? "|Dᵐu| has no finite bound for m > 0, since g is not smooth on the axis"
            : term.Chi.Is(1) ? $"|Dᵐu| ≤ {power}·{angular}"
            : $"|Dᵐu| ≤ {power}·Σᵢ C(m,i)·X(m - i, r)·{angular}";
    }

    private static Code Shortened(Code code) =>
        code.Text.Length <= Longest ? code : code with { Text = code.Text.Remove(Longest / 2) + " …" };

    private static Code Write(Expr node, Func<Expr, Code> operand, MethodModel method) => node.Op switch
    {
        Op.Constant => Number(node.Number),
        Op.Input when method.HostValues[(int)node.Number].Label is var label =>
            new Code(label, label.Any(letter => letter is '+' or '-' or '*' or '/' or '%' or '?')
                ? Precedence.Sum
                : Precedence.Atom),
        Op.Add when node[0].Op == Op.Theta && node[1].Is(method.Placement?.Cut ?? 0) => new Code("θ"),
        Op.Theta when method.Placement is { Cut: not 0 and var cut } =>
            new Code($"θ {(cut < 0 ? "+" : "-")} {Number(Math.Abs(cut)).Text}", Precedence.Sum),
        Op.Theta => new Code("θ"),
        Op.R => new Code(Distance(method)),
        Op.LogR => new Code("ln " + Distance(method)),
        Op.Phi => new Code("φ"),
        Op.LocalX or Op.LocalY or Op.LocalZ =>
            new Code(node.Op == Op.LocalZ ? "(cos φ)" : node.Op == Op.LocalX ? "(sin φ cos θ)" : "(sin φ sin θ)"),
        _ when node.Operands.Length == 0 => new Code(Name(node.Op)),
        Op.Multiply when !node[0].Is(-1) && !operand(node[1]).IsNegated =>
            new Code($"{operand(node[0]).Within(Precedence.Product)}·{operand(node[1]).Within(Precedence.Product)}",
                Precedence.Product),
        Op.Pow => new Code(
            $"{operand(node[0]).Within(Precedence.Atom)}^{operand(node[1]).Within(Precedence.Atom)}", Precedence.Product),
        Op.Abs => new Code($"|{operand(node[0]).Text}|"),
        _ => Dialect.Infix(node, operand, "·")
            ?? new Code($"{Name(node.Op)}({string.Join(", ", node.Operands.Select(argument => operand(argument).Text))})"),
    };

    private static string Distance(MethodModel method) => method.Placement is { IsLine: true } ? "ρ" : "r";

    private static string Name(Op op) => op == Op.Log ? "ln" : op.ToString().ToLowerInvariant();

    /// <summary>Short decimals as they are; thirds and multiples of π as fractions.</summary>
    private static Code Number(double value)
    {
        string digits = Literal.Short(value);
        IEnumerable<Code> fractions =
            from unit in (double[])[1, Math.PI]
            from denominator in Enumerable.Range(1, LargestDenominator)
            let numerator = Math.Round(value / unit * denominator)
            where Math.Abs(numerator) < 1000 && Math.Abs((numerator * unit / denominator) - value) <= 4e-16 * Math.Abs(value)
            let top = unit == 1 ? Literal.Short(numerator) : numerator == 1 ? "π" : numerator == -1
                ? "-π"
                : Literal.Short(numerator) + "π"
            select denominator == 1 ? Code.OfNumber(top) : new Code($"{top}/{Literal.Of(denominator)}", Precedence.Product);
        return digits.Length <= 5 ? Code.OfNumber(digits) : fractions.DefaultIfEmpty(Code.OfNumber(digits)).First();
    }
}
