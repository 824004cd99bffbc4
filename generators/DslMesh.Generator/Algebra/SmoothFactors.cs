namespace DslMesh.Generator;

/// <summary>Tells whether an expression can be a factor χ: smooth in r and in the position, at the singular point too.</summary>
/// <param name="center">The singular point, if it is known.</param>
/// <param name="isLine">Whether the point stands for a singular line through it.</param>
internal sealed class SmoothFactors(IReadOnlyList<double>? center, bool isLine = false)
{
    private readonly Func<Expr, Expr> atCenter = ValuesAt(coordinate => coordinate switch
    {
        Op.R or Op.Rho => 0,
        Op.X or Op.Y or Op.Z => center?[coordinate - Op.X],
        _ => null,
    });

    /// <summary>Whether the pieces of a function of the direction that meet the axis are smooth there.</summary>
    public static bool IsSmoothAtPoles(Expr g) => ((double[])[1, -1]).All(height =>
    {
        Func<Expr, Expr> atPole = ValuesAt(coordinate => coordinate switch
        {
            Op.Nz or Op.LocalZ => height,
            Op.Nx or Op.Ny or Op.LocalX or Op.LocalY => 0,
            _ => null,
        });
        return Expr.Memoize<bool>((node, isSmooth) => node.IsUniform || (node.Op == Op.Select
            ? (atPole(node[0]).Is(0) || isSmooth(node[1])) && (atPole(node[0]).Is(1) || isSmooth(node[2]))
            : node.Op == Op.Cutoff || (!IsSingular(node, atPole) && node.Operands.All(isSmooth))))(g);
    });

    /// <summary>The r of a formula that has rho: to that, it is a function of the position like any other.</summary>
    public static Expr DistanceFrom(IReadOnlyList<double> point, Graph graph) =>
        graph.Sum(point.Select((coordinate, axis) => graph.Leaf(Op.X + axis) - coordinate).Select(offset => offset * offset))
            .Apply(Op.Sqrt);

    public static string BreakAdvice(Expr comparison) =>
        comparison.DependsOn(Dependence.Position)
            ? "χ must be smooth, so x, y and z may not choose a piece; compare theta, nx or ny instead"
        : comparison[0].Op == Op.Log ? "|ln r| has a kink at r = 1; write -Log(r)"
        : "χ must be smooth, so r may not choose a piece; use Cutoff.Smooth(r, inner, outer), and no guard for r = 0, "
            + "where a term is 0";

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
            return (factor,
                "a function may take the angles, or r and the position, but not both; write r·nx as x, or split it into factors");
        }

        // A cutoff is constant where its argument is small, so that argument may be any distance.
        foreach (Expr node in Expr.Below([factor], stop: node => node.Op == Op.Cutoff))
        {
            if (node.Op != Op.Atan2 && Derivation.BreakOf(node) is { } comparison)
            {
                return (node.Op == Op.Select ? comparison : node, BreakAdvice(comparison));
            }

            if (node.Op == Op.LogR)
            {
                return (factor, "cos(ε·ln r) and sin(ε·ln r) may only be added, multiplied, and raised to whole positive powers");
            }

            if (!node.IsUniform && IsSingular(node, atCenter))
            {
                return (node, isLine
                    ? "beside rho, all other factors must be smooth at the point At; r may stand only in a cutoff or as a square"
                    : "this is not smooth at the singular point; powers and logarithms of the distance must be factors "
                        + "of their own, written with r, and angles with theta");
            }
        }

        return null;
    }

    /// <summary>Simplifies nodes at one point, of which some coordinates may be unknown.</summary>
    private static Func<Expr, Expr> ValuesAt(Func<Op, double?> coordinate) => Expr.Memoize<Expr>((node, visit) =>
        coordinate(node.Op) is { } value ? node.Graph.Constant(value)
        : node.Op == Op.Divide && visit(node[0]).Is(0) ? node.Graph.Zero
        : node.With(visit));

    private static bool IsSingular(Expr node, Func<Expr, Expr> at) => node.Op switch
    {
        Op.Sqrt or Op.Cbrt or Op.Log => at(node[0]).Is(0),
        Op.Pow => node[1] is not { IsWhole: true, Number: >= 0 } && at(node[0]).Is(0) && !MayBePolynomial(node),
        Op.Divide => at(node[1]).Is(0),
        Op.Hypot or Op.Atan2 => node.Operands.All(operand => at(operand).Is(0)),
        Op.Asin or Op.Acos => at(node[0]).Is(1) || at(node[0]).Is(-1),
        _ => false,
    };

    /// <summary>Pow(x, n) with a run-time n.</summary>
    private static bool MayBePolynomial(Expr power) =>
        power[1] is { IsUniform: true, IsConstant: false } && power[0].DependsOnlyOn(Dependence.Position | Dependence.Direction);
}
