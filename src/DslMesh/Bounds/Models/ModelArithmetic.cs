using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Runs a part of u on the Taylor models of some patches. One to a thread. This part adds and multiplies.</summary>
internal sealed unsafe partial class ModelArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    private const double Ulp = Interval.Ulp;

    private readonly LaneArena<T> arena = new();
    private readonly PatchLanes<T> patches;
    private readonly Monomials monomials;
    private readonly int order, dimension;
    private readonly TaylorModel<T>*[] registers;
    private readonly ProductTable<T>?[] tables;
    private readonly double[] logarithm;
    private readonly Bearing<T> fromCenter, fromAxis;
    private readonly TaylorModel<T>* square;

    // Of a function of one variable: its series at the centre, the errors of that, and its sizes on the patch.
    private readonly T* series, doubts, sizes;
    private readonly T* scaled, partial, other;
    private TermFrame frame;

    public ModelArithmetic(PatchLanes<T> patches, Monomials monomials, int registerCount)
    {
        (this.patches, this.monomials, order, dimension) = (patches, monomials, monomials.Order, monomials.Variables);
        (tables, registers) = (new ProductTable<T>?[2 * (order + 1) * (order + 1)], new TaylorModel<T>*[registerCount]);
        (fromCenter, fromAxis, frame) = (new(patches), new(patches), TermFrame.Global(dimension));
        logarithm = LogarithmOfSum(monomials);
        for (int i = 0; i < registerCount; i++)
        {
            registers[i] = TaylorModel<T>.New(arena, monomials);
        }

        square = TaylorModel<T>.New(arena, monomials);
        series = arena.Take(order + 2);
        doubts = arena.Take(order + 2);
        sizes = arena.Take(order + 2);
        scaled = arena.Take(monomials.Count);
        partial = arena.Take(monomials.Count);
        other = arena.Take(monomials.Count);
    }

    /// <summary>The model of a part, until the next call. The patches are measured from its centre.</summary>
    [MethodImpl(Lanes.Compiled)]
    public ref readonly TaylorModel<T> Run(BoundedPart part)
    {
        Debug.Assert(part.Program.RegisterCount <= registers.Length && order >= 2);
        (frame, fromCenter.IsKnown, fromAxis.IsKnown) = (part.Frame, false, false);
        TaylorModel<T>* result = null;
        foreach (ModelProgram.Instruction instruction in part.Program.Instructions)
        {
            result = registers[instruction.Target];
            TaylorModel<T>* a = registers[instruction.A], b = registers[instruction.B], c = registers[instruction.C];
            JetStep step = instruction.Step;
            switch (step.Operation)
            {
                case JetOperation.Constant: Constant(step.Number, result); break;
                case JetOperation.Coordinate or JetOperation.Offset: Linear(step, result); break;
                case JetOperation.Radius: Radius(FromCenter, instruction, result); break;
                case JetOperation.AxialRadius: Radius(FromAxis, instruction, result); break;
                case JetOperation.LogRadius: LogRadius(result); break;
                case JetOperation.Azimuth: Azimuth(result); break;
                case JetOperation.Direction: Direction(a, b, instruction.Sizes, result); break;
                case JetOperation.Sum: Sum(a, b, result); break;
                case JetOperation.Product: Product(a, b, result); break;
                case JetOperation.Power: Power(a, instruction, result); break;
                case JetOperation.Exp: Exp(a, result); break;
                case JetOperation.Log: Log(a, step, result); break;
                case JetOperation.Sin or JetOperation.Cos: Wave(a, step.Operation == JetOperation.Cos, result); break;
                case JetOperation.Atan: Atan(a, result); break;
                case JetOperation.Tanh: Tanh(a, result); break;
                case JetOperation.Cutoff: Cutoff(a, result); break;
                case JetOperation.Other: Other(a, step, result); break;
                case JetOperation.Select or JetOperation.Abs or JetOperation.Min: Select(step.Operation, a, b, c, result); break;
                default: Decide(step.Operation, a, b, result); break;
            }
        }

        return ref *result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static void Constant(Interval value, TaylorModel<T>* result)
    {
        result->Terms[0] = value.Width == 0 ? value.Lower : value.Middle;
        result->Low = value.Lower;
        result->High = value.Upper;
        result->ValueError = value.Width;
        result->Slope = result->SlopeError = result->Straddles = 0;
        result->Flat = ~(T)0;
        result->Degree = 0;
    }

    /// <summary>The number of stored terms of a model.</summary>
    [MethodImpl(Lanes.Inline)]
    private int Count(TaylorModel<T>* model) => monomials.Below(model->Degree + 1);

    [MethodImpl(Lanes.Inline)]
    private ProductTable<T> Table(int firstA, int degreeA, int degreeB)
    {
        (degreeA, degreeB) = (Math.Min(degreeA, order), Math.Min(degreeB, order));
        return tables[(2 * ((degreeA * (order + 1)) + degreeB)) + firstA] ??= new(monomials, firstA, degreeA, degreeB);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Sum(TaylorModel<T>* a, TaylorModel<T>* b, TaylorModel<T>* result)
    {
        TaylorModel<T>* longer = a->Degree >= b->Degree ? a : b, shorter = longer == a ? b : a;
        result->Degree = longer->Degree;
        for (int i = 0, both = Count(shorter), count = Count(longer); i < count; i++)
        {
            result->Terms[i] = i < both ? longer->Terms[i] + shorter->Terms[i] : longer->Terms[i];
        }

        for (int n = 1; n <= longer->Degree; n++)
        {
            result->Sizes[n] = n <= shorter->Degree ? longer->Sizes[n] + shorter->Sizes[n] : longer->Sizes[n];
        }

        result->Low = Outward.Below(a->Low + b->Low);
        result->High = Outward.Above(a->High + b->High);
        result->ValueError = a->ValueError + b->ValueError + (Ulp * T.Abs(result->Terms[0]));
        result->SlopeError = a->SlopeError + b->SlopeError + (Ulp * (a->Slope + b->Slope));
        result->Flat = a->Flat & b->Flat;
        result->Straddles = a->Straddles | b->Straddles;
        Finish(result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Product(TaylorModel<T>* a, TaylorModel<T>* b, TaylorModel<T>* result)
    {
        result->Degree = Math.Min(order + 1, a->Degree + b->Degree);
        ProductTable<T> table = Table(0, a->Degree, b->Degree);
        table.Multiply(a->Terms, b->Terms, result->Terms, Count(result));
        a->Sizes[0] = T.Max(-a->Low, a->High);
        b->Sizes[0] = T.Max(-b->Low, b->High);
        for (int n = 1; n <= result->Degree; n++)
        {
            T sum = 0;
            for (int i = Math.Max(0, n - b->Degree), last = Math.Min(n, a->Degree); i <= last; i++)
            {
                sum = T.MultiplyAdd(a->Sizes[i], b->Sizes[n - i], sum);
            }

            result->Sizes[n] = sum;
        }

        T valueA = T.Abs(a->Terms[0]), valueB = T.Abs(b->Terms[0]), mostA = valueA + a->ValueError;
        T slopeA = a->Slope + a->SlopeError, errorB = b->ValueError + b->SlopeError;
        result->ValueError = (mostA * b->ValueError) + (valueB * a->ValueError) + (Ulp * (valueA * valueB));
        result->SlopeError = (mostA * b->SlopeError) + (slopeA * errorB) + (a->ValueError * b->Slope)
            + (a->SlopeError * (valueB + b->Slope))
            + (table.MostPairs * Ulp * ((valueA * b->Slope) + (a->Slope * (valueB + b->Slope))));
        ProductRange(a, b, result);
        Finish(result);
    }

    /// <summary>An exact zero stays exact, even beside a factor that has no bounds.</summary>
    [MethodImpl(Lanes.Compiled)]
    private static void ProductRange(TaylorModel<T>* a, TaylorModel<T>* b, TaylorModel<T>* result)
    {
        T p = a->Low * b->Low, q = a->Low * b->High, r = a->High * b->Low, s = a->High * b->High, zero = a->Zero | b->Zero;
        T low = Outward.Below(T.Min(T.Min(p, q), T.Min(r, s)));
        result->Low = ~zero & (a == b ? T.Max(low, 0) : low);
        result->High = ~zero & Outward.Above(T.Max(T.Max(p, q), T.Max(r, s)));
        result->Terms[0] &= ~zero;
        result->ValueError &= ~zero;
        result->Flat = (a->Flat & b->Flat) | zero;
        result->Straddles = ~zero & (a->Straddles | b->Straddles);
    }

    /// <summary>Rounds the bounds up, sums the slope, and clears the lanes that are flat.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Finish(TaylorModel<T>* model)
    {
        T varies = ~model->Flat, slope = 0;
        T* term = model->Terms + 1, end = model->Terms + Count(model);
        for (; T.Any(model->Flat) && term < end; term++)
        {
            slope += T.Abs(*term &= varies);
        }

        for (; term + 2 < end; term += 3)
        {
            slope += T.Abs(term[0]) + T.Abs(term[1]) + T.Abs(term[2]);
        }

        for (; term < end; term++)
        {
            slope += T.Abs(*term);
        }

        for (int n = 1; n <= model->Degree; n++)
        {
            model->Sizes[n] = varies & Outward.Size(model->Sizes[n]);
        }

        model->Slope = slope;
        model->SlopeError = varies & Outward.Size(model->SlopeError);
        model->ValueError = Outward.Size(model->ValueError);
    }
}
