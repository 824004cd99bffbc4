using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace DslMesh.Benchmarks;

internal static class Kernels
{
    /// <summary>Runs the BenchmarkDotNet classes in this process, which saves it building the solution again.</summary>
    public static int Run(string[] options)
    {
        IConfig config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
        var summaries = BenchmarkSwitcher.FromAssembly(typeof(Kernels).Assembly)
            .Run(options is [] ? ["--filter", "*"] : options, config);
        return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(run => !run.Success)) ? 1 : 0;
    }
}
