using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The root of a sum of squares, which neither underflows nor overflows before the result does.</summary>
internal struct NormSum
{
    private double unit, perUnit, squares;

    public readonly double Value => unit * Math.Sqrt(squares);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double size)
    {
        if (size > unit)
        {
            double larger = double.MaxNative(size, Interval.Tiny), shrinking = unit / larger;
            (unit, perUnit, squares) = (larger, 1 / larger, (squares * shrinking * shrinking) + 1);
        }
        else if (size * perUnit is var part and >= 0)
        {
            squares += part * part;
        }
    }
}
