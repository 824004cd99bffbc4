using DslMesh.Generator;

namespace DslMesh;

/// <summary>A header that is C99 and C++, and that any number of source files may include.</summary>
internal sealed class CLanguage : Language
{
    // C99 has no M_PI.
    protected override string Pi => "pi";

    public override string Write(ExportedFile file) => Lines(
    [
        .. Comment("//", ["Written by DslMesh.", .. file.Comments]),
        .. file.Functions[0].Shape is [var d]
            ? Comment("//", [Invariant($"g[{d}*i + j] is the derivative of u[i] along x[j].")])
            : [],
        "#ifndef DSLMESH_EXACT_H", "#define DSLMESH_EXACT_H", "", "#include <math.h>",
        .. file.HasBanks ? Comment("//", [BankAdvice]).Prepend("") : [],
        .. file.Functions.SelectMany(function => Definition(file, function)),
        .. file.HasBanks ? file.Functions.SelectMany(WithoutBank) : [],
        "", "#endif",
    ]);

    protected override Code? Spell(Expr node, Code[] operands) => node.Op switch
    {
        _ when node.IsComparison || node.Op == Op.Select => null,
        Op.Abs or Op.Min or Op.Max => Call("f" + NameOf(node.Op), operands),
        _ => Call(NameOf(node.Op), operands),
    };

    private static string ResultOf(ExportedFunction function) => function.Name == "grad_u" ? "g" : "v";

    private static string Head(ExportedFunction function, bool takesBank) =>
        $"static inline {(function.Shape is [] ? "double" : "void")} {function.Name}{(takesBank ? "_on" : "")}(const double *x"
        + $"{(takesBank ? ", const double *inside" : "")}{(function.Shape is [] ? "" : ", double *" + ResultOf(function))})";

    private static string[] WithoutBank(ExportedFunction function) =>
    [
        "", Head(function, takesBank: false), "{",
        function.Shape is [] ? $"    return {function.Name}_on(x, x);" : $"    {function.Name}_on(x, x, {ResultOf(function)});",
        "}",
    ];

    private string[] Definition(ExportedFile file, ExportedFunction function)
    {
        var (variables, entries) = Body(file.Sheet, function);
        List<Expr> leaves = Expr.Below(function.Entries).FindAll(node => node is { IsUniform: false, Operands: [] });
        return
        [
            "", Head(function, file.HasBanks), "{",
            .. leaves.TrueForAll(Sheet.IsInside) ? ["    (void)x;"] : (string[])[],
            .. file.HasBanks && !leaves.Exists(Sheet.IsInside) ? ["    (void)inside;"] : (string[])[],
            .. variables.Select(part => part.Code).Concat(entries).Any(code => code.Contains(Pi, StringComparison.Ordinal))
                ? [$"    const double pi = {Literal.Of(Math.PI)};"]
                : (string[])[],
            .. variables.Select(part => $"    const {(part.Node.IsComparison ? "int" : "double")} {part.Name} = {part.Code};"),
            .. entries.Select((code, i) =>
                function.Shape is [] ? $"    return {code};" : Invariant($"    {ResultOf(function)}[{i}] = {code};")),
            "}",
        ];
    }
}
