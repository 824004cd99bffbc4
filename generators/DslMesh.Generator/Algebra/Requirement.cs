namespace DslMesh.Generator;

/// <summary>Something that the constants or the run-time parameters of a formula must meet.</summary>
/// <param name="When">The truth value of the run-time conditions under which it applies.</param>
/// <param name="Node">A uniform node that must be finite, or a cutoff whose radii must be in order.</param>
/// <param name="User">The node that uses it, for diagnostics.</param>
internal sealed record Requirement(Expr When, Expr Node, Expr User)
{
    public bool IsCutoff => Node.Op == Op.Cutoff && !Node.IsUniform;

    /// <summary>The requirements that only run time can check. Throws for one that the constants break.</summary>
    public static List<Requirement> Of(Expr formula)
    {
        List<Requirement> open = [];
        foreach (Requirement requirement in Find(formula))
        {
            Expr node = requirement.Node;
            if (requirement.IsCutoff
                ? !node[1].IsConstant || !node[2].IsConstant
                : !node.IsConstant || (!Arithmetic.IsFinite(node.Number) && !requirement.When.Is(1)))
            {
                open.Add(requirement);
            }
            else if (requirement.IsCutoff && !(node[1].Number < node[2].Number))
            {
                throw new FormulaException(
                    Rules.BadConstant, node,
                    $"A cutoff needs inner < outer, but has inner = {Literal.Short(node[1].Number)} and outer = "
                    + $"{Literal.Short(node[2].Number)}");
            }
            else if (!requirement.IsCutoff && !Arithmetic.IsFinite(node.Number))
            {
                throw new FormulaException(
                    Rules.BadConstant, requirement.User,
                    $"A constant here is {Literal.Short(node.Number)}; the constants of a formula must be finite");
            }
        }

        return open;
    }

    private static IEnumerable<Requirement> Find(Expr formula)
    {
        Graph graph = formula.Graph;
        var when = new Dictionary<Expr, Expr> { [formula] = graph.One };
        var users = new Dictionary<Expr, Expr> { [formula] = formula };
        List<Expr> nodes = Expr.Below([formula], stop: node => node.IsUniform);
        foreach (Expr node in Enumerable.Reverse(nodes).Where(node => !node.IsUniform))
        {
            for (int i = 0; i < node.Operands.Length; i++)
            {
                // An infinite limit is harmless in a comparison, but NaN is not.
                Expr operand = node[i], reached = when[node];
                if (node.Op == Op.Select && i > 0 && node[0].IsUniform)
                {
                    reached = i == 1 ? graph.Select(node[0], reached, graph.Zero) : graph.Select(node[0], graph.Zero, reached);
                }
                else if (operand.IsUniform && (node.IsComparison || node.Op is Op.Min or Op.Max))
                {
                    reached = graph.And(
                        reached, graph.Not(
                            graph.Compare(Op.Equal, operand.Apply(Op.Abs), graph.Constant(double.PositiveInfinity))));
                }

                when[operand] = when.TryGetValue(operand, out Expr? before) ? graph.Or(before, reached) : reached;
                users[operand] = node;
            }
        }

        return from node in nodes
               where node.IsUniform ? !node.IsComparison : node.Op == Op.Cutoff
               where !when[node].Is(0)
               select new Requirement(when[node], node, users[node]);
    }
}
