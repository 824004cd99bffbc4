using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// A function on one patch in each lane: its Taylor polynomial at the centre in plain doubles, how far rounding has moved that,
/// and bounds on its values and derivatives on the whole patch. Where nothing is known, a bound is +∞ or NaN.
/// </summary>
internal unsafe struct TaylorModel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The ends of the range of the values.</summary>
    public T Low, High;

    /// <summary>A bound on the error of the constant term.</summary>
    public T ValueError;

    /// <summary>The sum of the sizes of the other terms' coefficients, and a bound on the sum of their errors.</summary>
    public T Slope, SlopeError;

    /// <summary>The mask of the lanes in which the function is constant.</summary>
    public T Flat;

    /// <summary>The mask of the lanes that may reach into several pieces of the formula.</summary>
    public T Straddles;

    /// <summary>
    /// The coefficients. The variables are the patch's barycentric coordinates 1 to d, less those of its centre.
    /// </summary>
    public T* Terms;

    /// <summary>
    /// From n = 1, a bound on the n-th Taylor coefficient along any line through any point of the patch, with its radius as the
    /// unit of length. By a theorem of Banach, that bounds the mixed derivatives too.
    /// </summary>
    public T* Sizes;

    /// <summary>Terms and sizes above this degree are 0, and are not stored. It is at most the order plus 1.</summary>
    public int Degree;

    /// <summary>The mask of the lanes in which the function is exactly 0.</summary>
    public readonly T Zero
    {
        [MethodImpl(Lanes.Inline)]
        get => Flat & T.Equal(Low, 0) & T.Equal(High, 0);
    }

    /// <summary>The coefficient of a monomial whose degree is at most <see cref="Degree"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public readonly T Term(int monomial) => Terms[monomial];

    [MethodImpl(Lanes.Inline)]
    public readonly T Size(int n) => n <= Degree ? Sizes[n] : 0;

    public static TaylorModel<T>* New(LaneArena<T> arena, Monomials monomials)
    {
        var model = (TaylorModel<T>*)arena.Take((sizeof(TaylorModel<T>) + sizeof(T) - 1) / sizeof(T));
        model->Terms = arena.Take(monomials.Count);
        model->Sizes = arena.Take(monomials.Order + 2);
        return model;
    }
}
