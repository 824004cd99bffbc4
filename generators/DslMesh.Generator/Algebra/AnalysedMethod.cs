namespace DslMesh.Generator;

/// <summary>All that Algebra works out for one method, and all that Writing needs of it.</summary>
internal sealed class AnalysedMethod
{
    // The terms of a singular method, or the summands of a regular one, as the kernels take them.
    private readonly List<Term> terms = [];
    private readonly List<Expr> summands = [];
    private readonly PolarCalculus? calculus;
    private readonly Expr? domain;

    /// <param name="model">The method.</param>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="graph">The graph of the other components, if the method returns a vector.</param>
    /// <exception cref="FormulaException">The formula breaks a rule.</exception>
    public AnalysedMethod(MethodModel model, int dimension, Graph? graph = null)
    {
        (Model, Dimension, graph) = (model, dimension, graph ?? new Graph());
        List<Expr> nodes = [];
        foreach (NodeModel node in model.Nodes)
        {
            nodes.Add(graph.Verbatim(node.Op, node.Number, [.. node.Operands.Select(operand => nodes[operand])]));
        }

        (Formula, Refusal) = (nodes[model.Result], nodes[model.Refusal]);
        Requirements = Requirement.Of(Formula);
        Terms = model.Placement is null
            ? []
            : TermRules.Check(TermFinder.Find(Formula, model.Placement, out domain), model, dimension);

        Expr[] factors = IsSingular ? [.. Terms.SelectMany(term => (Expr[])[term.G, term.Chi])] : [Formula];
        Breaks = [.. Expr.Below(factors).Select(Derivation.BreakOf).OfType<Expr>().Distinct()];
        if (model.Placement is { } placement)
        {
            calculus = new PolarCalculus(graph, dimension, placement.IsTurned, placement.IsLine);
            terms = [.. Terms.Select(term => term with { G = Lowering.ShareFunctions(term.G) })];
        }
        else
        {
            summands = Summands(Lowering.ShareFunctions(Formula));
        }

        ForLanes = Lowering.ForLanes(factors);
        Kernels = [.. Kernel.InGroups(PartCount, parts => [KernelOf(parts)]).Select(kernels => kernels[0].Select(ForLanes))];
    }

    public MethodModel Model { get; }

    public int Dimension { get; }

    public bool IsSingular => Model.Placement is not null;

    public bool IsLine => Model.Placement is { IsLine: true };

    public Expr Formula { get; }

    /// <summary>The truth value of the conditions on the parameters under which the user's method throws.</summary>
    public Expr Refusal { get; }

    public List<Requirement> Requirements { get; }

    public List<Term> Terms { get; }

    /// <summary>The comparisons that choose pieces.</summary>
    public List<Expr> Breaks { get; }

    /// <summary>The kernels whose sum is the formula.</summary>
    public List<Kernel> Kernels { get; }

    /// <summary>The number of terms or summands, which kernels share out.</summary>
    public int PartCount => terms.Count + summands.Count;

    /// <summary>The last step from the result of <see cref="KernelOf"/> to vector code.</summary>
    public Func<Expr, Expr> ForLanes { get; }

    /// <summary>Whether the formula may differ between theta = 0 and theta = 2π.</summary>
    public bool HasCut => Terms.Any(term => !Angles.IsPeriodic(term.G));

    /// <summary>
    /// Whether every break is a plane, or a ray in 2D, so that the corners of a cell tell on which side it lies.
    /// </summary>
    public bool HasFlatBreaks => Breaks.All(comparison => Angles.IsFlat(comparison[0] - comparison[1]));

    /// <summary>The distance from which a term is 0, or null if it has none.</summary>
    public static Expr? Reach(Expr chi) =>
        Expr.Below([chi], stop: factor => factor.Op != Op.Multiply)
            .Find(factor => factor.Op == Op.Cutoff && factor[0].Op == Op.R)?[2];

    /// <summary>The kernel of the parts at some positions. Those past the last part count as 0.</summary>
    public Kernel KernelOf(int[] parts)
    {
        Graph graph = Formula.Graph;
        IEnumerable<int> present = parts.Where(part => part < PartCount);
        Kernel kernel = calculus?.KernelOf([.. present.Select(part => terms[part])])
            ?? Kernel.OfRegular(graph.Sum(present.Select(part => summands[part])), Dimension);
        return domain is null || parts[0] > 0 ? kernel : kernel with
        {
            Value = graph.Select(domain.Apply(Op.Less, graph.Zero), graph.Constant(double.NaN), kernel.Value),
        };
    }

    private static List<Expr> Summands(Expr sum)
    {
        List<Expr> summands = [];
        for (; sum.Op == Op.Add; sum = sum[sum[1].Op == Op.Add ? 1 : 0])
        {
            summands.Add(sum[sum[1].Op == Op.Add ? 0 : 1]);
        }

        return [sum, .. Enumerable.Reverse(summands)];
    }
}
