namespace DslMesh;

/// <summary>Reports one stage of a longer piece of work.</summary>
internal sealed class ProgressPart(IProgress<double> whole, double start, double end) : IProgress<double>
{
    public static ProgressPart? Of(IProgress<double>? whole, double start, double end) =>
        whole is null ? null : new(whole, start, end);

    public void Report(double value) => whole.Report(start + (end - start) * value);
}
