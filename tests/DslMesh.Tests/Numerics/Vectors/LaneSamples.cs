using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

/// <summary>Arguments that cover the doubles, and the means to run a lane function over them.</summary>
internal static class LaneSamples
{
    private static readonly double[] PositiveEdges =
    [
        0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-300, 1e-140, 1e-17, 0.5, Math.Sqrt(0.5), Math.BitDecrement(1), 1,
        Math.BitIncrement(1), Math.PI / 4, Math.PI / 2, 2, 3, Math.PI, Math.Tau, 16, 17, 700, 709.78, 709.79, 710.4, 745.1, 745.2,
        1023.9, 1024, 1074, 1075, 999_999.5, 1e6, 1e22, 1e140, 1e300, double.MaxValue, double.PositiveInfinity,
    ];

    public static readonly double[] Edges = [double.NaN, .. PositiveEdges, .. PositiveEdges.Select(x => -x)];

    /// <summary>The edges, then seeded values of every binary exponent and of the ranges where formulas live, mixed.</summary>
    public static double[] Everywhere(int seed)
    {
        var random = new Random(seed);
        return [.. Edges, .. Enumerable.Range(0, 6000).Select(_ => Draw(random))];
    }

    /// <summary>Every pair of edges, then seeded pairs.</summary>
    public static (double[] First, double[] Second) Pairs() =>
        ([.. Edges.SelectMany(a => Edges.Select(_ => a)), .. Everywhere(1)], [.. Edges.SelectMany(_ => Edges), .. Everywhere(2)]);

    public static double[] Map<T>(Func<T, T, T> function, double[] first, double[] second)
        where T : unmanaged, ILanes<T>
    {
        var result = new double[first.Length];
        for (int i = 0; i < result.Length; i += T.Count)
        {
            Lanes.Store(function(Lanes.Load<T>(first, i), Lanes.Load<T>(second, i)), result, i);
        }

        return result;
    }

    /// <summary>Whether two values agree to so many units in the last place. NaN and ∞ must match.</summary>
    public static bool Agree(double expected, double actual, double units)
    {
        double size = Math.Abs(expected);
        return expected.Equals(actual) || Math.Abs(expected - actual) / (size - Math.BitDecrement(size)) <= units;
    }

    public static void AssertSame(double[] expected, double[] actual) =>
        Assert.Equal(expected.Length, expected.AsSpan().CommonPrefixLength(actual, EqualityComparer<double>.Default));

    private static double Draw(Random random) => (random.Next(2) * 2 - 1) * random.Next(7) switch
    {
        0 => Math.ScaleB(1 + random.NextDouble(), random.Next(-1074, 1024)),
        1 => Math.ScaleB(1 + random.NextDouble(), random.Next(-30, 30)),
        2 => 1 + Math.ScaleB(random.NextDouble() - 0.5, -random.Next(50)),
        3 => random.Next(1 << random.Next(21)) * (Math.PI / 2),
        4 => 1100 * random.NextDouble(),
        5 => 16 * random.NextDouble(),
        _ => random.NextDouble(),
    };
}
