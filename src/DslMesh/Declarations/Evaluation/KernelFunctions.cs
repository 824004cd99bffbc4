using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>What generated kernels call, besides the functions of <see cref="Lanes"/> and <see cref="Block{T}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KernelFunctions
{
    // This close to an end of a cutoff's step, its exponential is exactly 0 and its other factors are still finite.
    private const double Margin = 1e-4;

    /// <summary>1/a, and 0 at a = 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Reciprocal<T>(T a)
        where T : unmanaged, ILanes<T> => T.Select(T.Equal(a, 0), 0, 1 / a);

    /// <summary><see cref="DslMesh.Cutoff.Smooth"/> with its first two derivatives. Takes three buffers.</summary>
    [MethodImpl(Lanes.Compiled)]
    public static Span<T> Cutoff<T>(
        scoped ref Block<T> block, Span<T> r, double inner, double outer, out Span<T> slope, out Span<T> curvature)
        where T : unmanaged, ILanes<T>
    {
        Span<T> result = block.Take();
        slope = block.Take();
        curvature = block.Take();
        Step(r, inner, outer, result, slope, curvature, withCurvatures: true);
        return result;
    }

    /// <summary>The same without the second derivative. Takes two buffers.</summary>
    [MethodImpl(Lanes.Compiled)]
    public static Span<T> Cutoff<T>(scoped ref Block<T> block, Span<T> r, double inner, double outer, out Span<T> slope)
        where T : unmanaged, ILanes<T>
    {
        Span<T> result = block.Take();
        slope = block.Take();
        Step(r, inner, outer, result, slope, block.Spare(), withCurvatures: false);
        return result;
    }

    /// <summary>A cutoff, or its first or second derivative, at one distance.</summary>
    internal static double CutoffAt(double r, double inner, double outer, int order)
    {
        Span<Lanes64> all = [Math.Clamp(r, inner, outer), 0, 0, 0];
        Step(all[..1], inner, outer, all[1..2], all[2..3], all[3..], withCurvatures: true);
        return Lanes64.Sum(all[1 + order]);
    }

    /// <summary>
    /// χ = 1/(1 + e^w) with w = 1/(1 − s) − 1/s, written in e^(−|w|), which cannot overflow. Short loops keep the pipelines
    /// fuller than one, and pass their results on in the same buffers.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    private static void Step<T>(
        Span<T> r, double inner, double outer, Span<T> values, Span<T> slopes, Span<T> curvatures, bool withCurvatures)
        where T : unmanaged, ILanes<T>
    {
        r = r[..values.Length];
        slopes = slopes[..values.Length];
        curvatures = curvatures[..values.Length];
        T from = inner, to = outer, rate = 1 / (outer - inner), margin = Margin;
        if (!IsInStep(r, from, to, out bool hasNaN))
        {
            for (int i = 0; i < values.Length; i++)
            {
                (values[i], slopes[i], curvatures[i]) = ((r[i] <= from) & 1, 0, 0);
            }

            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            // Both distances are taken from r, so that neither end of the step loses digits.
            T s = T.MinNative(T.MaxNative((r[i] - from) * rate, margin), 1);
            T rest = T.MinNative(T.MaxNative((to - r[i]) * rate, margin), 1), both = 1 / (s * rest);
            (slopes[i], curvatures[i]) = (rest * both, s * both);
        }

        for (int i = 0; hasNaN && i < values.Length; i++)
        {
            slopes[i] = T.Select(T.Equal(r[i], r[i]), slopes[i], r[i]);
        }

        for (int i = 0; i < values.Length; i++)
        {
            // w is rounded anyway, so its product need not be exact.
            T power = T.Abs(curvatures[i] - slopes[i]) * -UsualFunctions.Log2OfE, whole = T.Round(power);
            values[i] = T.Scale(new Exp2Polynomial<T>(0).At(power - whole), whole);
        }

        for (int i = 0; i < values.Length; i++)
        {
            T near = slopes[i], far = curvatures[i], small = values[i], large = 1 / (1 + small), lesser = small * large;
            T value = T.Select(far > near, lesser, large), product = lesser * large * rate;
            T slope = T.MultiplyAdd(far, far, near * near);
            (values[i], slopes[i]) = (value, -product * slope);
            if (withCurvatures)
            {
                T curvature = 2 * ((far * far * far) - (near * near * near));
                curvatures[i] = product * (((1 - (2 * value)) * slope * slope) - curvature) * rate;
            }
        }
    }

    /// <summary>Whether some distance lies between two others, or may be NaN.</summary>
    [MethodImpl(Lanes.Inline)]
    private static bool IsInStep<T>(Span<T> r, T from, T to, out bool hasNaN)
        where T : unmanaged, ILanes<T>
    {
        T deepest = 0, sum = 0;
        foreach (T own in r)
        {
            (deepest, sum) = (T.MaxNative(deepest, T.MinNative(own - from, to - own)), sum + own);
        }

        hasNaN = !T.All(T.Equal(sum, sum));
        return hasNaN || T.Any(deepest > 0);
    }
}
