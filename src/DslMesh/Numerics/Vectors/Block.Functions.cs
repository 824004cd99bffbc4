using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

// A call inside a loop, even one that is never made, has the JIT spill its vectors. So each loop assumes usual arguments and
// only keeps track of their range; a block that held another is done again by the careful function, which gives usual lanes the
// same bits. Reduction and polynomial have a loop each: the shorter the chain of dependent operations, the more iterations
// overlap.
public ref partial struct Block<T>
{
    /// <summary>A zero that the JIT does not take for a constant.</summary>
    private readonly T HiddenZero
    {
        [MethodImpl(Lanes.Inline)]
        get => BitConverter.Int64BitsToDouble(start >>> 31);
    }

    /// <summary>The lengths of (x, y, z), or of (x, y) if z is empty. Takes four buffers.</summary>
    /// <remarks><paramref name="leastSquare"/> is the least r²; or 0 if one is tiny, huge or NaN.</remarks>
    [MethodImpl(Lanes.Compiled)]
    internal Span<Radius<T>> Radius(Span<T> x, Span<T> y, Span<T> z, out double leastSquare)
    {
        Span<Radius<T>> result = Take<Radius<T>>();
        var range = new Range();
        for (int i = 0; i < result.Length; i++)
        {
            T square = T.MultiplyAdd(x[i], x[i], y[i] * y[i]);
            result[i] = Radius<T>.Begin(range.Include(z.IsEmpty ? square : T.MultiplyAdd(z[i], z[i], square)));
        }
        var log2 = new Log2Polynomial<T>(HiddenZero);
        foreach (ref Radius<T> r in result)
        {
            r = r.Finish(log2);
        }

        leastSquare = range.IsUsual ? range.Least : 0;
        return leastSquare > 0 ? result : CarefulRadius(x, y, z, result);
    }

    /// <summary>r^γ.</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<T> Pow(Span<Radius<T>> r, double gamma)
    {
        Span<T> result = Take();
        Span<T> whole = Spare(result.Length);
        T half = gamma * 0.5;
        for (int i = 0; i < result.Length; i++)
        {
            (result[i], whole[i]) = (r[i].ReducePower(half, out T power), power);
        }

        var exp2 = new Exp2Polynomial<T>(HiddenZero);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = T.Scale(exp2.At(result[i]), whole[i]);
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
        T scale = factor, squares = 0;
        for (int i = 0; i < result.Length; i++)
        {
            T angle = x[i] * scale;
            squares = T.MultiplyAdd(angle, angle, squares);
            result[i] = (UsualFunctions.ReduceAngle(angle, out T turnBits), turnBits);
        }
        var polynomial = new SinCosPolynomial<T>(HiddenZero);
        foreach (ref (T Angle, T TurnBits) pair in result)
        {
            pair = UsualFunctions.SinCosOfReduced(pair.Angle, pair.TurnBits, polynomial);
        }

        bool usual = T.All(squares < UsualFunctions.LargestAngle * UsualFunctions.LargestAngle);
        return usual ? result : CarefulSinCos(x, factor, result);
    }

    /// <summary>The angles of (x, y), in [−π, π].</summary>
    [MethodImpl(Lanes.Compiled)]
    public Span<T> Atan2(Span<T> y, Span<T> x)
    {
        Span<T> result = Take(), ray = Spare(result.Length);
        var range = new Range();
        for (int i = 0; i < result.Length; i++)
        {
            T across = x[i], up = y[i];
            range.Include(T.Abs(across) + T.Abs(up));
            (result[i], ray[i]) = (UsualFunctions.ReduceSlope(up, across, out T nearest), nearest);
        }
        var atan = new AtanPolynomial<T>(HiddenZero);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = atan.At(result[i], ray[i]);
        }

        return range.IsUsual ? result : CarefulAtan2(y, x, result);
    }

    /// <summary>The angles of (x, y), in [0, 2π).</summary>
    [MethodImpl(Lanes.Compiled)]
    internal Span<T> Angle(Span<T> y, Span<T> x)
    {
        Span<T> result = Atan2(y, x);
        foreach (ref T angle in result)
        {
            angle += (angle < 0) & Math.Tau;
        }

        return result;
    }

    /// <summary>The angles of (x, y) on the branch within π of <paramref name="reference"/>; in [0, 2π) if that is NaN.</summary>
    [MethodImpl(Lanes.Compiled)]
    internal Span<T> AngleNear(Span<T> y, Span<T> x, double reference)
    {
        if (double.IsNaN(reference))
        {
            return Angle(y, x);
        }

        Span<T> result = Atan2(y, x);
        T middle = reference;
        foreach (ref T angle in result)
        {
            angle = T.MultiplyAdd(T.Round((middle - angle) * (1 / Math.Tau)), Math.Tau, angle);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<Radius<T>> CarefulRadius(Span<T> x, Span<T> y, Span<T> z, Span<Radius<T>> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Lanes.Radius(x[i], y[i], z.IsEmpty ? 0 : z[i]);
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
    private static Span<T> CarefulAtan2(Span<T> y, Span<T> x, Span<T> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Lanes.Atan2(y[i], x[i]);
        }

        return result;
    }

    /// <summary>Encloses positive values. The sum stands in for the largest, since it also remembers a NaN.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private struct Range()
    {
        private T least = double.MaxValue, sum = 0;

        public readonly double Least
        {
            [MethodImpl(Lanes.Inline)]
            get => Lanes.Least(least);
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
