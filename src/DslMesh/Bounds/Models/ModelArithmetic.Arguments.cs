using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The arguments of a formula. The sizes of r's powers and of the angle are known, and are far below what the chain rule gives.
internal sealed unsafe partial class ModelArithmetic<T>
{
    private Bearing<T> FromCenter
    {
        [MethodImpl(Lanes.Inline)]
        get => fromCenter.IsKnown ? fromCenter : fromCenter.FromCenter();
    }

    private Bearing<T> FromAxis
    {
        [MethodImpl(Lanes.Inline)]
        get => fromAxis.IsKnown ? fromAxis : fromAxis.FromAxis(frame);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Linear(JetStep step, TaylorModel<T>* result)
    {
        int axis = (int)step.Number.Lower;
        Point direction = axis < 3 ? new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0) : frame.Axis(axis - 3);
        T value = PatchLanes<T>.Dot(patches.Center, direction), first = 0, least = 0, most = 0;
        value = step.Operation == JetOperation.Coordinate ? value + frame.Center[axis] : value;
        for (int edge = 0; edge < dimension; edge++)
        {
            T change = result->Terms[1 + edge] = PatchLanes<T>.Dot(patches.Edges + (3 * edge), direction);
            first = T.MultiplyAdd(-Patch.CenterWeights(dimension)[edge + 1], change, first);
            least = T.MinNative(least, change);
            most = T.MaxNative(most, change);
        }

        result->Degree = 1;
        result->Terms[0] = value;
        result->Sizes[1] = patches.Radius;
        result->ValueError = T.MultiplyAdd(Ulp, T.Abs(value), 2 * patches.CenterError);
        result->SlopeError = 2 * patches.EdgeError;
        T margin = 2 * (result->ValueError + result->SlopeError);
        result->Low = value + (first + least - margin);
        result->High = value + (first + most + margin);
        result->Flat = result->Straddles = 0;
        Finish(result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Radius(Bearing<T> bearing, ModelProgram.Instruction instruction, TaylorModel<T>* result)
    {
        double exponent = instruction.Step.Number.Lower;
        T factor = bearing.Distance, near = bearing.Nearest, far = bearing.Farthest;
        T nearStep = bearing.Radius / near, farStep = bearing.Radius / far;
        factor = Raised(factor, exponent);
        near = Raised(near, exponent);
        far = Raised(far, exponent);

        T size = Outward.Size(factor), shift = 2.1 * (Math.Abs(exponent) + order) * bearing.CenterError;
        T doubt = T.Select(shift < SmallShift, size * T.MultiplyAdd(shift, 1.1, Outward.FunctionError), double.PositiveInfinity);
        SetRange(factor * near, size * far, result);
        result->Low = T.Min(result->Low, Outward.Below(factor * far, Outward.FunctionError));
        for (int n = 0; n <= order + 1; n++, near *= nearStep, far *= farStep)
        {
            series[n] = instruction.Series[n] * factor;
            doubts[n] = Math.Abs(instruction.Series[n]) * doubt;
            result->Sizes[n] = instruction.Sizes[n] * size * T.Max(near, far);
        }

        OfSquare(bearing, result);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Raised(T x, double exponent) =>
        exponent == 1 ? x : exponent == -1 ? 1 / x : exponent == 0.5 ? T.Sqrt(x) : Lanes.Pow(x, (T)exponent);

    [MethodImpl(Lanes.Compiled)]
    private void LogRadius(TaylorModel<T>* result)
    {
        Bearing<T> bearing = FromCenter;
        T doubt = T.Select(bearing.Nearest > 0, 2 * bearing.CenterError, double.PositiveInfinity);
        series[0] = Lanes.Log(bearing.Distance);
        doubts[0] = T.MultiplyAdd(Outward.FunctionError, T.Abs(series[0]), doubt);
        for (int n = 1; n <= order; n++)
        {
            series[n] = (n % 2 == 1 ? 0.5 : -0.5) / n;
            doubts[n] = doubt;
        }

        result->Low = series[0] + (Outward.Below(Lanes.Log(bearing.Nearest), Outward.FunctionError) - doubts[0]);
        result->High = series[0] + (bearing.Farthest - 1 + doubts[0]);
        LogarithmSizes(bearing, result);
        OfSquare(bearing, result);
    }

    /// <summary>In the plane θ is the imaginary part of ln z, where z is linear.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Azimuth(TaylorModel<T>* result)
    {
        Bearing<T> bearing = FromAxis;
        T* across = scaled, real = partial, imaginary = other;
        T first = 0, least = 0, most = 0;
        for (int edge = 0; edge < dimension; edge++)
        {
            across[edge] = (bearing.Unit[0] * bearing.Edges[(3 * edge) + 1]) - (bearing.Unit[1] * bearing.Edges[3 * edge]);
            first = T.MultiplyAdd(-Patch.CenterWeights(dimension)[edge + 1], across[edge], first);
            least = T.MinNative(least, across[edge]);
            most = T.MaxNative(most, across[edge]);
        }

        real[0] = 1;
        imaginary[0] = 0;
        for (int i = 1; i < monomials.Count; i++)
        {
            (int from, int edge) = monomials.Factors[i];
            real[i] = (real[from] * bearing.Along[edge]) - (imaginary[from] * across[edge]);
            imaginary[i] = T.MultiplyAdd(real[from], across[edge], imaginary[from] * bearing.Along[edge]);
            result->Terms[i] = logarithm[i] * imaginary[i];
        }

        LogarithmSizes(bearing, result);
        AzimuthBounds(bearing, first + least, first + most, result);
        Finish(result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void AzimuthBounds(Bearing<T> bearing, T back, T forth, TaylorModel<T>* result)
    {
        const double AboveTurn = 6.283185307179587;
        T value = Lanes.Atan2(-bearing.Unit[1], -bearing.Unit[0]) + Math.PI, total = 0;
        T error = T.MultiplyAdd(2 * bearing.CenterError, bearing.EdgeSize, 2 * bearing.EdgeError);
        T size = bearing.EdgeSize + error;
        for (int n = 0; n < order; n++)
        {
            total = T.MultiplyAdd(total, size, error);
        }

        T doubt = T.MultiplyAdd(2, bearing.CenterError, Outward.FunctionError), margin = 2 * (doubt + error);
        T low = value + ((back - margin) / bearing.Nearest), high = value + ((forth + margin) / bearing.Nearest);
        T isInside = (low > 0) & (high < Math.Tau);
        T isKnown = (value > doubt) & (value < Math.Tau - doubt) & (bearing.Nearest > 0);
        result->Degree = order + 1;
        result->Terms[0] = value;
        result->ValueError = T.Select(isKnown, doubt, AboveTurn);
        result->SlopeError = T.Select(bearing.Nearest > 0, total, double.PositiveInfinity);
        result->Low = isInside & low;
        result->High = T.Select(isInside, high, AboveTurn);
        result->Flat = 0;
        result->Straddles = ~isInside;
    }

    [MethodImpl(Lanes.Compiled)]
    private void Direction(TaylorModel<T>* offset, TaylorModel<T>* inverse, double[] unitSizes, TaylorModel<T>* result)
    {
        Product(offset, inverse, result);
        T step = FromCenter.Radius / FromCenter.Nearest, power = 1;
        for (int n = 1; n <= order + 1; n++)
        {
            result->Sizes[n] = T.Min(result->Sizes[n], Outward.Size(unitSizes[n] * (power *= step)));
        }

        T change = Outward.Size(result->Sizes[1] + result->ValueError);
        result->Low = T.Max(T.Max(-1, result->Low), Outward.Below(result->Terms[0] - change));
        result->High = T.Min(T.Min(1, result->High), Outward.Above(result->Terms[0] + change));
    }

    /// <summary>The Taylor coefficients of ln(1 + t₁ + t₂ + t₃).</summary>
    private static double[] LogarithmOfSum(Monomials monomials)
    {
        double[] terms = new double[monomials.Count];
        for (int i = 1; i < terms.Length; i++)
        {
            ((int x, int y, int z), int n) = (monomials.Exponents[i], monomials.Degrees[i]);
            terms[i] = (n % 2 == 1 ? 1 : -1) * Monomials.Binomial(n, x).Middle * Monomials.Binomial(y + z, y).Middle / n;
        }

        return terms;
    }

    [MethodImpl(Lanes.Compiled)]
    private void LogarithmSizes(Bearing<T> bearing, TaylorModel<T>* result)
    {
        T step = bearing.Radius / bearing.Nearest, power = 1;
        for (int n = 1; n <= order + 1; n++)
        {
            result->Sizes[n] = 1.0 / n * (power *= step);
        }
    }

    /// <summary>Finishes a function of the squared distance, from its series at 1.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void OfSquare(Bearing<T> bearing, TaylorModel<T>* result)
    {
        for (int j = 0; j < dimension; j++)
        {
            square->Terms[1 + j] = 2 * bearing.Along[j];
            for (int k = j; k < dimension; k++)
            {
                T* a = bearing.Edges + (3 * j), b = bearing.Edges + (3 * k);
                T dot = T.MultiplyAdd(a[0], b[0], T.MultiplyAdd(a[1], b[1], a[2] * b[2]));
                square->Terms[monomials.Products[1 + j][1 + k]] = j == k ? dot : 2 * dot;
            }
        }

        T size = bearing.EdgeSize + bearing.EdgeError;
        square->Degree = 2;
        square->Slope = size * (2 + size);
        square->SlopeError = 2 * ((bearing.EdgeError * (1 + size)) + (bearing.CenterError * size));
        result->Flat = result->Straddles = 0;
        ComposeTerms(square, 1, result);
        Finish(result);
    }
}
