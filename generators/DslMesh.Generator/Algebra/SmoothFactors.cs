namespace DslMesh.Generator;

/// <summary>Tells whether an expression can be a factor χ: smooth in r and in the position, at the singular point too.</summary>
/// <param name="center">The singular point, if it is known.</param>
internal sealed class SmoothFactors(IReadOnlyList<double>? center)
{
    private readonly Func<Expr, Expr> atCenter = Expr.Memoize<Expr>((node, visit) => node.Op switch
    {
        Op.R => node.Graph.Zero,
        Op.X or Op.Y or Op.Z when center is not null => node.Graph.Constant(center[node.Op - Op.X]),
        Op.Divide when visit(node[0]).Is(0) => node.Graph.Zero,
        _ => node.With(visit),
    });

    public static string BreakAdvice(Expr comparison) => comparison.DependsOn(Dependence.Position)
        ? "χ must be smooth, so only the angles and the direction may choose a piece; compare theta, nx or ny in place of x or y"
        : "χ must be smooth, so r may not choose a piece; use Cutoff.Smooth(r, inner, outer), and no guard for r = 0, where a term is 0";

    public bool Accepts(Expr node) => FindFault(node) is null;

    public bool VanishesAtCenter(Expr node) => atCenter(node).Is(0);

    /// <param name="node">The factor.</param>
    /// <param name="written">What the user wrote for it, if that is another node.</param>
    public void Require(Expr node, Expr? written = null)
    {
        if (FindFault(node) is var (fault, reason))
        {
            throw new FormulaException(Rules.OutsideForm, written ?? fault, reason);
        }
    }

    private (Expr Node, string Reason)? FindFault(Expr factor)
    {
        if (factor.DependsOn(Dependence.Angles))
        {
            return (factor, "a function may take the angles, or r and the position, but not both; write r·nx as x, or split it into factors");
        }

        // A cutoff is constant where its argument is small, so that argument may be any distance.
        foreach (Expr node in Expr.Below([factor], stop: node => node.Op == Op.Cutoff))
        {
            if (Derivation.BreakOf(node) is { } comparison)
            {
                return (node.Op == Op.Select ? comparison : node, BreakAdvice(comparison));
            }

            if (!node.IsUniform && IsSingularAtCenter(node))
            {
                return (node, "this is not smooth at the singular point; powers and logarithms of the distance must be factors of their own, written with r, and angles with theta");
            }
        }

        return null;
    }

    private bool IsSingularAtCenter(Expr node) => node.Op switch
    {
        Op.Sqrt or Op.Cbrt or Op.Log => VanishesAtCenter(node[0]),
        Op.Pow => node[1] is not { IsWhole: true, Number: >= 0 } && VanishesAtCenter(node[0]) && !MayBePolynomial(node),
        Op.Divide => VanishesAtCenter(node[1]),
        Op.Hypot or Op.Atan2 => node.Operands.All(VanishesAtCenter),
        _ => false,
    };

    /// <summary>Pow(x, n) with a run-time n.</summary>
    private static bool MayBePolynomial(Expr power) =>
        power[1] is { IsUniform: true, IsConstant: false } && power[0].DependsOnlyOn(Dependence.Position);
}
