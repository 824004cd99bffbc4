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
