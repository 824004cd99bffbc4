using BenchmarkDotNet.Attributes;

namespace DslMesh.Benchmarks;

/// <summary>The time for one point of a generated <c>Evaluate</c>, against a loop on <see cref="Math"/>.</summary>
[MemoryDiagnoser]
public class GeneratedEvaluator
{
    private readonly PointBatch batch = new(Evaluation.Points);

    [Benchmark(Baseline = true, OperationsPerInvoke = Evaluation.Points)]
    public void ScalarLoop() => batch.ScalarLoop();

    [Benchmark(OperationsPerInvoke = Evaluation.Points)]
    public void Evaluate() => batch.Evaluate();
}
