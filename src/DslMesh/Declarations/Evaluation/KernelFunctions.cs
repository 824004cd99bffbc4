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
        Step(r, inner, outer, result, slope, curvature);
        return result;
    }

    /// <summary>A cutoff, or its first or second derivative, at one distance.</summary>
    internal static double CutoffAt(double r, double inner, double outer, int order)
    {
        Span<Lanes64> all = [Math.Clamp(r, inner, outer), 0, 0, 0];
        Step(all[..1], inner, outer, all[1..2], all[2..3], all[3..]);
        return Lanes64.Sum(all[1 + order]);
    }

    /// <summary>
    /// χ = 1/(1 + e^w) with w = 1/(1 − s) − 1/s, written in e^(−|w|), which cannot overflow. Short loops keep the pipelines
    /// fuller than one, and pass their results on in the same buffers.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    private static void Step<T>(Span<T> r, double inner, double outer, Span<T> values, Span<T> slopes, Span<T> curvatures)
        where T : unmanaged, ILanes<T>
    {
        T rate = 1 / (outer - inner), inStep = 0, margin = Margin;
        for (int i = 0; i < values.Length; i++)
        {
            T inside = (r[i] - inner) * rate <= margin;
            inStep |= ~(inside | ((outer - r[i]) * rate <= margin));
            (values[i], slopes[i], curvatures[i]) = (inside & 1, 0, 0);
        }

        if (!T.Any(inStep))
        {
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            // Both distances are taken from r, so that neither end of the step loses digits.
            T s = Clamp((r[i] - inner) * rate), rest = Clamp((outer - r[i]) * rate), both = 1 / (s * rest);
            (slopes[i], curvatures[i]) = (rest * both, s * both);
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = UsualFunctions.Exp(-T.Abs(curvatures[i] - slopes[i]), new(0));
        }

        for (int i = 0; i < values.Length; i++)
        {
            T near = slopes[i], far = curvatures[i], small = values[i], large = 1 / (1 + small);
            T value = T.Select(far > near, small * large, large), product = small * large * large * rate;
            T slope = (far * far) + (near * near), curvature = 2 * ((far * far * far) - (near * near * near));
            values[i] = value;
            slopes[i] = -product * slope;
            curvatures[i] = product * (((1 - (2 * value)) * slope * slope) - curvature) * rate;
        }
    }

    /// <summary>A place in the step, kept off its ends. NaN stays.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Clamp<T>(T s)
        where T : unmanaged, ILanes<T> => T.Select(s < Margin, Margin, T.Select(s > 1, 1, s));
}
