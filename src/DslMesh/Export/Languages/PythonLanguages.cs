using DslMesh.Generator;

namespace DslMesh;

/// <summary>A Python module with a function for each of u, grad_u and f.</summary>
internal abstract class PythonLanguage : Language
{
    /// <summary>What x is, in words.</summary>
    protected abstract string[] Usage { get; }

    public sealed override string Write(ExportedFile file) => Lines(
    [
        .. Comment("#", ["Written by DslMesh.", .. file.Comments, .. Usage, .. file.HasBanks ? [BankAdvice] : (string[])[]]),
        .. Imports(file),
        .. file.Functions.SelectMany(function => Definition(file, function)),
    ]);

    protected abstract string[] Imports(ExportedFile file);

    protected virtual string[] Decorators(ExportedFunction function) => [];

    protected virtual string[] Prologue => [];

    /// <summary>A constant as the kind of thing that the other entries are.</summary>
    protected abstract string Spread(string constant);

    /// <summary>The function that makes a vector or a matrix of a list.</summary>
    protected abstract string Tensor { get; }

    private string[] Definition(ExportedFile file, ExportedFunction function)
    {
        var (variables, codes) = Body(file.Sheet, function);
        string[] entries = [.. codes.Select((code, i) => function.Entries[i].IsConstant ? Spread(code) : code)];
        IEnumerable<string> rows = function.Shape is [_, var columns]
            ? entries.Chunk(columns).Select(row => $"[{string.Join(",\n         ", row)}]")
            : entries;
        return
        [
            "", "", .. Decorators(function), $"def {function.Name}(x{(file.HasBanks ? ", inside=None" : "")}):", .. Prologue,
            .. Expr.Below(function.Entries).Exists(Sheet.IsInside)
                ? ["    inside = x if inside is None else inside"]
                : (string[])[],
            .. variables.Select(part => $"    {part.Name} = {part.Code}"),
            .. function.Shape is []
                ? [$"    return {entries[0]}"]
                : (string[])[$"    return {Tensor}([", .. rows.Select(row => $"        {row},"), "    ])"],
        ];
    }
}

/// <summary>Functions of arrays with the coordinate first, as scikit-fem and DOLFINx pass them.</summary>
internal sealed class NumPyLanguage : PythonLanguage
{
    protected override string[] Usage => ["x has the coordinate first: x[0] holds the first coordinate of all points."];

    protected override string[] Prologue => ["    x = np.asarray(x, dtype=float)"];

    protected override string Tensor => "np.array";

    protected override string Pi => "np.pi";

    protected override string[] Imports(ExportedFile file) => ["import numpy as np"];

    // np.where computes each piece at all points, also at those where it has no value.
    protected override string[] Decorators(ExportedFunction function) =>
        Expr.Below(function.Entries).Exists(node => node.Op == Op.Select) ? ["@np.errstate(all=\"ignore\")"] : [];

    protected override string Spread(string constant) => $"np.full_like(x[0], {constant})";

    protected override Code? Spell(Expr node, Code[] operands) => node.Op switch
    {
        _ when node.IsComparison => null,
        Op.Select => Call("np.where", operands),
        Op.Pow => Power(operands[0], "**", operands[1]),
        Op.Min or Op.Max => Call($"np.{NameOf(node.Op)}imum", operands),
        Op.Asin or Op.Acos or Op.Atan or Op.Atan2 or Op.Asinh or Op.Acosh or Op.Atanh =>
            Call("np.arc" + NameOf(node.Op)[1..], operands),
        _ => Call("np." + NameOf(node.Op), operands),
    };
}

/// <summary>Functions of a SpatialCoordinate.</summary>
internal sealed class UflLanguage : PythonLanguage
{
    protected override string[] Usage =>
        ["x is a SpatialCoordinate. Give the measure a quadrature_degree, since UFL's own estimate can be very high."];

    protected override string Tensor => "ufl.as_tensor";

    protected override string Pi => "ufl.pi";

    protected override string[] Imports(ExportedFile file) =>
        Expr.Below(file.Functions.SelectMany(function => function.Entries)).Exists(node => node.Op == Op.Atan2)
            ? ["import ufl", "", "atan2 = getattr(ufl, \"atan2\", None) or ufl.atan_2  # its name before 2023"]
            : ["import ufl"];

    // UFL drops an integral of the number 0, and cannot interpolate a number, which knows no mesh.
    protected override string Spread(string constant) => constant == "0.0" ? "x[0] - x[0]" : $"x[0] - x[0] + {constant}";

    protected override bool Lacks(Op op) => op is Op.Hypot or Op.Cbrt or Op.Asinh or Op.Acosh or Op.Atanh;

    protected override Code? Spell(Expr node, Code[] operands) => node.Op == Op.Pow
        ? Power(operands[0], "**", node[1].IsWhole ? Code.OfNumber(Literal.Of((int)node[1].Number)) : operands[1])
        : Call(
            node.Op switch
            {
                Op.Less => IsBackward(node) ? "ufl.gt" : "ufl.lt",
                Op.LessOrEqual => IsBackward(node) ? "ufl.ge" : "ufl.le",
                Op.Equal => "ufl.eq",
                Op.Select => "ufl.conditional",
                Op.Log => "ufl.ln",
                Op.Min or Op.Max => $"ufl.{NameOf(node.Op)}_value",
                Op.Abs or Op.Atan2 => NameOf(node.Op),
                _ => "ufl." + NameOf(node.Op),
            },
            IsBackward(node) ? [operands[1], operands[0]] : operands);
}
