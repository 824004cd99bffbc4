using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>Hands a formula to the generator's algebra, as the generator does with a marked method.</summary>
internal static class Analysis
{
    /// <summary>A compiled formula, from its listing. Null if an earlier release generated it.</summary>
    public static AnalysedMethod? Of(Formula compiled)
    {
        if (compiled.Listing is not var (text, numbers))
        {
            return null;
        }

        Expr formula = Listing.Read(new Graph(), text, numbers);
        Frame? frame = compiled.IsSingular ? compiled.Frame : null;
        try
        {
            return Of(formula, compiled.Dimension, frame, isLine: compiled.IsLine);
        }
        catch (FormulaException)
        {
            // The generator did not know a point that is given at run time, and so took less for singular there.
            return Of(formula, compiled.Dimension, frame, knowsCenter: false, isLine: compiled.IsLine);
        }
    }

    /// <param name="formula">A formula without run-time parameters.</param>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="frame">Null for a regular part.</param>
    /// <param name="cut">The angle by which the frame was turned to the cut, for messages.</param>
    /// <param name="knowsCenter">Whether the algebra may use the position of the singular point.</param>
    /// <param name="isLine">Whether it is singular along the axis. It then has one distance, as r or as rho.</param>
    /// <exception cref="FormulaException">The formula breaks a rule. The node is one of <paramref name="formula"/>.</exception>
    public static AnalysedMethod Of(
        Expr formula, int dimension, Frame? frame, double cut = 0, bool knowsCenter = true, bool isLine = false)
    {
        Expr never = formula.Graph.Zero;
        List<Expr> nodes = Expr.Below([formula, never]);
        Dictionary<Expr, int> positions = Enumerable.Range(0, nodes.Count).ToDictionary(i => nodes[i]);
        Placement? placement = frame is { Center: var center } known
            ? new Placement(0, knowsCenter ? new(Enumerable.Range(0, dimension).Select(i => center[i])) : null, known.IsTurned)
            {
                Cut = cut,
                IsLine = isLine,
            }
            : null;
        var model = new MethodModel(
            "u", "", placement,
            new(nodes.Select(node => new NodeModel(
                node.Op == Op.Rho ? Op.R : node.Op, node.Number, new(node.Operands.Select(part => positions[part]))))),
            positions[formula], positions[never], new([]), Truncation: null);
        try
        {
            return new AnalysedMethod(model, dimension);
        }
        catch (FormulaException error)
        {
            // The algebra has a graph of its own, whose first nodes are those of the model.
            Expr? given =
                error.Node.Nodes().LastOrDefault(part => part.Id < nodes.Count && (part == error.Node || !part.IsUniform));
            throw new FormulaException(error.Rule, given is null ? formula : nodes[given.Id], error.Arguments);
        }
    }
}
