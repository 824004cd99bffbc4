using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>Computes some nodes of a graph at one point, in doubles. It is thread-safe and allocates nothing.</summary>
[SkipLocalsInit]
internal sealed class ScalarProgram
{
    private readonly Step[] steps;
    private readonly int[] results;

    /// <param name="roots">The nodes wanted.</param>
    /// <param name="frame">What <see cref="Op.FrameAxis"/> reads.</param>
    public ScalarProgram(IReadOnlyList<Expr> roots, Frame frame = default)
    {
        List<Expr> nodes = Expr.Below(roots);
        Dictionary<Expr, int> slots = [];
        steps = new Step[nodes.Count];
        foreach (Expr node in nodes)
        {
            steps[slots.Count] = node switch
            {
                { Op: Op.FrameAxis } => new Step(Op.Constant, 0, 0, 0, AxisOf(frame, (int)node.Number)),
                { Op: Op.Pow } when node[1].Is(2) => new Step(Op.Multiply, Slot(node, 0), Slot(node, 0), 0, 0),
                _ => new Step(node.Op, Slot(node, 0), Slot(node, 1), Slot(node, 2), node.Number),
            };
            slots[node] = slots.Count;
        }

        results = [.. roots.Select(root => slots[root])];

        int Slot(Expr node, int operand) => operand < node.Operands.Length ? slots[node[operand]] : 0;
    }

    /// <summary>The value of a node that does not depend on the point.</summary>
    public static double ValueOf(Expr uniform, Frame frame = default) =>
        uniform.IsConstant ? uniform.Number : new ScalarProgram([uniform], frame).At(default(Point));

    /// <summary>The first root, which reads only x, y and z.</summary>
    public double At(Point point) => At(new SamplePoint(point, default, default));

    public double At(SamplePoint point)
    {
        Span<double> values = stackalloc double[steps.Length];
        Run(point, values);
        return values[results[0]];
    }

    public void At(in SamplePoint point, Span<double> roots)
    {
        Span<double> values = stackalloc double[steps.Length];
        Run(point, values);
        for (int i = 0; i < results.Length; i++)
        {
            roots[i] = values[results[i]];
        }
    }

    private static double AxisOf(Frame frame, int index) =>
        (index / 3 == 0 ? frame.Meridian : index / 3 == 1 ? frame.Across : frame.Axis)[index % 3];

    private static double Coordinate(Op op, in SamplePoint p) => op switch
    {
        Op.R => p.R,
        Op.Theta => p.Theta,
        Op.Phi => p.Phi,
        Op.Nx => p.Nx,
        Op.Ny => p.Ny,
        Op.Nz => p.Nz,
        Op.LocalX => p.LocalX,
        Op.LocalY => p.LocalY,
        Op.LocalZ => p.LocalZ,
        _ => throw new InvalidOperationException($"{op} has no value at a point."),
    };

    /// <summary>The generator leaves the first few to run time, since its own runtime lacks them.</summary>
    private static double Function(Op op, double a, double b, double c) => op switch
    {
        Op.Cbrt => Math.Cbrt(a),
        Op.Hypot => double.Hypot(a, b),
        Op.Asinh => Math.Asinh(a),
        Op.Acosh => Math.Acosh(a),
        Op.Atanh => Math.Atanh(a),
        Op.Cutoff => Cutoff.Smooth(a, b, c),
        Op.Less => a < b ? 1 : 0,
        Op.LessOrEqual => a <= b ? 1 : 0,
        Op.Equal => a == b ? 1 : 0,
        Op.Select => a != 0 ? b : c,
        Op.Pow => Math.Pow(a, b),
        Op.Sqrt => Math.Sqrt(a),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Asin => Math.Asin(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Atan2 => Math.Atan2(a, b),
        Op.Sinh => Math.Sinh(a),
        Op.Cosh => Math.Cosh(a),
        Op.Tanh => Math.Tanh(a),
        Op.Abs => Math.Abs(a),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        _ => Arithmetic.Apply(op, [a, b, c]) ?? throw new InvalidOperationException($"{op} has no value at a point."),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(in SamplePoint point, Span<double> values)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Step step = ref steps[i];
            values[i] = step.Op switch
            {
                Op.Constant => step.Number,
                Op.X => point.X,
                Op.Y => point.Y,
                Op.Z => point.Z,
                Op.Add => values[step.A] + values[step.B],
                Op.Multiply => values[step.A] * values[step.B],
                Op.Divide => values[step.A] / values[step.B],
                < Op.Add => Coordinate(step.Op, point),
                _ => Function(step.Op, values[step.A], values[step.B], values[step.C]),
            };
        }
    }

    private readonly record struct Step(Op Op, int A, int B, int C, double Number);
}
