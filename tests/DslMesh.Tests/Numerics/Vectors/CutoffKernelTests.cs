using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

/// <summary>The vector kernels of a cutoff, against the scalar function and its differences.</summary>
public class CutoffKernelTests
{
    private const double Inner = 0.25, Outer = 0.75;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ValuesAndSlopesAreThoseOfTheCutoff(bool withCurvature)
    {
        // Blocks inside the step, blocks outside it, and blocks across its ends.
        double[] r = [.. Enumerable.Range(0, 2001).Select(i => i / 2000.0), double.PositiveInfinity, double.NegativeInfinity];
        (double[] values, double[] slopes) = Run(r, withCurvature);
        for (int i = 0; i < r.Length; i++)
        {
            const double H = 1e-6;
            double difference = (Cutoff.Smooth(r[i] + H, Inner, Outer) - Cutoff.Smooth(r[i] - H, Inner, Outer)) / (2 * H);
            Assert.Equal(Cutoff.Smooth(r[i], Inner, Outer), values[i], 1e-12 * values[i] + 1e-300);
            Assert.Equal(difference, slopes[i], 1e-8);
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(0.9)]
    public void NaNStaysInItsLane(double others)
    {
        double[] clean = [.. Enumerable.Repeat(others, 40)], r = [.. clean];
        r[17] = double.NaN;
        (double[] expected, double[] values) = (Run(clean, false).Values, Run(r, false).Values);
        expected[17] = double.NaN;
        Assert.Equal(expected, values);
    }

    private static (double[] Values, double[] Slopes) Run(double[] r, bool withCurvature)
    {
        (double[] values, double[] slopes) = (new double[r.Length], new double[r.Length]);
        var kernel = new Step(r, values, slopes, withCurvature);
        Lanes.Run(ref kernel, r.Length, buffers: withCurvature ? 4 : 3);
        return (values, slopes);
    }

    private readonly struct Step(double[] r, double[] values, double[] slopes, bool withCurvature) : IBlockKernel
    {
        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T>
        {
            Span<T> distances = block.Offsets(r, 0), slope;
            Span<T> value = withCurvature
                ? KernelFunctions.Cutoff(ref block, distances, Inner, Outer, out slope, out _)
                : KernelFunctions.Cutoff(ref block, distances, Inner, Outer, out slope);
            T total = 0;
            block.Store(value, values, ref total);
            block.Store(slope, slopes, ref total);
        }
    }
}
