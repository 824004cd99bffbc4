using DslMesh.CompilerServices;
using DslMesh.Generator;
using static DslMesh.WideNumber;

namespace DslMesh;

/// <summary>
/// The kernels of one formula for one quantity, at one point, on numbers that cannot overflow. It is thread-safe.
/// </summary>
internal sealed class WideProgram
{
    // Stands for a 0 that a derivative divides by, so that 0/0 and 0·∞ come out as their limits, as at the foot of e^(−1/x²).
    private static readonly WideNumber NearlyZero = new(1, -1e6);

    private readonly (Expr Node, int[] Operands)[] steps;
    private readonly int[] results;
    private readonly int value;
    private readonly Frame frame;

    private WideProgram(AnalysedMethod method, Quantity quantity, Frame frame)
    {
        Expr Sum(Func<Kernel, Expr> part) => method.Formula.Graph.Sum(method.Kernels.Select(part));
        Expr sum = Sum(kernel => kernel.Value);
        Expr[] roots = quantity switch
        {
            Quantity.Value => [sum],
            Quantity.Gradient => [sum, .. Enumerable.Range(0, method.Dimension).Select(i => Sum(kernel => kernel.Gradient[i]))],
            Quantity.Laplacian => [Sum(kernel => kernel.Laplacian)],
            _ => [.. Kernel.Entries(method.Dimension).Select((_, i) => Sum(kernel => kernel.Hessian[i]))],
        };
        List<Expr> nodes = Expr.Below([sum, .. roots]);
        Dictionary<Expr, int> slots = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        steps = [.. nodes.Select(node => (node, Array.ConvertAll(node.Operands, operand => slots[operand])))];
        (results, value, this.frame) = (Array.ConvertAll(roots, root => slots[root]), slots[sum], frame);
    }

    /// <summary>Null for a formula that does not carry its listing.</summary>
    public static WideProgram? Of(Formula formula, Quantity quantity)
    {
        try
        {
            return Analysis.Of(formula) is { } method ? new WideProgram(method, quantity, formula.Frame) : null;
        }
        catch (Exception error) when (error is FormulaException or InsufficientExecutionStackException)
        {
            // The result stays infinite or NaN, which the caller reports.
            return null;
        }
    }

    /// <summary>Replaces the results that are not finite, unless the formula itself has no finite value at the point.</summary>
    /// <param name="coordinate">Gives each coordinate of the point.</param>
    /// <param name="sums">The value and then the gradient; or the Laplacian; or the entries of the Hessian.</param>
    public void Repair(Func<Op, double> coordinate, Span<double> sums)
    {
        var values = new WideNumber[steps.Length];
        Run(coordinate, values, zero: 0);
        if (!double.IsFinite(values[value].Value))
        {
            return;
        }

        if (results.Any(result => !double.IsFinite(values[result].Mantissa)))
        {
            Run(coordinate, values, NearlyZero);
        }

        for (int i = 0; i < results.Length; i++)
        {
            sums[i] = double.IsFinite(sums[i]) ? sums[i] : values[results[i]].Value;
        }
    }

    private static WideNumber Function(Op op, WideNumber a) => op switch
    {
        Op.Sqrt => Pow(a, 0.5),
        Op.Cbrt => (a.Mantissa < 0 ? -1 : 1) * Pow(Abs(a), 1.0 / 3),
        Op.Exp => Exp(a),
        Op.Abs => Abs(a),
        Op.Reciprocal => a.Mantissa == 0 ? 0 : 1 / a,
        Op.Sin or Op.Tan or Op.Asin or Op.Atan or Op.Sinh or Op.Tanh or Op.Asinh or Op.Atanh when a.IsTiny => a,
        Op.Sinh or Op.Cosh when Math.Abs(a.Value) > 700 => (op == Op.Sinh && a.Mantissa < 0 ? -0.5 : 0.5) * Exp(Abs(a)),
        Op.Asinh when a.IsHuge => Math.Sign(a.Mantissa) * Log(2 * Abs(a)),
        Op.Acosh when a.IsHuge => Log(2 * a),
        Op.Asinh => Math.Asinh(a.Value),
        Op.Acosh => Math.Acosh(a.Value),
        Op.Atanh => Math.Atanh(a.Value),
        _ => Arithmetic.Apply(op, [a.Value])!.Value,
    };

    private static WideNumber Function(Op op, WideNumber a, WideNumber b)
    {
        (double left, double right) = InProportion(a, b);
        return op switch
        {
            Op.Hypot => Pow((a * a) + (b * b), 0.5),
            Op.Min => left < right || double.IsNaN(left) ? a : b,
            Op.Max => left > right || double.IsNaN(left) ? a : b,
            _ => Arithmetic.Apply(op, [left, right])!.Value,
        };
    }

    private void Run(Func<Op, double> coordinate, WideNumber[] values, WideNumber zero)
    {
        double r = coordinate(Op.R);
        for (int i = 0; i < steps.Length; i++)
        {
            (Expr node, int[] operands) = steps[i];
            WideNumber a = operands.Length > 0 ? values[operands[0]] : 0, b = operands.Length > 1 ? values[operands[1]] : 0;
            values[i] = node.Op switch
            {
                Op.Constant => node.Number,
                Op.FrameAxis =>
                    (node.Number < 3 ? frame.Meridian : node.Number < 6 ? frame.Across : frame.Axis)[(int)node.Number % 3],
                Op.LogR => Log(r == 0 ? NearlyZero : r),
                Op.InverseR => r == 0 ? 1 : 1 / (WideNumber)r,
                Op.PowerOfR => Pow(r, a.Value),
                < Op.Add => coordinate(node.Op),
                Op.Add => a + b,
                Op.Multiply => a * b,
                Op.Divide => a / Nonzero(b),
                Op.Log => Log(Nonzero(a)),
                Op.Pow => Pow(b.Mantissa < 0 ? Nonzero(a) : a, b.Value),
                Op.Select => a.Mantissa != 0 ? b : values[operands[2]],
                Op.Cutoff => KernelFunctions.CutoffAt(a.Value, b.Value, values[operands[2]].Value, order: (int)node.Number),
                _ => operands.Length == 1 ? Function(node.Op, a) : Function(node.Op, a, b),
            };
        }

        WideNumber Nonzero(WideNumber number) => number.Mantissa == 0 && zero.Mantissa != 0 ? zero : number;
    }
}
