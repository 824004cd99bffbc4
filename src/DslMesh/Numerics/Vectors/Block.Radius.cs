using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

// The distance from a singular point, and its powers.
public ref partial struct Block<T>
{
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

        // The commonest case has a loop of its own, without branches and with registers enough.
        nint done = z.IsEmpty && withLogarithm ? End : 0;
        for (nint i = 0; i < done; i += Step)
        {
            T a = At(x, i) = At(fromX, i) - originX, b = At(y, i) = At(fromY, i) - originY;
            Radius<T>.Begin(out At<Radius<T>>(result, i), range.Include(T.MultiplyAdd(a, a, b * b)), withLogarithm: true);
        }

        for (nint i = done, end = End; i < end; i += Step)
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
}
