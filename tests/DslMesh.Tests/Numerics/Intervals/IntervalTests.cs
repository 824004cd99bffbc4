using System.Numerics;

namespace DslMesh.Tests.Numerics.Intervals;

public class IntervalTests
{
    private static readonly double[] Ends =
        [double.NegativeInfinity, -1e308, -7, -1, -1e-200, 0, double.Epsilon, 1e-200, 0.3, 1, 1e200, double.PositiveInfinity];

    [Fact]
    public void ArithmeticHoldsTheExactResultThroughUnderflowAndOverflow()
    {
        var random = new Random(1);
        BigInteger one = Exact(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            double a = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1060, 1024));
            double b =
                trial % 2 == 0 ? a * (random.NextDouble() - 0.5) : Math.ScaleB(random.NextDouble(), random.Next(-1000, 1024));
            AssertHolds((Interval)a + b, Exact(a) + Exact(b), 1);
            AssertHolds((Interval)a - b, Exact(a) - Exact(b), 1);
            AssertHolds((Interval)a * b, Exact(a) * Exact(b), one);
            AssertHolds(Interval.Pow(a, 3), BigInteger.Pow(Exact(a), 3), one * one);
            AssertHolds((Interval)a / Math.Abs(b), Exact(a) * one, Exact(Math.Abs(b)));
        }
    }

    [Fact]
    public void FunctionsHoldTheirValuesAndNeverGiveNaN()
    {
        (Func<Interval, Interval>, Func<double, double>)[] functions =
        [
            (Interval.Sin, Math.Sin), (Interval.Cos, Math.Cos), (Interval.Tan, Math.Tan), (Interval.Exp, Math.Exp),
            (Interval.Log, Math.Log), (Interval.Sqrt, Math.Sqrt), (Interval.Cosh, Math.Cosh), (Interval.Abs, Math.Abs),
            (Interval.Reciprocal, x => 1 / x), (x => x * -x, x => x * -x), (x => x - x, _ => 0),
            (x => Interval.Pow(x, -3), x => Math.Pow(x, -3)), (x => Interval.Pow(x, 4), x => Math.Pow(x, 4)),
            (x => Interval.Pow(x, (Interval)(-0.3)), x => Math.Pow(x, -0.3)),
        ];
        var random = new Random(2);
        double[] ends = [.. Ends, .. Enumerable.Range(0, 20).Select(_ => (14 * random.NextDouble()) - 7)];
        foreach ((var enclose, var function) in functions)
        {
            foreach (Interval x in from a in ends from b in ends where a < b select new Interval(a, b))
            {
                Interval image = enclose(x);
                Assert.True(image.Lower <= image.Upper, $"{x} gave {image}");
                Assert.DoesNotContain(
                    ends, at => x.Contains(at) && double.IsFinite(at + function(at)) && !image.Contains(function(at)));
            }
        }
    }

    [Fact]
    public void WavesReachTheirCrestsBetweenTheEnds()
    {
        Assert.Equal(1, Interval.Sin(new(1.5, 1.6)).Upper);
        Assert.Equal(-1, Interval.Cos(new(-9.5, -9.4)).Lower);
        Assert.InRange(Interval.Sin(new(0.1, 0.2)).Upper, Math.Sin(0.2), Math.Sin(0.2) + 1e-15);
    }

    /// <summary>A double in units of 2⁻¹⁰⁷⁴.</summary>
    private static BigInteger Exact(double x) =>
        x == 0 ? 0 : new BigInteger(Math.ScaleB(x, 52 - Math.ILogB(x))) << (Math.ILogB(x) - 52 + 1074);

    private static void AssertHolds(Interval interval, BigInteger numerator, BigInteger denominator)
    {
        Assert.True(double.IsNegativeInfinity(interval.Lower) || Exact(interval.Lower) * denominator <= numerator, $"{interval}");
        Assert.True(double.IsPositiveInfinity(interval.Upper) || Exact(interval.Upper) * denominator >= numerator, $"{interval}");
    }
}
