using Spectre.Console;

namespace DslMesh.Tool;

/// <summary>One line on the terminal that shows the current stage, and is gone when the work ends.</summary>
internal sealed class ProgressBar(ProgressTask task) : IProgress<double>
{
    public static T Show<T>(TextWriter terminal, Func<Stages, T> work) => AnsiConsole
        .Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal),
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        })
        .Progress()
        .AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 30 }, new ElapsedTimeColumn(), new TaskDescriptionColumn())
        .Start(context => work(new ProgressBar(context.AddTask("Reading", maxValue: 1)).Start));

    /// <summary>Stays short of the end, where the task would count as finished.</summary>
    public void Report(double value) => (task.Value, task.IsIndeterminate) = (Math.Min(value, 0.999), false);

    private ProgressBar Start(string stage)
    {
        (task.Description, task.Value, task.IsIndeterminate) = (stage, 0, true);
        return this;
    }
}
