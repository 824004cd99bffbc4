using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>MathNet starts threads of its own, so it is told of <see cref="Parallelism.MaxThreads"/>.</summary>
internal static class MathNetThreads
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "No single call comes before every use of MathNet.")]
    internal static void Follow() =>
        Parallelism.PassLimitTo(threads => MathNet.Numerics.Control.MaxDegreeOfParallelism = threads);
}
