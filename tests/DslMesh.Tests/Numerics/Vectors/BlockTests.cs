using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

public class BlockTests
{
    public static TheoryData<string> Names => [.. OneByOne.Keys];

    private static Dictionary<string, Func<Lanes64, Lanes64, Lanes64>> OneByOne => new()
    {
        ["Exp"] = (x, _) => Lanes.Exp(x),
        ["Log"] = (x, _) => Lanes.Log(x),
        ["Tan"] = (x, _) => Lanes.Tan(x * 0.7),
        ["Atan2"] = Lanes.Atan2,
        ["Angle"] = (y, x) => Lanes.Atan2(y, x) + (Lanes.Atan2(y, x).Value < 0 ? Math.Tau : 0),
        ["Pow2D"] = (x, y) => Lanes.Radius(x, y, 0).Pow(0.3),
        ["Pow3D"] = (x, y) => Lanes.Radius(x, y, y).Pow(0.3),
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void FunctionGivesTheBitsOfItsNamesake(string name)
    {
        // Blocks of usual arguments, blocks of unusual ones, and each edge alone among usual ones.
        var random = new Random(4);
        double[] usual = [.. Enumerable.Range(0, 299).Select(_ => 9 * random.NextDouble())];
        double[] lone = [.. LaneSamples.Edges.SelectMany(edge => usual.Append(edge))];
        var (first, second) = LaneSamples.Pairs();
        double[] x = [.. usual, .. lone, .. lone, .. first];
        double[] y = [.. usual.Select(v => 4 - v), .. lone, .. lone.Reverse(), .. second];
        double[] expected = LaneSamples.Map(OneByOne[name], x, y);

        LaneSamples.AssertSame(expected, Run<Lanes64>(name, x, y));
        LaneSamples.AssertSame(expected, Run<Lanes128>(name, x, y));
        LaneSamples.AssertSame(expected, Run<Lanes256>(name, x, y));
        LaneSamples.AssertSame(expected, Run<Lanes512>(name, x, y));
    }

    [Theory]
    [InlineData(-1e-17, 1, -1e-17 + Math.Tau)]
    [InlineData(0, 1, Math.Tau)]
    [InlineData(1, 1, 2.25 * Math.PI)]
    [InlineData(1, -1, 0.75 * Math.PI)]
    [InlineData(-1, -1, 1.25 * Math.PI)]
    public void AngleNearFiveLiesWithinPiOfIt(double y, double x, double expected) =>
        Assert.True(LaneSamples.Agree(expected, Run<Lanes256>("AngleNear", [y], [x])[0], 2));

    [Fact]
    public void EveryPointIsVisitedOnceForAnyLength()
    {
        foreach (int length in Enumerable.Range(0, 20).Concat([255, 256, 257, 1031]))
        {
            double[] x = [.. Enumerable.Range(0, length).Select(i => (double)i)], sum = [.. x, -1];
            var kernel = new Accumulate(x, sum.AsSpan(0, length));

            Lanes.Run(ref kernel, length, buffers: 2);

            Assert.Equal([.. x.Select(v => 2 * v - 3), -1], sum);
        }
    }

    [Fact]
    public void AKernelCannotTakeMemoryThatItDidNotAskFor() => Assert.Throws<ArgumentOutOfRangeException>(() =>
    {
        var kernel = new Apply("Pow2D", new double[8], new double[8], new double[8]);
        Lanes.Run(ref kernel, 8, buffers: 2);
    });

    private static double[] Run<T>(string name, double[] x, double[] y)
        where T : unmanaged, ILanes<T>
    {
        var result = new double[x.Length];
        var kernel = new Apply(name, x, y, result);
        Block<T>.Run(ref kernel, x.Length, buffers: 7);
        return result;
    }

    private readonly ref struct Accumulate(ReadOnlySpan<double> source, Span<double> target) : IBlockKernel
    {
        private readonly ReadOnlySpan<double> source = source;
        private readonly Span<double> target = target;

        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T>
        {
            Span<T> x = block.Offsets(source, 3), sum = block.Offsets(target, 0);
            for (int i = 0; i < block.Length; i++)
            {
                sum[i] += x[i];
            }

            T total = 0;
            block.Store(sum, target, ref total);
        }
    }

    private readonly struct Apply(string name, double[] first, double[] second, double[] result) : IBlockKernel
    {
        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T>
        {
            Span<T> x = block.Offsets(first, 0), y = block.Offsets(second, 0);
            Span<T> values = name switch
            {
                "Exp" => block.Exp(x),
                "Log" => block.Log(x),
                "Tan" => block.SinCos(x, 0.7).ToArray().Select(pair => pair.Sin / pair.Cos).ToArray(),
                "Atan2" => block.Atan2(x, y),
                "Angle" => block.AngleNear(x, y, double.NaN),
                "AngleNear" => block.AngleNear(x, y, 5),
                "Pow2D" => block.Pow(block.Radius(x, y, [], default, x, y, [], out _), 0.3),
                _ => block.Pow(block.Radius(x, y, y, default, x, y, y, out _), 0.3),
            };
            T total = 0;
            block.Store(values, result, ref total);
        }
    }
}
