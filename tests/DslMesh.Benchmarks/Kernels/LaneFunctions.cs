using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using DslMesh.CompilerServices;

namespace DslMesh.Benchmarks;

/// <summary>The time for one point of each function of a block, against a loop on <see cref="Math"/>.</summary>
[MemoryDiagnoser]
public class LaneFunctions
{
    private const int Points = 1024;

    private readonly double[] x = [.. Enumerable.Range(1, Points).Select(i => 6.0 * i / Points)];
    private readonly double[] result = new double[Points];

    public enum Kind { Exp, Log, Sin, Atan2, PowOfRadius }

    [ParamsAllValues]
    public Kind Function { get; set; }

    [Benchmark(Baseline = true, OperationsPerInvoke = Points)]
    public void Scalar()
    {
        for (int i = 0; i < Points; i++)
        {
            result[i] = Function switch
            {
                Kind.Exp => Math.Exp(x[i]),
                Kind.Log => Math.Log(x[i]),
                Kind.Sin => Math.Sin(x[i]),
                Kind.Atan2 => Math.Atan2(x[i] - 3, x[i]),
                _ => Math.Pow(x[i] * x[i] + (x[i] - 3) * (x[i] - 3), 0.35),
            };
        }
    }

    [Benchmark(OperationsPerInvoke = Points)]
    public void Blocks()
    {
        var kernel = new Kernel(this);
        Lanes.Run(ref kernel, Points, buffers: 7);
    }

    private readonly struct Kernel(LaneFunctions data) : IBlockKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T>
        {
            Span<T> x = block.Offsets(data.x, 0);
            Span<T> values = data.Function switch
            {
                Kind.Sin => Sines(block.SinCos(x), x),
                Kind.Exp => block.Exp(x),
                Kind.Log => block.Log(x),
                Kind.Atan2 => block.Atan2(block.Offsets(data.x, 3), x),
                _ => block.Pow(block.Radius(x, x, [], new Point(0, 3), block.Take(), x, [], out _), 0.7),
            };
            T total = 0;
            block.Store(values, data.result, ref total);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static Span<T> Sines<T>(Span<(T Sin, T Cos)> pairs, Span<T> sines)
        {
            for (int i = 0; i < sines.Length; i++)
            {
                sines[i] = pairs[i].Sin;
            }

            return sines;
        }
    }
}
