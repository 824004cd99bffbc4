namespace DslMesh;

/// <summary>Turns a count of items done into progress reports and checks for cancellation.</summary>
internal sealed class WorkMeter(IProgress<double>? progress, CancellationToken cancellationToken)
{
    private const int Interval = 1 << 16;

    private long done;
    private long nextReport;

    public long Total { get; set; } = 1;

    public void Advance(int items = 1)
    {
        if ((done += items) >= nextReport)
        {
            nextReport = done + Interval;
            Report(Math.Min((double)done / Total, 1));
        }
    }

    public void Report(double fraction)
    {
        progress?.Report(fraction);
        cancellationToken.ThrowIfCancellationRequested();
    }
}
