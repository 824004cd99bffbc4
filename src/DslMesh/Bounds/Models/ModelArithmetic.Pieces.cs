using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// Conditions and selections. The centre chooses the polynomial, and the bounds hold for every piece that the patch may reach.
internal sealed unsafe partial class ModelArithmetic<T>
{
    [MethodImpl(Lanes.Compiled)]
    private static void Decide(JetOperation operation, TaylorModel<T>* a, TaylorModel<T>* b, TaylorModel<T>* result)
    {
        Verdict* p = (Verdict*)a->Terms, q = (Verdict*)b->Terms, verdict = (Verdict*)result->Terms;
        if (operation == JetOperation.Less)
        {
            T gap = b->Terms[0] - a->Terms[0], doubt = Outward.Size(a->ValueError + b->ValueError);
            T always = a->High < b->Low, never = a->Low >= b->High;
            *verdict = new(always, never, always | (gap > doubt), never | (-gap > doubt));
        }
        else
        {
            *verdict = operation == JetOperation.Not ? new(p->Never, p->Always, p->FailsAtCenter, p->HoldsAtCenter)
                : operation == JetOperation.Undecided ? default
                : new(p->Always & q->Always, p->Never | q->Never, p->HoldsAtCenter & q->HoldsAtCenter,
                    p->FailsAtCenter | q->FailsAtCenter);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T Larger(Verdict* verdict, T a, T b) => T.Select(verdict->Always, a, T.Select(verdict->Never, b, T.Max(a, b)));

    [MethodImpl(Lanes.Compiled)]
    private void Select(
        JetOperation operation, TaylorModel<T>* a, TaylorModel<T>* b, TaylorModel<T>* condition, TaylorModel<T>* result)
    {
        var verdict = (Verdict*)condition->Terms;
        T takesA = verdict->HoldsAtCenter, takesB = verdict->FailsAtCenter, gap = 0;
        result->Degree = Math.Max(a->Degree, b->Degree);
        for (int i = 1, countA = Count(a), countB = Count(b); i < Math.Max(countA, countB); i++)
        {
            T first = i < countA ? a->Terms[i] : 0, second = i < countB ? b->Terms[i] : 0;
            result->Terms[i] = T.Select(takesB, second, first);
            gap += T.Abs(first - second);
        }

        for (int n = 1; n <= result->Degree; n++)
        {
            result->Sizes[n] = Larger(verdict, n <= a->Degree ? a->Sizes[n] : 0, n <= b->Degree ? b->Sizes[n] : 0);
        }

        // Where even the centre is undecided, the errors cover the other piece.
        T jump = T.Abs(a->Terms[0] - b->Terms[0]);
        result->Terms[0] = T.Select(takesB, b->Terms[0], a->Terms[0]);
        result->ValueError = (~takesB & a->ValueError) + (~takesA & (b->ValueError + (~takesB & jump)));
        result->SlopeError = (~takesB & a->SlopeError) + (~takesA & (b->SlopeError + (~takesB & gap)));
        SelectRange(operation, a, b, verdict, result);
        Finish(result);
    }

    [MethodImpl(Lanes.Compiled)]
    private static void SelectRange(
        JetOperation operation, TaylorModel<T>* a, TaylorModel<T>* b, Verdict* verdict, TaylorModel<T>* result)
    {
        T low = -Larger(verdict, -a->Low, -b->Low);
        result->Low = operation == JetOperation.Abs ? T.Max(low, 0) : low;
        result->High = operation == JetOperation.Min ? T.Min(a->High, b->High) : Larger(verdict, a->High, b->High);
        result->Flat = (verdict->Always & a->Flat) | (verdict->Never & b->Flat);
        result->Straddles = ~((verdict->Always & ~a->Straddles) | (verdict->Never & ~b->Straddles));
    }

    /// <summary>The masks of a condition, which take the place of a model's first terms.</summary>
    private record struct Verdict(T Always, T Never, T HoldsAtCenter, T FailsAtCenter);
}
