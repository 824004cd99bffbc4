using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// The series of the usual functions.
internal sealed unsafe partial class ModelArithmetic<T>
{
    /// <summary>Up to this relative change, a coefficient follows an error in the argument linearly, to within a tenth.</summary>
    private const double SmallShift = 0.01;

    /// <summary>In units of the value at the centre. A base that may reach 0 is left to the jets.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Power(TaylorModel<T>* a, ModelProgram.Instruction instruction, TaylorModel<T>* result)
    {
        double exponent = instruction.Step.Number.Lower, spread = Math.Abs(exponent) + order + 1;
        T value = a->Terms[0], perUnit = 1 / value, shift = spread * a->ValueError * T.Abs(perUnit);
        T one = Lowest(a) * perUnit, two = Highest(a) * perUnit;
        T least = Outward.Below(T.Min(one, two), 2 * Ulp), most = Outward.Above(T.Max(one, two), 2 * Ulp);
        T factor = Lanes.Pow(value, (T)exponent), atLeast = Lanes.Pow(least, (T)exponent), atMost = Lanes.Pow(most, (T)exponent);
        SetRange(factor * atLeast, factor * atMost, result);
        T size = Outward.Size(T.Abs(factor)), doubt = size * T.MultiplyAdd(shift, 1.1, Outward.FunctionError);
        T perLeast = 1 / least, perMost = 1 / most;
        for (int n = 0; n <= order + 1; n++, atLeast *= perLeast, atMost *= perMost)
        {
            double binomial = instruction.Series[n];
            series[n] = binomial * factor;
            doubts[n] = Math.Abs(binomial) * doubt;
            sizes[n] = Math.Abs(binomial) * size * T.Max(atLeast, atMost);
        }

        Inherit(a, result);
        ComposeFromJets(a, instruction.Step, ~((least > 0) & (shift < SmallShift) & (size > 1e-250)), perUnit, result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Log(TaylorModel<T>* a, JetStep step, TaylorModel<T>* result)
    {
        T perUnit = 1 / a->Terms[0], shift = (order + 1) * a->ValueError * perUnit, growth = a->Terms[0] / Lowest(a), size = 1;
        T doubt = T.MultiplyAdd(shift, 1.1, Ulp);
        series[0] = Lanes.Log(a->Terms[0]);
        doubts[0] = T.MultiplyAdd(Outward.FunctionError, T.Abs(series[0]), doubt);
        for (int n = 1; n <= order + 1; n++)
        {
            series[n] = (n % 2 == 1 ? 1.0 : -1.0) / n;
            doubts[n] = doubt;
            sizes[n] = 1.0 / n * (size *= growth);
        }

        SetRange(Lanes.Log(Lowest(a)), Lanes.Log(Highest(a)), result);
        Inherit(a, result);
        ComposeFromJets(a, step, ~((Lowest(a) > 0) & (shift < SmallShift)), perUnit, result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Exp(TaylorModel<T>* a, TaylorModel<T>* result)
    {
        T value = Lanes.Exp(a->Terms[0]), highest = Lanes.Exp(Highest(a));
        T doubt = T.Select(a->ValueError < SmallShift, value * T.MultiplyAdd(a->ValueError, 1.1, Outward.FunctionError), highest);
        double weight = 1;
        for (int n = 0; n <= order + 1; weight /= ++n)
        {
            series[n] = weight * value;
            doubts[n] = weight * doubt;
            sizes[n] = weight * highest;
        }

        SetRange(Lanes.Exp(Lowest(a)), highest, result);
        Inherit(a, result);
        Compose(a, 1, result);
    }

    [MethodImpl(Lanes.Compiled)]
    private void Wave(TaylorModel<T>* a, bool isCosine, TaylorModel<T>* result)
    {
        (T sin, T cos) = Lanes.SinCos(a->Terms[0]);
        T value = isCosine ? cos : sin, slope = isCosine ? -sin : cos;
        T reach = Outward.Size(T.Max(Highest(a) - a->Terms[0], a->Terms[0] - Lowest(a)));
        T even = T.Min(1, Outward.Size(T.Abs(value) + reach)), odd = T.Min(1, Outward.Size(T.Abs(slope) + reach));
        double weight = 1;
        for (int n = 0; n <= order + 1; weight /= ++n)
        {
            series[n] = (n % 4 < 2 ? weight : -weight) * (n % 2 == 0 ? value : slope);
            sizes[n] = weight * (n % 2 == 0 ? even : odd);
        }

        T change = Outward.Size(T.MultiplyAdd(reach, odd, Outward.FunctionError * even));
        result->Low = T.Max(-1, value - change);
        result->High = T.Min(1, value + change);
        DoubtsFromSizes(a->ValueError);
        Inherit(a, result);
        Compose(a, 1, result);
    }

    /// <summary>Coefficient n is ±Im (x − i)^(−n)/n.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Atan(TaylorModel<T>* a, TaylorModel<T>* result)
    {
        T x = a->Terms[0], nearest = T.Max(0, T.Max(Lowest(a), -Highest(a)));
        T up = 1 / T.MultiplyAdd(x, x, 1), across = x * up, real = -1, imaginary = 0;
        T cosine = 1 / T.Sqrt(T.MultiplyAdd(nearest, nearest, 1)), size = 1;
        for (int n = 1; n <= order + 1; n++)
        {
            T next = (imaginary * up) - (real * across);
            imaginary = -T.MultiplyAdd(real, up, imaginary * across);
            real = next;
            series[n] = 1.0 / n * imaginary;
            sizes[n] = (size *= cosine) * T.Min(1.0 / n, cosine);
        }

        series[0] = Lanes.Atan(x);
        sizes[0] = T.Abs(series[0]);
        SetRange(Lanes.Atan(Lowest(a)), Lanes.Atan(Highest(a)), result);
        DoubtsFromSizes(a->ValueError);
        Inherit(a, result);
        Compose(a, 1, result);
    }

    /// <summary>tanh x is ±(1 − 2z), where z is the logistic function of −2|x|.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Tanh(TaylorModel<T>* a, TaylorModel<T>* result)
    {
        T x = a->Terms[0], factor = T.Select(x < 0, 2, -2);
        scaled[0] = -2 * T.Max(0, T.Max(Lowest(a), -Highest(a)));
        scaled[1] = 2;
        Logistic(scaled, 1, isMajorant: true, sizes);
        scaled[0] = -2 * T.Abs(x);
        scaled[1] = factor;
        Logistic(scaled, 1, isMajorant: false, series);
        for (int n = 1; n <= order + 1; n++)
        {
            series[n] *= factor;
            sizes[n] *= 2;
        }

        series[0] = Lanes.Tanh(x);
        sizes[0] = T.Abs(series[0]);
        SetRange(Lanes.Tanh(Lowest(a)), Lanes.Tanh(Highest(a)), result);
        DoubtsFromSizes(a->ValueError);
        for (int n = 2; n <= order; n++)
        {
            doubts[n] *= n;
        }

        Inherit(a, result);
        Compose(a, 1, result);
    }

    /// <summary>On the half s ≤ ½, the cutoff is 1 − z, where z is the logistic function of 1/(1 − s) − 1/s.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Cutoff(TaylorModel<T>* a, TaylorModel<T>* result)
    {
        // Nearer to an end, the function is constant but for less than this in any coefficient.
        const double End = 1.0 / 512, Dropped = 1e-100;
        T isOne = a->High <= 0, isZero = a->Low >= 1, isConstant = isOne | isZero;
        result->Low = isOne & 1;
        result->High = ~isZero & 1;
        result->Flat = a->Flat | isConstant;
        result->Straddles = ~isConstant & a->Straddles;
        if (T.All(isConstant))
        {
            result->Terms[0] = result->Low;
            result->ValueError = result->Slope = result->SlopeError = 0;
            result->Degree = 0;
            return;
        }

        T isLate = a->Terms[0] > 0.5, s = T.Max(End, T.Select(isLate, 1 - a->Terms[0], a->Terms[0]));
        T near = 1 / s, far = 1 / (1 - s), nearPower = near, farPower = far, sign = T.Select(isLate, 1, -1);
        for (int n = 0; n <= order + 1; n++, nearPower *= -near, farPower *= far)
        {
            scaled[n] = farPower - nearPower;
            partial[n] = n == 0 ? scaled[0] : farPower + T.Abs(nearPower);
        }

        Logistic(scaled, order + 1, isMajorant: false, series);
        Logistic(partial, order + 1, isMajorant: true, doubts);
        CutoffSizes.Of(order + 1).Read(Lowest(a), Highest(a), sizes, &result->Low, &result->High);
        for (int n = 0; n <= order; n++)
        {
            T rounding = (Outward.FunctionError * (n + 1) + (4 * Ulp * near)) * doubts[n];
            doubts[n] = T.MultiplyAdd((n + 1) * a->ValueError, sizes[n + 1], rounding + Dropped);
            series[n] = n % 2 == 0 ? sign * series[n] : -series[n];
        }

        result->Low = T.Select(isConstant, isOne & 1, result->Low);
        result->High = T.Select(isConstant, isOne & 1, result->High);
        series[0] = T.Select(isConstant, isOne & 1, series[0] + (~isLate & 1));
        doubts[0] = ~isConstant & T.MultiplyAdd(Ulp, series[0], doubts[0]);
        Compose(a, 1, result);
    }

    /// <summary>
    /// The series of z = 1/(1 + e^(−g)) for g ≤ 0, from z′ = z·(1 − z)·g′. The majorant adds where this subtracts, so it rises
    /// with g, and bounds what rounding can do.
    /// </summary>
    [MethodImpl(Lanes.Compiled)]
    private void Logistic(T* g, int degree, bool isMajorant, T* z)
    {
        T exponential = Lanes.Exp(g[0]), rest = 1 / (1 + exponential);
        T* rate = other;
        z[0] = exponential * rest;
        rate[0] = z[0] * rest;
        for (int n = 1; n <= order + 1; n++)
        {
            T sum = 0, squares = 0;
            for (int k = Math.Min(n, degree); k > 0; k--)
            {
                sum = T.MultiplyAdd(k * g[k], rate[n - k], sum);
            }

            for (int k = 1; k < n; k++)
            {
                squares = T.MultiplyAdd(z[k], z[n - k], squares);
            }

            z[n] = 1.0 / n * sum;
            rate[n] = isMajorant ? z[n] + squares : ((rest - z[0]) * z[n]) - squares;
        }
    }

    /// <summary>From the values of a monotone function at the ends of its argument's range.</summary>
    [MethodImpl(Lanes.Compiled)]
    private static void SetRange(T one, T two, TaylorModel<T>* result)
    {
        result->Low = Outward.Below(T.Min(one, two), Outward.FunctionError);
        result->High = Outward.Above(T.Max(one, two), Outward.FunctionError);
    }
}
