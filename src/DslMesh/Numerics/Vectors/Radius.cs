using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>The length r of an offset, with its logarithm and its powers. It is right even where r² is out of range.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Radius<T>
    where T : unmanaged, ILanes<T>
{
    // log₂ r² = exponent + fraction, kept apart because their sum would round away digits that r^γ needs.
    readonly T exponent, fraction;

    [MethodImpl(Lanes.Inline)]
    internal Radius(T usualSquare)
    {
        Value = T.Sqrt(usualSquare);
        fraction = UsualFunctions.Log2OfMantissa(usualSquare, out exponent);
    }

    [MethodImpl(Lanes.Inline)]
    internal Radius(T value, T exponent, T fraction)
    {
        Value = value;
        this.exponent = exponent;
        this.fraction = fraction;
    }

    /// <summary>r.</summary>
    public T Value { get; }

    /// <summary>1/r.</summary>
    public T Inverse
    {
        [MethodImpl(Lanes.Inline)]
        get => 1 / Value;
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
    public T Pow(T gamma) => PowOfSquare(gamma * 0.5);

    [MethodImpl(Lanes.Inline)]
    internal T PowOfSquare(T power) => UsualFunctions.Exp2OfProduct(power, exponent, fraction);
}
