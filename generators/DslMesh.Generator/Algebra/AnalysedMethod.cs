namespace DslMesh.Generator;

/// <summary>All that Algebra works out for one method, and all that Writing needs of it.</summary>
internal sealed class AnalysedMethod
{
    // The JIT stops inlining in a method with many more vector operations than this, so a long sum becomes several kernels.
    private const int KernelSize = 150;

    /// <exception cref="FormulaException">The formula breaks a rule.</exception>
    public AnalysedMethod(MethodModel model, int dimension)
    {
        (Model, Dimension) = (model, dimension);
        var graph = new Graph();
        List<Expr> nodes = [];
        foreach (NodeModel node in model.Nodes)
        {
            nodes.Add(graph.Verbatim(node.Op, node.Number, [.. node.Operands.Select(operand => nodes[operand])]));
        }

        (Formula, Refusal) = (nodes[model.Result], nodes[model.Refusal]);
        Requirements = Requirement.Of(Formula);
        Terms = model.Placement is null
            ? []
            : TermRules.Check(TermFinder.Find(Formula, model.Placement.Center), model, dimension);

        IEnumerable<Expr> factors = IsSingular ? Terms.SelectMany(term => (Expr[])[term.G, term.Chi]) : [Formula];
        Breaks = [.. Expr.Below(factors).Select(Derivation.BreakOf).OfType<Expr>().Distinct()];
        Kernels = [.. MakeKernels().Select(kernel => kernel.Select(Lowering.ForLanes(Breaks)))];
    }

    public MethodModel Model { get; }

    public int Dimension { get; }

    public bool IsSingular => Model.Placement is not null;

    public Expr Formula { get; }

    /// <summary>The truth value of the conditions on the parameters under which the user's method throws.</summary>
    public Expr Refusal { get; }

    public List<Requirement> Requirements { get; }

    public List<Term> Terms { get; }

    /// <summary>The comparisons that choose pieces.</summary>
    public List<Expr> Breaks { get; }

    /// <summary>The kernels whose sum is the formula.</summary>
    public List<Kernel> Kernels { get; }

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

    private static List<Expr> Summands(Expr sum)
    {
        List<Expr> summands = [];
        for (; sum.Op == Op.Add; sum = sum[sum[1].Op == Op.Add ? 1 : 0])
        {
            summands.Add(sum[sum[1].Op == Op.Add ? 0 : 1]);
        }

        return [sum, .. Enumerable.Reverse(summands)];
    }

    private static IEnumerable<Kernel> InGroups<T>(List<T> parts, Func<List<T>, Kernel> kernelOf)
    {
        List<T> group = [];
        foreach (T part in parts)
        {
            if (group.Count > 0 && Size(kernelOf([.. group, part])) > KernelSize)
            {
                yield return kernelOf(group);
                group = [];
            }

            group.Add(part);
        }

        if (group.Count > 0)
        {
            yield return kernelOf(group);
        }

        static int Size(Kernel kernel) =>
            Expr.Below([kernel.Value, .. kernel.Gradient], stop: node => node.IsUniform).Count(node => !node.IsUniform);
    }

    private IEnumerable<Kernel> MakeKernels()
    {
        Graph graph = Formula.Graph;
        if (Model.Placement is not { } placement)
        {
            return InGroups(Summands(Lowering.ShareFunctions(Formula)), group => Kernel.OfRegular(graph.Sum(group), Dimension));
        }

        var calculus = new PolarCalculus(graph, Dimension, placement.IsTurned);
        return InGroups([.. Terms.Select(term => term with { G = Lowering.ShareFunctions(term.G) })], calculus.KernelOf);
    }
}
