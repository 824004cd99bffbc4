using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

internal sealed partial class LaneProgram
{
    /// <summary>Adds the outputs to the sums of the site. It is thread-safe and allocates nothing.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Run<T>(Block<T> block, in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        var memory = new Registers<T>(ref block, registers);
        foreach (ref readonly Instruction step in instructions.AsSpan())
        {
            Span<T> result = memory[step.Result], a = memory[step.A];
            switch (step.Op)
            {
                case Op.Constant:
                    result.Fill(step.Number);
                    break;
                case Op.Input:
                    Span<T> sum = step.B < (int)Sum.Hessian
                        ? SumOf(site, (Sum)step.B)
                        : block.Part(site.Value, step.B - (int)Sum.Hessian);
                    Combine(Op.Add, sum, a, sum);
                    break;
                case Op.Add or Op.Multiply when step.B == None:
                    Affine(a, step.Op == Op.Add ? 1 : step.Number, step.Op == Op.Add ? step.Number : 0, result);
                    break;
                case Op.Add or Op.Multiply or Op.Divide:
                    Combine(step.Op, a, memory[step.B], result);
                    break;
                case Op.Less or Op.LessOrEqual or Op.Equal:
                    Compare(step.Op, a, memory[step.B], step.C == None ? 0 : site.Bias(step.C), result);
                    break;
                case Op.Select:
                    Choose(a, memory[step.B], memory[step.C], result);
                    break;
                case < Op.Add or Op.LogR or Op.InverseR:
                    Load(step.Op, site, result);
                    break;
                default:
                    Call(step, block, site, memory);
                    break;
            }
        }
    }

    private static Span<T> SumOf<T>(scoped in Site<T> site, Sum sum)
        where T : unmanaged, ILanes<T> => sum switch
        {
            Sum.Value => site.Value,
            Sum.Gx => site.Gx,
            Sum.Gy => site.Gy,
            _ => site.Gz,
        };

    [MethodImpl(Lanes.Compiled)]
    private static void Affine<T>(Span<T> a, double factor, double addend, Span<T> result)
        where T : unmanaged, ILanes<T>
    {
        (T scale, T shift) = (factor, addend);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = (a[i] * scale) + shift;
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private static void Combine<T>(Op op, Span<T> a, Span<T> b, Span<T> result)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = op == Op.Multiply ? a[i] * b[i] : op == Op.Add ? a[i] + b[i] : a[i] / b[i];
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private static void Compare<T>(Op op, Span<T> a, Span<T> b, double bias, Span<T> result)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = op == Op.Less ? a[i] < b[i] + bias : op == Op.Equal ? T.Equal(a[i], b[i]) : a[i] <= b[i] + bias;
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private static void Choose<T>(Span<T> mask, Span<T> whereSet, Span<T> whereClear, Span<T> result)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = T.Select(mask[i], whereSet[i], whereClear[i]);
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private static void Load<T>(Op op, in Site<T> site, Span<T> result)
        where T : unmanaged, ILanes<T>
    {
        Span<Radius<T>> r = site.R;
        Span<T> column = op switch
        {
            Op.R or Op.LogR or Op.InverseR => default,
            Op.Theta => site.Theta,
            Op.Phi => site.Phi,
            Op.X => site.X,
            Op.Y => site.Y,
            Op.Z => site.Z,
            Op.Nx => site.Dx,
            Op.Ny => site.Dy,
            Op.Nz => site.Dz,
            Op.LocalX => site.LocalXs,
            Op.LocalY => site.LocalYs,
            Op.LocalZ => site.LocalZs,
            _ => throw new InvalidOperationException("A kernel reads a coordinate that the site does not have."),
        };
        if (op is Op.Theta or Op.Phi or Op.X or Op.Y or Op.Z)
        {
            column.CopyTo(result);
            return;
        }

        for (int i = 0; i < result.Length; i++)
        {
            result[i] = !column.IsEmpty ? column[i] * r[i].Inverse
                : op == Op.R ? r[i].Value
                : op == Op.LogR ? r[i].Log
                : r[i].Inverse;
        }
    }

    /// <summary>The block is a copy, so what its functions take is free again afterwards.</summary>
    [MethodImpl(Lanes.Compiled)]
    private static void Call<T>(in Instruction step, Block<T> block, in Site<T> site, Registers<T> memory)
        where T : unmanaged, ILanes<T>
    {
        Span<T> result = memory[step.Result], a = memory[step.A], b = memory[step.B], second = memory[step.Second];
        switch (step.Op)
        {
            case Op.PowerOfR:
                block.Pow(site.R, step.Number).CopyTo(result);
                break;
            case Op.Exp:
                block.Exp(a).CopyTo(result);
                break;
            case Op.Log:
                block.Log(a).CopyTo(result);
                break;
            case Op.Atan2:
                block.Atan2(a, b).CopyTo(result);
                break;
            case Op.Sin or Op.Cos:
                Span<(T Sin, T Cos)> waves = block.SinCos(a, step.Number);
                for (int i = 0; i < result.Length; i++)
                {
                    result[i] = waves[i].Sin;
                }

                for (int i = 0; i < second.Length; i++)
                {
                    second[i] = waves[i].Cos;
                }

                break;
            case Op.Cutoff:
                Span<T> third = memory[step.Third];
                KernelFunctions.Cutoff(ref block, a, step.Number, step.OtherNumber, out Span<T> slope, out Span<T> curvature)
                    [..result.Length].CopyTo(result);
                slope[..second.Length].CopyTo(second);
                curvature[..third.Length].CopyTo(third);
                break;
            default:
                Func<T, T, T> function = LaneFunctions<T>.Of(step.Op);
                for (int i = 0; i < result.Length; i++)
                {
                    result[i] = function(a[i], b.IsEmpty ? default : b[i]);
                }

                break;
        }
    }

    /// <summary>The functions that a block has no loop for. The JIT compiles only those that a formula calls.</summary>
    private static class LaneFunctions<T>
        where T : unmanaged, ILanes<T>
    {
        public static Func<T, T, T> Of(Op op) => op switch
        {
            Op.Sqrt => (a, _) => T.Sqrt(a),
            Op.Abs => (a, _) => T.Abs(a),
            Op.Min => (a, b) => T.Min(a, b),
            Op.Max => (a, b) => T.Max(a, b),
            Op.Reciprocal => (a, _) => KernelFunctions.Reciprocal(a),
            Op.Pow => (a, b) => Lanes.Pow(a, b),
            Op.Hypot => (a, b) => Lanes.Hypot(a, b),
            Op.Cbrt => (a, _) => Lanes.Cbrt(a),
            Op.Tan => (a, _) => Lanes.Tan(a),
            Op.Asin => (a, _) => Lanes.Asin(a),
            Op.Acos => (a, _) => Lanes.Acos(a),
            Op.Atan => (a, _) => Lanes.Atan(a),
            Op.Sinh => (a, _) => Lanes.Sinh(a),
            Op.Cosh => (a, _) => Lanes.Cosh(a),
            Op.Tanh => (a, _) => Lanes.Tanh(a),
            Op.Asinh => (a, _) => Lanes.Asinh(a),
            Op.Acosh => (a, _) => Lanes.Acosh(a),
            Op.Atanh => (a, _) => Lanes.Atanh(a),
            _ => throw new InvalidOperationException($"{op} has no vector code."),
        };
    }

    /// <summary>Buffers of a block, by number.</summary>
    private readonly ref struct Registers<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Span<T> all;
        private readonly int length;

        [MethodImpl(Lanes.Inline)]
        public Registers(scoped ref Block<T> block, int count)
        {
            length = block.Length;
            for (int i = 0; i < count; i++)
            {
                Span<T> buffer = block.Take();
                all = MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(i == 0 ? buffer : all), (i + 1) * length);
                Debug.Assert(all[(i * length)..] == buffer, "A block hands out its buffers one after the other.");
            }
        }

        /// <summary>Empty for <see cref="None"/>.</summary>
        public Span<T> this[int register]
        {
            [MethodImpl(Lanes.Inline)]
            get => register == None ? default : all.Slice(register * length, length);
        }
    }
}
