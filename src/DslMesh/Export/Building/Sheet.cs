using DslMesh.Generator;

namespace DslMesh;

/// <summary>The graph of all that an export computes from x, y and z, with names for the parts that a reader knows.</summary>
/// <param name="dimension">2 or 3.</param>
/// <param name="namesParts">Whether the language has variables. It then computes both sides of a choice.</param>
internal sealed class Sheet(int dimension, bool namesParts)
{
    /// <summary>The names of the test r &gt; 0, and of the angle.</summary>
    public const string OffCenter = "off_center", Theta = "theta";

    private readonly Dictionary<Expr, string> names = [];

    public Graph Graph { get; } = new();

    public int Dimension => dimension;

    public bool NamesParts => namesParts;

    public IEnumerable<int> Axes => Enumerable.Range(0, dimension);

    /// <summary>Whether a leaf is a coordinate of the point by which the caller names a bank.</summary>
    public static bool IsInside(Expr node) => node is { Op: Op.X or Op.Y or Op.Z, Number: 1 };

    public Expr Coordinate(int axis, bool ofInside = false) => Graph.Leaf(Op.X + axis, ofInside ? 1 : 0);

    public Expr Constant(double value) => Graph.Constant(value);

    public Expr Named(string name, Expr node)
    {
        if (node.Operands.Length > 0)
        {
            names.TryAdd(node, name);
        }

        return node;
    }

    public string? NameOf(Expr node) => names.GetValueOrDefault(node);

    public Expr IfLess(Expr a, Expr b, Expr then, Expr otherwise) => Graph.Select(a.Apply(Op.Less, b), then, otherwise);

    /// <summary>Copies nodes of another graph, and writes out the functions that only the algebra knows.</summary>
    /// <param name="frame">What <see cref="Op.FrameAxis"/> reads.</param>
    /// <param name="own">What stands for a node; null for one to copy.</param>
    public Func<Expr, Expr> Copier(Frame frame, Func<Expr, Expr?> own) => Expr.Memoize<Expr>((node, copy) => node switch
    {
        { IsUniform: true } => Constant(ScalarProgram.ValueOf(node, frame)),
        _ when own(node) is { } replacement => replacement,
        { Op: Op.Cutoff } => Cutoff((int)node.Number, copy(node[0]), copy(node[1]).Number, copy(node[2]).Number),

        // Not every language can write the NaN that marks where a root has no value, but each has that root.
        { Op: Op.Select, Operands: [var isNegative, { IsConstant: true, Number: double.NaN }, var value] } =>
            Graph.Select(copy(isNegative), copy(isNegative[0]).Apply(Op.Sqrt), copy(value)),
        { Op: Op.Reciprocal } => Graph.Select(copy(node[0]).Apply(Op.Equal, Graph.Zero), Graph.Zero, 1 / copy(node[0])),
        { Operands: [], Op: not (Op.X or Op.Y or Op.Z) } => throw new NotSupportedException($"{node.Op} cannot be exported."),
        _ => Graph.Make(node.Op, node.Number, [.. node.Operands.Select(copy)]),
    });

    /// <summary>χ = 1/(1 + e^w) with w = 1/(1 − s) − 1/s, or its first or second derivative. No form cancels.</summary>
    private Expr Cutoff(int order, Expr r, double inner, double outer)
    {
        // Nearer to an end of the step, χ is constant to 280 digits, and e^w would soon overflow.
        const double Margin = 0.0015;
        double rate = 1 / (outer - inner);
        Expr share = Named("share", rate * (r - inner));
        Expr s = namesParts ? Named("s", share.Apply(Op.Max, Constant(Margin)).Apply(Op.Min, Constant(1 - Margin))) : share;
        Expr near = 1 / s, far = 1 / (1 - s), w = Named("w", far - near);
        Expr bell = 0.5 * rate / (w.Apply(Op.Cosh) + 1), slope = Power(far, 2) + Power(near, 2);
        Expr step = order switch
        {
            0 => 1 / (w.Apply(Op.Exp) + 1),
            1 => -bell * slope,
            _ => rate * bell * (((0.5 * w).Apply(Op.Tanh) * Power(slope, 2)) - (2 * (Power(far, 3) - Power(near, 3)))),
        };
        return Named(
            new string('d', order) + "chi",
            IfLess(share, Constant(Margin), Constant(order == 0 ? 1 : 0), IfLess(share, Constant(1 - Margin), step, Graph.Zero)));

        Expr Power(Expr basis, int exponent) => basis.Raise(Constant(exponent));
    }
}
