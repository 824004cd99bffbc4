namespace DslMesh.Generator;

/// <summary>
/// Writes part of a graph as straight-line code, with a local for each node that is used twice or is too long to read.
/// </summary>
internal static class Statements
{
    private const int LongestInline = 56;

    /// <param name="writer">Takes the declarations of the locals.</param>
    /// <param name="roots">The nodes wanted.</param>
    /// <param name="dialect">The kind of number.</param>
    /// <param name="given">The code for a node that is at hand; null for one to compute.</param>
    /// <param name="format">Stands in for the dialect's format.</param>
    /// <param name="prefix">What the names of the locals start with.</param>
    /// <returns>The code for each root.</returns>
    public static string[] Write(
        CodeWriter writer, IReadOnlyList<Expr> roots, Dialect dialect, Func<Expr, Code?> given,
        Func<Expr, Func<Expr, Code>, Code>? format = null, string prefix = "t")
    {
        var known = new Dictionary<Expr, Code>();
        List<Expr> nodes = [.. Expr.Below(roots, stop: IsGiven).Where(node => !known.ContainsKey(node))];
        ILookup<Expr, Expr> uses = nodes.SelectMany(node => node.Operands).Concat(roots).ToLookup(node => node);
        int locals = 0;
        foreach (Expr node in nodes)
        {
            Code code = (format ?? dialect.Format)(node, operand => known[operand]);
            int count = uses[node].Count();
            if (count > 1 || (code.Text.Length > LongestInline && !roots.Contains(node)))
            {
                string name = prefix + Literal.Of(++locals);
                writer.Line($"{dialect.TypeOf(node)} {name} = {code.Text};");
                code = new Code(name);
            }

            known[node] = code;
        }

        return [.. roots.Select(root => known[root].Text)];

        bool IsGiven(Expr node)
        {
            Code? code = given(node);
            if (code is not null)
            {
                known[node] = code.Value;
            }

            return code is not null;
        }
    }
}
