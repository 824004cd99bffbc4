using DslMesh.Generator;

namespace DslMesh;

/// <summary>
/// A kernel as a list of instructions, each a loop over a block of points, so that reading an instruction costs little beside
/// running it. This part turns nodes into instructions, and gives each value a buffer for as long as it is needed.
/// </summary>
internal sealed partial class LaneProgram
{
    // What the functions of a block take for their results: three for a cutoff.
    private const int ScratchBuffers = 3, None = -1;

    private readonly Instruction[] instructions;
    private readonly int registers;

    /// <param name="outputs">What to add to which sum of the site.</param>
    /// <param name="breaks">The comparisons that a cell may decide.</param>
    /// <param name="frame">What <see cref="Op.FrameAxis"/> reads.</param>
    public LaneProgram(IEnumerable<(Sum Target, Expr Node)> outputs, List<Expr> breaks, Frame frame)
    {
        ILookup<Expr, Sum> targets = outputs.Where(output => !output.Node.Is(0)).ToLookup(pair => pair.Node, pair => pair.Target);
        List<Expr> nodes = Expr.Below(targets.Select(target => target.Key), stop: node => node.IsUniform);
        nodes.RemoveAll(node => node.IsUniform && !targets.Contains(node));
        ILookup<object, Expr> families = nodes.ToLookup(FamilyOf);
        Dictionary<Expr, int> uses = nodes.SelectMany(Columns).CountBy(column => column).ToDictionary(), held = [];
        Stack<int> free = [];
        List<Instruction> list = [];
        int taken = 0;
        foreach (Expr node in nodes)
        {
            Expr[] columns = Columns(node);
            if (!held.ContainsKey(node))
            {
                Array.ForEach(Array.FindAll(columns, column => !held.ContainsKey(column)), column => Emit(column, []));
                Emit(node, columns);
            }

            list.AddRange(targets[node].Select(target => new Instruction(Op.Input, None, held[node], B: (int)target)));
            Array.ForEach(columns, column => uses[column]--);
            foreach (Expr done in columns.Append(node).Distinct().Where(value => uses.GetValueOrDefault(value) == 0))
            {
                free.Push(held[done]);
            }
        }

        (instructions, registers) = ([.. list], taken);

        void Emit(Expr node, Expr[] columns)
        {
            if (held.ContainsKey(node))
            {
                return;
            }

            int[] results = [None, None, None], from = [.. columns.Select(column => held[column]), None, None, None];
            foreach (Expr member in node.IsUniform ? [node] : families[FamilyOf(node)])
            {
                results[PlaceInFamily(member)] = held[member] = free.Count > 0 ? free.Pop() : taken++;
            }

            (double first, double second) = Numbers(node, frame);
            list.Add(new Instruction(
                node.IsUniform ? Op.Constant : node.Op, results[0], from[0], from[1],
                    node.IsComparison ? breaks.IndexOf(node) : from[2],
                first, second, results[1], results[2]));
        }
    }

    /// <summary>The sums of a site.</summary>
    public enum Sum
    {
        Value,
        Gx,
        Gy,
        Gz,

        /// <summary>The first entry of the Hessian; the others follow.</summary>
        Hessian,
    }

    /// <summary>The most buffers that it takes from a block.</summary>
    public int Buffers => registers + ScratchBuffers;

    /// <summary>One call gives a sine with its cosine, and a cutoff with its derivatives.</summary>
    private static object FamilyOf(Expr node) => node.IsUniform ? node : node.Op switch
    {
        Op.Sin or Op.Cos => (Op.Sin, node[0]),
        Op.Cutoff => (node[0], node[1], node[2]),
        _ => node,
    };

    private static int PlaceInFamily(Expr node) => node.IsUniform ? 0 : node.Op switch
    {
        Op.Cos => 1,
        Op.Cutoff => (int)node.Number,
        _ => 0,
    };

    /// <summary>The operands that an instruction reads from buffers. The others are among its <see cref="Numbers"/>.</summary>
    private static Expr[] Columns(Expr node) => node.IsUniform ? [] : node.Op switch
    {
        Op.PowerOfR => [],
        Op.Multiply when node[0].IsUniform => [node[1]],
        Op.Add when node[1].IsUniform => [node[0]],
        Op.Sin or Op.Cos => [node.Graph.Split(node[0]).Core],
        Op.Cutoff => [node[0]],
        _ => node.Operands,
    };

    private static (double, double) Numbers(Expr node, Frame frame)
    {
        return node switch
        {
            { IsUniform: true, IsComparison: true } => (BitConverter.Int64BitsToDouble(-(long)Value(node)), 0),
            { IsUniform: true } => (Value(node), 0),
            { Op: Op.PowerOfR or Op.Multiply } when node[0].IsUniform => (Value(node[0]), 0),
            { Op: Op.Add } when node[1].IsUniform => (Value(node[1]), 0),
            { Op: Op.Sin or Op.Cos } => (Value(node.Graph.Split(node[0]).Factor), 0),
            { Op: Op.Cutoff } => (Value(node[1]), Value(node[2])),
            _ => (0, 0),
        };

        double Value(Expr uniform) => ScalarProgram.ValueOf(uniform, frame);
    }

    /// <summary>
    /// Result = Op(A, B, C), each a buffer or <see cref="None"/>. For a comparison, C is its position among the breaks.
    /// <see cref="Op.Input"/> adds A to the <see cref="Sum"/> B.
    /// </summary>
    private readonly record struct Instruction(
        Op Op, int Result, int A, int B, int C = None, double Number = 0, double OtherNumber = 0, int Second = None,
        int Third = None);
}
