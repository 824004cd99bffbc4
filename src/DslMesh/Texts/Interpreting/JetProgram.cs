using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>Encloses a node and its derivatives, by the calls of <see cref="Jet"/> that generated code would make.</summary>
internal sealed class JetProgram
{
    private readonly (Op Op, int[] Operands, double? Uniform)[] steps;

    public JetProgram(Expr root, Frame frame)
    {
        List<Expr> nodes = Expr.Below([root], stop: node => node.IsUniform);
        Dictionary<Expr, int> slots = Enumerable.Range(0, nodes.Count).ToDictionary(i => nodes[i]);
        steps =
        [
            .. nodes.Select(node => node.IsUniform
                ? (Op.Constant, [], ScalarProgram.ValueOf(node, frame))
                : (node.Op, Array.ConvertAll(node.Operands, operand => slots[operand]), (double?)null)),
        ];
    }

    public Jet At(JetPoint p)
    {
        var values = new Jet[steps.Length];
        var conditions = new JetCondition[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            (Op op, int[] operands, double? uniform) = steps[i];
            if (uniform is { } number)
            {
                (values[i], conditions[i]) = (number, number != 0);
            }
            else if (op is Op.Less or Op.LessOrEqual or Op.Equal)
            {
                (Jet a, Jet b) = (values[operands[0]], values[operands[1]]);
                conditions[i] = op == Op.Less ? a < b : op == Op.LessOrEqual ? a <= b : Jet.Equal(a, b);
            }
            else
            {
                values[i] = operands switch
                {
                    [] => Coordinate(op, p),
                    [var a] => Unary(op, values[a]),
                    [var a, var b] when op == Op.Multiply && steps[a].Uniform == -1 => -values[b],
                    [var a, var b] when op == Op.Pow && steps[b].Uniform is { } exponent => Jet.Pow(values[a], exponent),
                    [var a, var b] => Binary(op, values[a], values[b]),
                    _ when op == Op.Select => Jet.Select(conditions[operands[0]], values[operands[1]], values[operands[2]]),
                    _ => Jet.Cutoff(values[operands[0]], steps[operands[1]].Uniform!.Value, steps[operands[2]].Uniform!.Value),
                };
            }
        }

        return values[^1];
    }

    private static Jet Coordinate(Op op, JetPoint p) => op switch
    {
        Op.R => p.R,
        Op.LogR => p.LogR,
        Op.Theta => p.Theta,
        Op.Phi => p.Phi,
        Op.Nx => p.Nx,
        Op.Ny => p.Ny,
        Op.Nz => p.Nz,
        Op.LocalX => p.LocalX,
        Op.LocalY => p.LocalY,
        Op.LocalZ => p.LocalZ,
        Op.X => p.X,
        Op.Y => p.Y,
        Op.Z => p.Z,
        _ => throw NoEnclosure(op),
    };

    private static Jet Unary(Op op, Jet a) => op switch
    {
        Op.Sqrt => Jet.Sqrt(a),
        Op.Cbrt => Jet.Cbrt(a),
        Op.Exp => Jet.Exp(a),
        Op.Log => Jet.Log(a),
        Op.Sin => Jet.Sin(a),
        Op.Cos => Jet.Cos(a),
        Op.Tan => Jet.Tan(a),
        Op.Asin => Jet.Asin(a),
        Op.Acos => Jet.Acos(a),
        Op.Atan => Jet.Atan(a),
        Op.Sinh => Jet.Sinh(a),
        Op.Cosh => Jet.Cosh(a),
        Op.Tanh => Jet.Tanh(a),
        Op.Asinh => Jet.Asinh(a),
        Op.Acosh => Jet.Acosh(a),
        Op.Atanh => Jet.Atanh(a),
        Op.Abs => Jet.Abs(a),
        _ => throw NoEnclosure(op),
    };

    private static Jet Binary(Op op, Jet a, Jet b) => op switch
    {
        Op.Add => a + b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Pow => Jet.Pow(a, b),
        Op.Hypot => Jet.Hypot(a, b),
        Op.Atan2 => Jet.Atan2(a, b),
        Op.Min => Jet.Min(a, b),
        Op.Max => Jet.Max(a, b),
        _ => throw NoEnclosure(op),
    };

    private static InvalidOperationException NoEnclosure(Op op) => new($"{op} has no enclosure.");
}
