using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh.CompilerServices;

// A call inside a loop, even one that is never made, has the JIT spill its vectors. So each loop assumes usual arguments and
// only keeps track of their range; a block that held another is done again by the careful function, which gives usual lanes the
// same bits. Reduction and polynomial have a loop each: the shorter the chain of dependent operations, the more iterations
// overlap.
public ref partial struct Block<T>
{
    /// <summary>Loops count in bytes of a plain buffer, which spares them a shift for each that they read.</summary>
    private static nint Step
    {
        [MethodImpl(Lanes.Inline)]
        get => Unsafe.SizeOf<T>();
    }

    private readonly nint End
    {
        [MethodImpl(Lanes.Inline)]
        get => length * Step;
    }

    /// <summary>A zero that the JIT does not take for a constant.</summary>
    private readonly T HiddenZero
    {
        [MethodImpl(Lanes.Inline)]
        get => BitConverter.Int64BitsToDouble((long)start >>> 63);
    }

    /// <summary>
    /// The lengths of points less an origin; in 2D, z is empty. The offsets go to x, y and z here, where the arithmetic hides the
    /// time to read them. Takes four buffers.
    /// </summary>
    /// <remarks><paramref name="leastSquares"/> has the least r² of each lane; or 0 if any is tiny, huge or NaN.</remarks>
    [MethodImpl(Lanes.Compiled)]
    internal Span<Radius<T>> Radius(
        ReadOnlySpan<T> fromX, ReadOnlySpan<T> fromY, ReadOnlySpan<T> fromZ, Point origin, Span<T> x, Span<T> y, Span<T> z,
        out T leastSquares, bool withLength = true, bool withLogarithm = true)
    {
        Span<Radius<T>> result = Take<Radius<T>>();
        var range = new Range();
        T originX = origin.X, originY = origin.Y, originZ = origin.Z;
        for (nint i = 0, end = End; i < end; i += Step)
        {
            T a = At(x, i) = At(fromX, i) - originX, b = At(y, i) = At(fromY, i) - originY, square = T.MultiplyAdd(a, a, b * b);
            if (!z.IsEmpty)
            {
                T c = At(z, i) = At(fromZ, i) - originZ;
                square = T.MultiplyAdd(c, c, square);
            }

            Radius<T>.Begin(out At<Radius<T>>(result, i), range.Include(square), withLogarithm);
        }

        var log2 = new Log2Polynomial<T>(HiddenZero);
        for (nint i = 0, end = End; i < end; i += Step)
        {
            Radius<T>.Finish(ref At<Radius<T>>(result, i), log2, withLength, withLogarithm);
        }

        if (range.IsUsual)
        {
            leastSquares = range.Least;
            return result;
        }

        leastSquares = 0;
        return CarefulRadius(x, y, z, result);
    }

    /// <summary>r^γ.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<T> Pow(Span<Radius<T>> r, double gamma)
    {
        Span<T> result = Take(), whole = Spare();
        r = r[..result.Length];
        T half = gamma * 0.5;
        for (nint i = 0, end = End; i < end; i += Step)
        {
            At(result, i) = At<Radius<T>>(r, i).ReducePower(half, out T power);
            At(whole, i) = power;
        }

        var exp2 = new Exp2Polynomial<T>(HiddenZero);
        for (nint i = 0, end = End; i < end; i += Step)
        {
            At(result, i) = T.Scale(exp2.At(At(result, i)), At(whole, i));
        }

        return result;
    }

    /// <summary>e^x.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<T> Exp(Span<T> x)
    {
        Span<T> result = Take();
        var exp2 = new Exp2Polynomial<T>(HiddenZero);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = UsualFunctions.Exp(Lanes.Saturate(x[i]), exp2);
        }

        return result;
    }

    /// <summary>The natural logarithms.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<T> Log(Span<T> x)
    {
        Span<T> result = Take();
        var range = new Range();
        var log2 = new Log2Polynomial<T>(HiddenZero);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = UsualFunctions.Log(range.Include(x[i]), log2);
        }

        return range.IsUsual ? result : CarefulLog(x, result);
    }

    /// <summary>The sines and cosines of factor·x. Takes two buffers.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<(T Sin, T Cos)> SinCos(Span<T> x, double factor = 1)
    {
        Span<(T Sin, T Cos)> result = Take<(T, T)>();
        x = x[..result.Length];
        T scale = factor, squares = 0;
        for (nint i = 0, end = End; i < end; i += Step)
        {
            T angle = At(x, i) * scale;
            squares = T.MultiplyAdd(angle, angle, squares);
            At<(T, T)>(result, i) = (UsualFunctions.ReduceAngle(angle, out T turnBits), turnBits);
        }
        var polynomial = new SinCosPolynomial<T>(HiddenZero);
        for (nint i = 0, end = End; i < end; i += Step)
        {
            ref (T Angle, T TurnBits) pair = ref At<(T, T)>(result, i);
            pair = UsualFunctions.SinCosOfReduced(pair.Angle, pair.TurnBits, polynomial);
        }

        bool usual = T.All(squares < UsualFunctions.LargestAngle * UsualFunctions.LargestAngle);
        return usual ? result : CarefulSinCos(x, factor, result);
    }

    /// <summary>The angles of (x, y), in [−π, π].</summary>
    [MethodImpl(Lanes.Inline)]
    public Span<T> Atan2(Span<T> y, Span<T> x) => Angles(y, x, double.NegativeInfinity, turns: -0.0, areUsual: false);

    /// <summary>
    /// The angles of (x, y) on the branch within π of <paramref name="reference"/>; in [0, 2π) if that is NaN. The caller may
    /// know that no length is tiny, huge or NaN.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    internal Span<T> AngleNear(Span<T> y, Span<T> x, double reference, bool areUsual = false)
    {
        double turns = double.IsNaN(reference) ? 0 : Math.Tau * Math.Floor(reference / Math.Tau);
        return Angles(y, x, double.IsNaN(reference) ? 0 : reference - turns - Math.PI, turns, areUsual);
    }

    /// <summary>The angles plus some turns, and one more for those below a limit.</summary>
    [MethodImpl(Lanes.Compiled)]
    private Span<T> Angles(Span<T> y, Span<T> x, double limit, double turns, bool areUsual)
    {
        Span<T> result = Take(), ray = Spare();
        y = y[..result.Length];
        x = x[..result.Length];
        if (!areUsual && !AreUsual(y, x))
        {
            return CarefulAngles(y, x, limit, turns, result);
        }

        for (nint i = 0, end = End; i < end; i += Step)
        {
            At(result, i) = UsualFunctions.ReduceSlope(At(y, i), At(x, i), out T nearest);
            At(ray, i) = nearest;
        }

        var atan = new AtanPolynomial<T>(HiddenZero);
        T least = limit, more = turns + Math.Tau, usual = turns;
        for (nint i = 0, end = End; i < end; i += Step)
        {
            T angle = atan.At(At(result, i), At(ray, i));
            At(result, i) = angle + UsualFunctions.SelectLess(angle, least, more, usual);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private readonly bool AreUsual(Span<T> y, Span<T> x)
    {
        var range = new Range();
        for (nint i = 0, end = End; i < end; i += Step)
        {
            range.Include(T.Abs(At(x, i)) + T.Abs(At(y, i)));
        }

        return range.IsUsual;
    }

    /// <summary>An element of a buffer, without the check, for which the JIT would compile each loop twice.</summary>
    [MethodImpl(Lanes.Inline)]
    private static ref TItem At<TItem>(ReadOnlySpan<TItem> buffer, nint place)
    {
        Debug.Assert(place >= 0 && place < buffer.Length * Step);
        return ref Unsafe.AddByteOffset(ref MemoryMarshal.GetReference(buffer), place * (Unsafe.SizeOf<TItem>() / Step));
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<Radius<T>> CarefulRadius(Span<T> x, Span<T> y, Span<T> z, Span<Radius<T>> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            // Mostly it is the singular point itself, which spares the JIT the general function.
            T height = z.IsEmpty ? 0 : z[i], size = T.Abs(x[i]) + T.Abs(y[i]) + T.Abs(height), isZero = T.Equal(size, 0);
            result[i] = T.All(isZero | ((size > 1e-130) & (size < 1e130)))
                ? result[i].WithZeros(isZero)
                : Lanes.Radius(x[i], y[i], height);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<T> CarefulLog(Span<T> x, Span<T> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Lanes.Log(x[i]);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<(T Sin, T Cos)> CarefulSinCos(Span<T> x, double factor, Span<(T Sin, T Cos)> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Lanes.SinCos(x[i] * factor);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<T> CarefulAngles(Span<T> y, Span<T> x, double limit, double turns, Span<T> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            T angle = Lanes.Atan2(y[i], x[i]);
            result[i] = angle + T.Select(angle < limit, turns + Math.Tau, turns);
        }

        return result;
    }

    /// <summary>Encloses positive values. The sum stands in for the largest, since it also remembers a NaN.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private struct Range()
    {
        private T least = double.MaxValue, sum = 0;

        public readonly T Least
        {
            [MethodImpl(Lanes.Inline)]
            get => least;
        }

        public readonly bool IsUsual
        {
            [MethodImpl(Lanes.Inline)]
            get => T.All((least > UsualFunctions.Smallest) & (sum < UsualFunctions.Largest));
        }

        [MethodImpl(Lanes.Inline)]
        public T Include(T value)
        {
            least = T.MinNative(least, value);
            sum += value;
            return value;
        }
    }
}
