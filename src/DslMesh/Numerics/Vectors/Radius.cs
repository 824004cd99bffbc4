using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>The length r of an offset, with its logarithm and its powers. It is right even where r² is out of range.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Radius<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A power of two, so that its product with γ is whole, and any power of 0 or ∞ comes out as 0, 1 or ∞.</summary>
    internal const double Endless = 1L << 62;

    // log₂ r² = exponent + fraction, kept apart because their sum would round away digits that r^γ needs.
    private readonly T exponent, fraction;
    private readonly T value, inverse;

    [MethodImpl(Lanes.Inline)]
    internal Radius(T value, T inverse, T exponent, T fraction)
    {
        this.value = value;
        this.inverse = inverse;
        this.exponent = exponent;
        this.fraction = fraction;
    }

    /// <summary>r.</summary>
    public T Value
    {
        [MethodImpl(Lanes.Inline)]
        get => value;
    }

    /// <summary>1/r; but 1 at r = 0, where it multiplies a power of r that is 0.</summary>
    public T Inverse
    {
        [MethodImpl(Lanes.Inline)]
        get => inverse;
    }

    /// <summary>The mask of r = 0.</summary>
    public T IsZero
    {
        [MethodImpl(Lanes.Inline)]
        get => T.Equal(Value, 0);
    }

    /// <summary>ln r. At r = 0 it is a huge negative number instead of −∞, so that r^γ·ln r is 0 there.</summary>
    public T Log
    {
        [MethodImpl(Lanes.Inline)]
        get => (exponent + fraction) * (UsualFunctions.Ln2 / 2);
    }

    /// <summary>r^γ for a finite γ, to about 2 + |γ| units in the last place however small r is.</summary>
    [MethodImpl(Lanes.Compiled)]
    public T Pow(T gamma) => UsualFunctions.Exp2OfProduct(gamma * 0.5, exponent, fraction);

    /// <summary>Half the work for a usual r². It is no radius until <see cref="Finish"/> has run.</summary>
    [MethodImpl(Lanes.Inline)]
    internal static void Begin(out Radius<T> r, T square, bool withLogarithm)
    {
        Unsafe.SkipInit(out r);
        Unsafe.AsRef(in r.value) = square;
        if (withLogarithm)
        {
            Unsafe.AsRef(in r.fraction) = UsualFunctions.ReduceMantissa(square, out T exponent);
            Unsafe.AsRef(in r.exponent) = exponent;
        }
    }

    /// <summary>Without the length, <see cref="Value"/> stays its square.</summary>
    [MethodImpl(Lanes.Inline)]
    internal static void Finish(ref Radius<T> r, in Log2Polynomial<T> log2, bool withLength, bool withLogarithm)
    {
        T square = r.value, inverse = Unsafe.AsRef(in r.inverse) = UsualFunctions.InverseRoot(square);
        if (withLength)
        {
            Unsafe.AsRef(in r.value) = UsualFunctions.Root(square, inverse);
        }

        if (withLogarithm)
        {
            Unsafe.AsRef(in r.fraction) = log2.At(r.fraction);
        }
    }

    /// <summary>This, with r = 0 in the lanes of a mask.</summary>
    [MethodImpl(Lanes.Inline)]
    internal Radius<T> WithZeros(T mask) =>
        new(Value & ~mask, T.Select(mask, 1, Inverse), T.Select(mask, -Endless, exponent), fraction & ~mask);

    /// <summary>Splits log₂ of (r²)^power into a whole number and the result.</summary>
    [MethodImpl(Lanes.Inline)]
    internal T ReducePower(T power, out T whole) => UsualFunctions.ReduceProduct(power, exponent, fraction, out whole);
}
