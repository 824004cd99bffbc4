using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// f(a), from the series, doubts and sizes of f and the range of the result. They may count a in a unit of its own, which keeps
// those of a power in range.
internal sealed unsafe partial class ModelArithmetic<T>
{
    /// <summary>The range of the values, which rounding may have put the computed one just outside of.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Lowest(TaylorModel<T>* a) => T.Min(a->Low, a->Terms[0]);

    [MethodImpl(Lanes.Inline)]
    private static T Highest(TaylorModel<T>* a) => T.Max(a->High, a->Terms[0]);

    [MethodImpl(Lanes.Inline)]
    private static void Inherit(TaylorModel<T>* a, TaylorModel<T>* result)
    {
        result->Flat = a->Flat;
        result->Straddles = a->Straddles;
    }

    /// <summary>The sizes follow Faà di Bruno's formula.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Compose(TaylorModel<T>* a, T perUnit, TaylorModel<T>* result)
    {
        ComposeTerms(a, perUnit, result);
        T* inner = scaled, outer = result->Sizes;
        for (int n = 1; n <= a->Degree; n++)
        {
            inner[n] = T.Abs(perUnit) * a->Sizes[n];
        }

        // Horner's scheme, in place from the highest degree down.
        for (int n = result->Degree; n >= 0; n--)
        {
            for (int degree = result->Degree - n; degree > 0; degree--)
            {
                T sum = 0;
                for (int i = Math.Min(degree, a->Degree); i > 0; i--)
                {
                    sum = T.MultiplyAdd(inner[i], outer[degree - i], sum);
                }

                outer[degree] = sum;
            }

            outer[0] = Outward.Size(sizes[n]);
        }

        Finish(result);
    }

    /// <summary>The polynomial and its errors alone.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void ComposeTerms(TaylorModel<T>* a, T perUnit, TaylorModel<T>* result)
    {
        result->Terms[0] = series[0];
        result->ValueError = doubts[0];
        result->Degree = a->Degree == 0 || T.All(result->Flat) ? 0 : order + 1;
        if (result->Degree == 0)
        {
            // Only a step function can vary and have no derivatives, and it says itself that it straddles.
            result->SlopeError = 0;
            return;
        }

        for (int i = 1, count = Count(a); i < count; i++)
        {
            scaled[i] = perUnit * a->Terms[i];
        }

        ProductTable<T> table = Table(1, a->Degree, order);
        T* from = order % 2 == 0 ? result->Terms : partial, to = order % 2 == 0 ? partial : result->Terms;
        T error = T.Abs(perUnit) * a->SlopeError, slope = T.MultiplyAdd(T.Abs(perUnit), a->Slope, error), total = 0;
        error = T.MultiplyAdd((table.MostPairs + 2) * Ulp, slope, error);
        from[0] = series[order];
        for (int n = order; n > 0; n--)
        {
            table.Multiply(scaled, from, to, monomials.Below(order - n + 2));
            to[0] = series[n - 1];
            T* next = from;
            from = to;
            to = next;
            total = T.MultiplyAdd(total + Outward.Size(doubts[n]), slope, n * T.Abs(series[n]) * error);
        }

        result->SlopeError = total;
    }

    /// <summary>
    /// For a function whose sizes bound what goes into its series, and are nowhere far above those at the centre.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    private void DoubtsFromSizes(T shift)
    {
        for (int n = 0; n <= order; n++)
        {
            doubts[n] = T.MultiplyAdd((n + 1) * shift, sizes[n + 1], Outward.FunctionError * sizes[n]);
        }
    }

    /// <summary>A function that only its jets describe, lane by lane.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Other(TaylorModel<T>* a, JetStep step, TaylorModel<T>* result)
    {
        Inherit(a, result);
        ComposeFromJets(a, step, ~(T)0, 1, result);
    }

    /// <summary>Composes, after replacing what is known of the function in some lanes by what its jets say.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void ComposeFromJets(TaylorModel<T>* a, JetStep step, T lanes, T perUnit, TaylorModel<T>* result)
    {
        for (int lane = 0; lane < T.Count && T.Any(lanes); lane++)
        {
            if (Lane.IsSet(&lanes, lane))
            {
                ReadJets(a, step, lane, result);
            }
        }

        Compose(a, T.Select(lanes, 1, perUnit), result);
    }

    private void ReadJets(TaylorModel<T>* a, JetStep step, int lane, TaylorModel<T>* result)
    {
        var range = Interval.Outward(Lane.At(&a->Low, lane), Lane.At(&a->High, lane), 0, 0);
        Interval value = ((Interval)Lane.At(a->Terms, lane) + Interval.Outward(
            -Lane.At(&a->ValueError, lane), Lane.At(&a->ValueError, lane), 0, 0)).Within(range);
        Jet onPatch = On(range, order + 1), atCenter = On(value, order);
        for (int n = 0; n <= order + 1; n++)
        {
            Lane.At(series + n, lane) = atCenter[n].Middle;
            Lane.At(doubts + n, lane) = atCenter[n].Width;
            Lane.At(sizes + n, lane) = onPatch[n].Magnitude;
        }

        (Lane.At(&result->Low, lane), Lane.At(&result->High, lane)) = onPatch.Value;
        if (onPatch.Straddles)
        {
            Lane.Set(&result->Straddles, lane);
        }

        Jet On(Interval argument, int through)
        {
            Jet t = Jet.Variable(Monomials.Of(1, through), 0, argument, 1);
            return step.Function?.Invoke(t) ?? (step.Operation == JetOperation.Log ? Jet.Log(t) : Jet.Pow(t, step.Number.Lower));
        }
    }
}
