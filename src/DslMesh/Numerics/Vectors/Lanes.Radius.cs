using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public static unsafe partial class Lanes
{
    /// <summary>The length of (x, y).</summary>
    [MethodImpl(Compiled)]
    public static T Hypot<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T square = T.MultiplyAdd(x, x, y * y);
        T usual = (square >= UsualFunctions.Smallest) & (square <= UsualFunctions.Largest);
        return T.All(usual) ? T.Sqrt(square) : Repair(T.Sqrt(square), usual, &double.Hypot, x, y);
    }

    /// <summary>
    /// The length of (x, y, z), with its logarithm and its powers. Lanes that need it are scaled by 2^±600, exactly.
    /// </summary>
    [MethodImpl(Compiled)]
    internal static Radius<T> Radius<T>(T x, T y, T z)
        where T : unmanaged, ILanes<T>
    {
        const double TwoTo600 = 4.149515568880993e180;
        const double Endless = CompilerServices.Radius<T>.Endless;

        T square = SumOfSquares(x, y, z), tiny = square < UsualFunctions.Smallest, huge = square > UsualFunctions.Largest;
        T scale = T.Select(tiny, TwoTo600, T.Select(huge, 1 / TwoTo600, 1));
        square = SumOfSquares(x * scale, y * scale, z * scale);
        T fraction = UsualFunctions.Log2OfMantissa(square, out T exponent);
        exponent += (tiny & -1200) | (huge & 1200);

        exponent = T.Select(T.Equal(square, 0), -Endless, T.Select(square > double.MaxValue, Endless, exponent));
        T usual = (square > 0) & (square <= double.MaxValue);
        T inverse = UsualFunctions.InverseRoot(square), root = UsualFunctions.Root(square, inverse);
        inverse = T.Select(usual, inverse * scale, T.Select(T.Equal(square, 0), 1, 1 / square));
        return new(T.Select(usual, root / scale, square), inverse, exponent, T.Select(T.Equal(square, square), fraction, square));
    }

    [MethodImpl(Inline)]
    private static T SumOfSquares<T>(T x, T y, T z)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(z, z, T.MultiplyAdd(x, x, y * y));
}
