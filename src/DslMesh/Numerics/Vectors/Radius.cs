using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

/// <summary>The length r of an offset, with its logarithm and its powers. It is right even where r² is out of range.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Radius<T>
    where T : unmanaged, ILanes<T>
{
    // r² = square·unit², and log₂ r² = exponent + fraction.
    readonly T square, unit, exponent, fraction;

    [MethodImpl(Lanes.Inline)]
    internal Radius(T square, T unit, T exponent, T fraction)
    {
        this.square = square;
        this.unit = unit;
        this.exponent = exponent;
        this.fraction = fraction;
    }

    /// <summary>r.</summary>
    public T Value
    {
        [MethodImpl(Lanes.Inline)]
        get => T.Sqrt(square) * unit;
    }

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
        get => T.Equal(square, 0);
    }

    /// <summary>ln r. At r = 0 it is a huge negative number instead of −∞, so that r^γ·ln r is 0 there.</summary>
    public T Log
    {
        [MethodImpl(Lanes.Inline)]
        get => (exponent + fraction) * (Lanes.Ln2 / 2);
    }

    /// <summary>r^γ for a finite γ, to about 2 + |γ| units in the last place however small r is.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Pow(T gamma) => Lanes.PowerOfSquare(gamma, exponent, fraction);
}
