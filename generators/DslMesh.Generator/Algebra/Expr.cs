using System.Runtime.CompilerServices;

namespace DslMesh.Generator;

/// <summary>A node of a <see cref="Graph"/>. Equal expressions are one object, which is what shares subexpressions.</summary>
internal sealed class Expr
{
    public Expr(Graph graph, int id, Op op, double number, Expr[] operands)
    {
        (Graph, Id, Op, Number, Operands) = (graph, id, op, number, operands);
        Dependence = operands.Aggregate(DependenceOf(op), (all, operand) => all | operand.Dependence);
        Grows = !IsUniform && (op is Op.Exp or Op.Sinh or Op.Cosh || operands.Any(operand => operand.Grows));
    }

    public Graph Graph { get; }

    /// <summary>The order of creation: operands come first.</summary>
    public int Id { get; }

    public Op Op { get; }

    public double Number { get; }

    public Expr[] Operands { get; }

    public Dependence Dependence { get; }

    /// <summary>Whether it holds an exponential of the point, and so may overflow in a domain of ordinary size.</summary>
    public bool Grows { get; }

    public bool IsConstant => Op == Op.Constant;

    /// <summary>Whether it is the same at every point.</summary>
    public bool IsUniform => !DependsOn(Dependence.Point);

    public bool IsComparison => Op is Op.Less or Op.LessOrEqual or Op.Equal;

    public bool IsWhole => IsConstant && Number == Math.Floor(Number) && Math.Abs(Number) < int.MaxValue;

    public Expr this[int operand] => Operands[operand];

    public static Expr operator +(Expr a, Expr b) => a.Graph.Add(a, b);

    public static Expr operator +(Expr a, double b) => a + a.Graph.Constant(b);

    public static Expr operator -(Expr a) => -1 * a;

    public static Expr operator -(Expr a, Expr b) => a + -b;

    public static Expr operator -(Expr a, double b) => a + -b;

    public static Expr operator -(double a, Expr b) => -b + a;

    public static Expr operator *(Expr a, Expr b) => a.Graph.Multiply(a, b);

    public static Expr operator *(double a, Expr b) => b.Graph.Constant(a) * b;

    public static Expr operator /(Expr a, Expr b) => a.Graph.Divide(a, b);

    public static Expr operator /(double a, Expr b) => b.Graph.Constant(a) / b;

    public bool Is(double value) => IsConstant && Number == value;

    public bool DependsOn(Dependence any) => (Dependence & any) != 0;

    /// <summary>Whether it depends on the point through nothing else.</summary>
    public bool DependsOnlyOn(Dependence allowed) => !DependsOn(Dependence.Point & ~allowed);

    /// <summary>The function <paramref name="op"/> of this and further arguments.</summary>
    public Expr Apply(Op op, params Expr[] others) => Graph.Make(op, 0, [this, .. others]);

    /// <summary>A power, without the trivial ones.</summary>
    public Expr Raise(Expr exponent) => exponent.Is(0) || Is(1) ? Graph.One : exponent.Is(1) ? this : Apply(Op.Pow, exponent);

    /// <summary>The same operation on other operands, simplified.</summary>
    public Expr With(Func<Expr, Expr> operand) =>
        Operands.Length == 0 ? this : Graph.Make(Op, Number, [.. Operands.Select(operand)]);

    /// <summary>Rebuilds the expression. The rule sees each node once, with the function that rewrites its operands.</summary>
    public Expr Rewrite(Func<Expr, Func<Expr, Expr>, Expr> rule) => Memoize(rule)(this);

    public Expr Substitute(Func<Expr, Expr?> replacement) => Rewrite((node, rewrite) => replacement(node) ?? node.With(rewrite));

    /// <summary>This node and all below it, operands first.</summary>
    public List<Expr> Nodes() => Below([this]);

    /// <summary>
    /// The roots and all nodes below them, operands first, without looking into those for which <paramref name="stop"/> holds.
    /// </summary>
    public static List<Expr> Below(IEnumerable<Expr> roots, Func<Expr, bool>? stop = null)
    {
        var seen = new HashSet<Expr>();
        var pending = new Stack<Expr>(roots);
        while (pending.Count > 0)
        {
            Expr node = pending.Pop();
            if (seen.Add(node) && stop?.Invoke(node) != true)
            {
                Array.ForEach(node.Operands, pending.Push);
            }
        }

        return [.. seen.OrderBy(node => node.Id)];
    }

    /// <summary>
    /// A recursive function of nodes that visits each once: a graph can be exponentially smaller than its tree.
    /// </summary>
    public static Func<Expr, T> Memoize<T>(Func<Expr, Func<Expr, T>, T> rule)
    {
        var known = new Dictionary<Expr, T>();
        return Visit;

        T Visit(Expr node)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return known.TryGetValue(node, out T? result) ? result : known[node] = rule(node, Visit);
        }
    }

    private static Dependence DependenceOf(Op op) => op switch
    {
        Op.Input or Op.FrameAxis => Dependence.Parameters,
        Op.Rho or Op.R or Op.LogR or Op.InverseR or Op.PowerOfR => Dependence.Radius,
        Op.Theta => Dependence.Theta,
        Op.Phi => Dependence.Phi,
        >= Op.Nx and <= Op.LocalZ => Dependence.Direction,
        Op.X or Op.Y or Op.Z => Dependence.Position,
        _ => Dependence.None,
    };
}
