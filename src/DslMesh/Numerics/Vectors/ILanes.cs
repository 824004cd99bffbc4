using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace DslMesh.CompilerServices;

/// <summary>
/// <see cref="Count"/> doubles side by side. Code that is generic in this interface is compiled once for each vector width.
/// A comparison gives a mask: all bits set in the lanes where it holds, and none elsewhere.
/// </summary>
/// <typeparam name="T">The implementing type, laid out as its doubles and nothing else.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>Puts one value in every lane.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>The difference.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>The product.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>The negative.</summary>
    static abstract T operator -(T a);

    /// <summary>The bits set in both.</summary>
    static abstract T operator &(T a, T b);

    /// <summary>The bits set in either.</summary>
    static abstract T operator |(T a, T b);

    /// <summary>The bits set in exactly one.</summary>
    static abstract T operator ^(T a, T b);

    /// <summary>The bits not set.</summary>
    static abstract T operator ~(T a);

    /// <summary>The mask of a &lt; b.</summary>
    static abstract T operator <(T a, T b);

    /// <summary>The mask of a &gt; b.</summary>
    static abstract T operator >(T a, T b);

    /// <summary>The mask of a ≤ b.</summary>
    static abstract T operator <=(T a, T b);

    /// <summary>The mask of a ≥ b.</summary>
    static abstract T operator >=(T a, T b);

    /// <summary>The mask of a = b.</summary>
    static abstract T Equal(T a, T b);

    /// <summary>Takes each lane from one value or the other, as the mask says.</summary>
    [SuppressMessage("Naming", "CA1716",
        Justification = "A keyword only in Visual Basic, which cannot implement this interface.")]
    static abstract T Select(T mask, T whereSet, T whereClear);

    /// <summary>Whether the mask is set in some lane.</summary>
    static abstract bool Any(T mask);

    /// <summary>Whether the mask is set in every lane.</summary>
    static abstract bool All(T mask);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(T a);

    /// <summary>a·b + c: one instruction and one rounding where the processor has it, two elsewhere.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T a);

    /// <summary>The absolute value.</summary>
    static abstract T Abs(T a);

    /// <summary>The nearest integer, ties to even.</summary>
    static abstract T Round(T a);

    /// <summary>The smaller, as <see cref="Math.Min(double, double)"/>.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger, as <see cref="Math.Max(double, double)"/>.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The smaller in one instruction; either of the two if one is NaN or both are zero.</summary>
    static abstract T MinNative(T a, T b);

    /// <summary>The larger in one instruction; either of the two if one is NaN or both are zero.</summary>
    static abstract T MaxNative(T a, T b);

    /// <summary>a·2^exponent, for a between 1/2 and 2 and any whole exponent.</summary>
    static abstract T Scale(T a, T exponent);

    /// <summary>Adds to the bits of each lane, read as an integer.</summary>
    static abstract T AddToBits(T a, long addend);

    /// <summary>Shifts the bits of each lane to the left.</summary>
    static abstract T ShiftLeft(T a, int count);

    /// <summary>Shifts the bits of each lane to the right, filling with zeros.</summary>
    static abstract T ShiftRight(T a, int count);
}
