using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

// Chebyshev fits, summed as two interleaved Horner chains to shorten the wait for a result.
// The JIT reads a constant from memory at each use, which halves the speed of a loop on Intel processors. A coefficient that is
// joined to a zero which the JIT cannot see is no constant, and stays in a register.

/// <summary>2^f for |f| ≤ 1/2.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Exp2Polynomial<T>(T zero)
    where T : unmanaged, ILanes<T>
{
    private readonly T c0 = zero | 1, c1 = zero | UsualFunctions.Ln2, c2 = zero | 0.24022650695910097,
        c3 = zero | 0.0555041086648216, c4 = zero | 0.009618129107606854, c5 = zero | 0.0013333558146416916,
        c6 = zero | 0.00015403530441794136, c7 = zero | 1.525273382986708e-05, c8 = zero | 1.3215442552522291e-06,
        c9 = zero | 1.0178062426976924e-07, c10 = zero | 7.072593027878997e-09, c11 = zero | 4.4549643712692967e-10;

    [MethodImpl(Lanes.Inline)]
    public T At(T f) => T.MultiplyAdd(f, Slope(f), c0);

    /// <summary>(2^f − 1)/f.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Slope(T f)
    {
        T z = f * f, odd = T.MultiplyAdd(T.MultiplyAdd(z, c11, c9), z, c7),
            even = T.MultiplyAdd(T.MultiplyAdd(z, c10, c8), z, c6);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, z, c5), z, c3);
        even = T.MultiplyAdd(T.MultiplyAdd(even, z, c4), z, c2);
        return T.MultiplyAdd(T.MultiplyAdd(odd, f, even), f, c1);
    }
}

/// <summary>log₂ m from s = (m − 1)/(m + 1), for m between √½ and √2.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Log2Polynomial<T>(T zero)
    where T : unmanaged, ILanes<T>
{
    private readonly T c1 = zero | 2.8853900817779268, c3 = zero | 0.9617966939259898, c5 = zero | 0.577078016345514,
        c7 = zero | 0.4121985858422942, c9 = zero | 0.3205985347650481, c11 = zero | 0.26233436060329546,
        c13 = zero | 0.22091286734180157, c15 = zero | 0.21366122502798326;

    [MethodImpl(Lanes.Inline)]
    public T At(T s)
    {
        T z = s * s, w = z * z;
        T first = T.MultiplyAdd(T.MultiplyAdd(w, c13, c9), w, c5), second = T.MultiplyAdd(T.MultiplyAdd(w, c15, c11), w, c7);
        return s * T.MultiplyAdd(T.MultiplyAdd(second, z, first), w, T.MultiplyAdd(z, c3, c1));
    }
}

/// <summary>Sine and cosine for |x| ≤ π/4.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct SinCosPolynomial<T>(T zero)
    where T : unmanaged, ILanes<T>
{
    private readonly T one = zero | 1, c2 = zero | -0.5, c3 = zero | -0.16666666666666666, c4 = zero | 0.04166666666666664,
        c5 = zero | 0.008333333333330948, c6 = zero | -0.001388888888888077, c7 = zero | -0.00019841269836756774,
        c8 = zero | 2.4801587293690305e-05, c9 = zero | 2.7557316101617874e-06, c10 = zero | -2.755731556524682e-07,
        c11 = zero | -2.505113165023518e-08, c12 = zero | 2.0875886564482672e-09, c13 = zero | 1.5918115263265974e-10,
        c14 = zero | -1.1367988423294987e-11;

    [MethodImpl(Lanes.Inline)]
    public T At(T x, out T cos)
    {
        T z = x * x, sin = T.MultiplyAdd(T.MultiplyAdd(z, c13, c11), z, c9);
        cos = T.MultiplyAdd(T.MultiplyAdd(z, c14, c12), z, c10);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, z, c7), z, c5);
        cos = T.MultiplyAdd(T.MultiplyAdd(cos, z, c8), z, c6);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, z, c3), z, one) * x;
        cos = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(cos, z, c4), z, c2), z, one);
        return sin;
    }
}

/// <summary>ray + atan(slope), for |slope| ≤ tan(π/8).</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct AtanPolynomial<T>(T zero)
    where T : unmanaged, ILanes<T>
{
    private readonly T c1 = zero | 1, c3 = zero | -0.3333333333333325, c5 = zero | 0.19999999999898324,
        c7 = zero | -0.1428571426608229, c9 = zero | 0.11111109635603796, c11 = zero | -0.09090852527088297,
        c13 = zero | 0.07691054614825647, c15 = zero | -0.06649607953399717, c17 = zero | 0.057362969593526145,
        c19 = zero | -0.04483218628995374, c21 = zero | 0.022748939747779046;

    [MethodImpl(Lanes.Inline)]
    public T At(T slope, T ray)
    {
        T z = slope * slope, w = z * z;
        T first = T.MultiplyAdd(T.MultiplyAdd(w, c19, c15), w, c11), second = T.MultiplyAdd(T.MultiplyAdd(w, c21, c17), w, c13);
        first = T.MultiplyAdd(T.MultiplyAdd(first, w, c7), w, c3);
        second = T.MultiplyAdd(T.MultiplyAdd(second, w, c9), w, c5);
        return T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(second, z, first), z, c1), slope, ray);
    }
}
