using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>What the generator would emit for a method, interpreted.</summary>
internal sealed class InterpretedFormula : Formula
{
    // Buffers lie on the stack. A block has 8,192 at most, and the entries of a Hessian take six.
    private const int MostBuffers = 4096, MostForHessian = 8186;

    private readonly LaneProgram[] values, gradients, laplacians;
    private readonly Lazy<LaneProgram[]> hessians;
    private readonly ScalarProgram sides;

    /// <exception cref="FormulaException">The formula is too large.</exception>
    public InterpretedFormula(string name, AnalysedMethod method, Frame? frame)
        : base(name, method.Dimension, Limits.MaxDegree, frame)
    {
        int buffers = 0;
        values = Programs(kernel => [(LaneProgram.Sum.Value, kernel.Value)]);
        gradients = Programs(
            kernel => kernel.Gradient.Prepend(kernel.Value).Select((node, i) => (LaneProgram.Sum.Value + i, node)));
        laplacians = Programs(kernel => [(LaneProgram.Sum.Value, kernel.Laplacian)]);
        hessians = new(() => Programs(kernel => kernel.Hessian.Select((node, i) => (LaneProgram.Sum.Hessian + i, node))));
        if (buffers > MostBuffers)
        {
            throw new FormulaException(Rules.TooLarge, method.Formula, Invariant($"{MostBuffers} values to hold at once"));
        }

        sides = new ScalarProgram([.. method.Breaks.Select(test => test[0] - test[1])], Frame);
        Describe(TraitsOf(method) | (method.IsLine ? FormulaTraits.Line : 0), buffers);
        var notation = new Notation(method.Model);
        method.Breaks.ForEach(test => AddBreak(notation.Of(test)));
        method.Terms.ForEach(AddTerm);
        foreach (Term term in method.Terms.Where(term => TermRules.MayJumpAtRunTime(term, method.Model)))
        {
            RequireContinuous(new ScalarProgram([term.G], Frame).At, method.Model.Placement!.Cut);
        }

        if (!method.IsSingular)
        {
            SetRegular(new JetProgram(method.Formula, Frame).At);
        }

        (string listing, Expr[] numbers) = Generator.Listing.Of(method.Formula);
        SetListing(listing, Array.ConvertAll(numbers, ValueOf));

        LaneProgram[] Programs(Func<Kernel, IEnumerable<(LaneProgram.Sum, Expr)>> outputs)
        {
            LaneProgram[] programs = [.. method.Kernels.Select(kernel => new LaneProgram(outputs(kernel), method.Breaks, Frame))];
            buffers = programs.Aggregate(buffers, (most, program) => Math.Max(most, program.Buffers));
            return programs;
        }
    }

    internal override int HessianBuffers =>
        Buffers + hessians.Value.Aggregate(0, (most, program) => Math.Max(most, program.Buffers)) is <= MostForHessian and var all
            ? all
            : throw new NotSupportedException(
                Invariant($"The formula is too large for its Hessian, which needs more than {MostForHessian} values at once. ")
                + "Write it as several texts, and add them with Decompositions.Sum.");

    public override void Value<T>(Block<T> block, in Site<T> p) => Run(values, block, p);

    public override void Gradient<T>(Block<T> block, in Site<T> p) => Run(gradients, block, p);

    public override void Laplacian<T>(Block<T> block, in Site<T> p) => Run(laplacians, block, p);

    public override void Hessian<T>(Block<T> block, in Site<T> p) => Run(hessians.Value, block, p);

    public override void Sides(in SamplePoint p, Span<double> sides) => this.sides.At(p, sides);

    private static void Run<T>(LaneProgram[] programs, Block<T> block, in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        foreach (LaneProgram program in programs)
        {
            program.Run(block, site);
        }
    }

    private static FormulaTraits TraitsOf(AnalysedMethod method) =>
        Expr.Below(method.Kernels.SelectMany(kernel => kernel.Outputs)).Aggregate(
            (method.HasCut ? FormulaTraits.Cut : 0) | (method.HasFlatBreaks ? 0 : FormulaTraits.CurvedBreaks),
            (traits, node) => traits | node.Op switch
            {
                Op.Theta => FormulaTraits.Theta,
                Op.Phi => FormulaTraits.Phi,
                Op.LocalX or Op.LocalY or Op.LocalZ => FormulaTraits.LocalDirection,
                Op.X or Op.Y or Op.Z => FormulaTraits.Position,
                _ => FormulaTraits.None,
            });

    private double ValueOf(Expr uniform) => ScalarProgram.ValueOf(uniform, Frame);

    private JetFunction? Enclosure(Expr factor) => factor.Is(1) ? null : new JetProgram(factor, Frame).At;

    private void AddTerm(Term term) => AddTerm(
        ValueOf(term.C), ValueOf(term.Gamma), term.K, Enclosure(term.G), Enclosure(term.Chi),
        AnalysedMethod.Reach(term.Chi) is { } reach ? ValueOf(reach) : double.PositiveInfinity, term.KinkOnAxis);
}
