using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

/// <summary>What must hold at every width. <see cref="LaneWidthTests"/> runs each public method.</summary>
internal static class LaneChecks<T>
    where T : unmanaged, ILanes<T>
{
    public static void LoadAndStoreStayInsideASpanOfAnyLength()
    {
        for (int length = 1; length <= 19; length++)
        {
            double[] source = [.. Enumerable.Range(1, length).Select(i => (double)i), double.NaN];
            double[] target = new double[length + 8];
            for (int i = 0; i < length; i += T.Count)
            {
                T lanes = Lanes.Load<T>(source.AsSpan(0, length), i);
                Assert.True(T.All(lanes <= length));
                Lanes.Store(lanes, target.AsSpan(0, length), i);
            }
            Assert.Equal([.. source[..length], .. new double[8]], target);
        }
    }

    public static void LoadAndStoreRefuseAnIndexOutsideTheSpan()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Lanes.Load<T>(new double[16], -1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Lanes.Store<T>(1, new double[16], 17));
    }

    public static void ReductionsSeeEveryLane()
    {
        T lanes = Lanes.Load<T>([1, 2, 3, 4, 5, 6, 7, 8], 0);

        Assert.Equal(T.Count * (T.Count + 1) / 2, T.Sum(lanes));
        for (int lane = 1; lane <= T.Count; lane++)
        {
            Assert.True(T.Any(T.Equal(lanes, lane)));
            Assert.False(T.All(~T.Equal(lanes, lane)));
        }
        Assert.False(T.Any(lanes > T.Count));
    }

    public static void PowersOfTheRadiusAreAccurateAtEveryScale() =>
        Assert.All([0.1, 2.0 / 3, -0.9, 1, 7.0 / 3, -6.5], CheckPower);

    private static void CheckPower(double gamma)
    {
        var (x, y) = Offsets();

        double[] plane = LaneSamples.Map<T>((a, b) => Lanes.Radius(a, b, 0).Pow(gamma), x, y);
        double[] space = LaneSamples.Map<T>((a, b) => Lanes.Radius(a, b, a).Pow(gamma), x, y);

        double units = 4 + 4 * Math.Abs(gamma);
        AssertAgree(i => Math.Pow(double.Hypot(x[i], y[i]), gamma), plane, units);
        AssertAgree(i => Math.Pow(double.Hypot(double.Hypot(x[i], y[i]), x[i]), gamma), space, units);
        Assert.Equal(LaneSamples.Map<Lanes64>((a, b) => Lanes.Radius(a, b, 0).Pow(gamma), x, y), plane);
    }

    public static void RadiusAndItsLogarithmAreAccurateAtEveryScale()
    {
        var (x, y) = Offsets();

        AssertAgree(i => double.Hypot(x[i], y[i]), LaneSamples.Map<T>((a, b) => Lanes.Radius(a, b, 0).Value, x, y), 3);
        AssertAgree(i => double.Hypot(x[i], y[i]), LaneSamples.Map<T>((a, b) => Lanes.Radius(a, 0, b).Value, x, y), 3);
        AssertAgree(i => 1 / double.Hypot(x[i], y[i]), LaneSamples.Map<T>((a, b) => Lanes.Radius(a, b, 0).Inverse, x, y), 4);
        AssertAgree(i => Math.Log(Math.Abs(x[i])), LaneSamples.Map<T>((a, _) => Lanes.Radius(a, 0, 0).Log, x, y), 16);
    }

    public static void TheRadiusOfAWholeSquareIsExact()
    {
        double[] x = [.. Enumerable.Range(1, 3000).Select(i => 3.0 * i)], y = [.. x.Select(side => side / 3 * 4)];

        Assert.Equal(x.Select(side => side / 3 * 5), LaneSamples.Map<T>((a, b) => Lanes.Radius(a, b, 0).Value, x, y));
    }

    public static void ATermVanishesAtItsCentre()
    {
        Radius<T> r = Lanes.Radius<T>(0, 0, 0);

        Assert.True(T.All(r.IsZero & T.Equal(r.Value, 0)));
        Assert.True(T.All(T.Equal(r.Pow(1e-6) * r.Log * r.Log, 0)));
        Assert.True(T.All(T.Equal(r.Pow(0), 1)));
        Assert.True(T.All(T.Equal(r.Pow(-1.0 / 3), double.PositiveInfinity)));
    }

    public static void AnOffsetThatIsNotFiniteGivesNoFiniteRadius()
    {
        Assert.True(double.IsNaN(T.Sum(Lanes.Radius<T>(double.NaN, 1, 0).Pow(0.5))));
        Assert.True(double.IsNaN(T.Sum(Lanes.Radius<T>(1, double.NaN, 0).Log)));
        Assert.Equal(double.PositiveInfinity, T.Sum(Lanes.Radius<T>(double.NegativeInfinity, 1, 0).Pow(0.5)));
    }

    private static (double[] X, double[] Y) Offsets()
    {
        var random = new Random(3);
        double[] x = [.. Enumerable.Range(0, 3001).Select(_ => Math.ScaleB(1 + random.NextDouble(), random.Next(-1000, 1000)))];
        return (x, [.. x.Select(size => size * Math.ScaleB(random.NextDouble() - 0.5, random.Next(-8, 8)))]);
    }

    private static void AssertAgree(Func<int, double> expected, double[] actual, double units)
    {
        for (int i = 0; i < actual.Length; i++)
        {
            if (!LaneSamples.Agree(expected(i), actual[i], units))
            {
                Assert.Fail($"Sample {i} is {expected(i):R}, not {actual[i]:R}.");
            }
        }
    }
}
