using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>What generated kernels call, besides the functions of <see cref="Lanes"/> and <see cref="Block{T}"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KernelFunctions
{
    // This close to an end of a cutoff's step, its exponential is exactly 0 and its other factors are still finite.
    private const double Margin = 1e-4;

    /// <summary>1/r, and 1 at r = 0, where it multiplies a power of r that is 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Inverse<T>(in Radius<T> r)
        where T : unmanaged, ILanes<T> => 1 / T.Select(r.IsZero, 1, r.Value);

    /// <summary>1/a, and 0 at a = 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Reciprocal<T>(T a)
        where T : unmanaged, ILanes<T> => T.Select(T.Equal(a, 0), 0, 1 / a);

    /// <summary><see cref="DslMesh.Cutoff.Smooth"/> with its first two derivatives. Takes three buffers.</summary>
    [MethodImpl(Lanes.Compiled)]
    public static Span<T> Cutoff<T>(scoped ref Block<T> block, Span<T> r, double inner, double outer, out Span<T> slope, out Span<T> curvature)
        where T : unmanaged, ILanes<T>
    {
        Span<T> result = block.Take();
        slope = block.Take();
        curvature = block.Take();
        double rate = 1 / (outer - inner);
        for (int i = 0; i < result.Length; i++)
        {
            // Both distances are taken from r, so that neither end of the step loses digits.
            T s = (r[i] - inner) * rate, rest = (outer - r[i]) * rate;
            (result[i], slope[i], curvature[i]) = T.All((s <= Margin) | (rest <= Margin)) ? (T.Select(s <= Margin, 1, 0), 0, 0) : Step(s, rest, rate);
        }

        return result;
    }

    /// <summary>χ = 1/(1 + e^w) with w = 1/(1 − s) − 1/s, written in e^(−|w|), which cannot overflow.</summary>
    [MethodImpl(Lanes.Compiled)]
    private static (T, T, T) Step<T>(T s, T rest, double rate)
        where T : unmanaged, ILanes<T>
    {
        T near = 1 / T.Max(s, Margin), far = 1 / T.Max(rest, Margin);
        T small = UsualFunctions.Exp(-T.Abs(far - near)), large = 1 / (1 + small);
        T value = T.Select(far > near, small * large, large), product = small * large * large;
        T slope = (far * far) + (near * near), curvature = 2 * ((far * far * far) - (near * near * near));

        // Adding 0 turns −0 into the 0 that a vector wholly outside the step gets.
        return (value, 0 - (product * slope * rate), (product * (((1 - (2 * value)) * slope * slope) - curvature) * rate * rate) + 0);
    }
}
