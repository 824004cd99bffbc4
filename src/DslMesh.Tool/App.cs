using System.CommandLine;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DslMesh.Tool;

/// <summary>One run of the command, from the arguments to the exit code.</summary>
internal sealed partial class App(TextWriter output, TextWriter error, bool isTerminal)
{
    public const int Failed = 1, Misused = 2, Interrupted = 130;

    public int Run(string[] arguments, CancellationToken cancellationToken)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var commandLine = new CommandLine();
            ParseResult parsed = commandLine.Parse(arguments);
            if (CommandLine.AsksForHelpOrVersion(parsed))
            {
                return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error });
            }

            Request request = commandLine.ToRequest(parsed);
            Outputs.Check(request);
            Outcome outcome = isTerminal
                ? ProgressBar.Show(error, stages => Execute(request, stages, cancellationToken))
                : Execute(request, _ => null, cancellationToken);
            output.Write(request.Json ? JsonSummary.Of(outcome) : TextSummary.Of(outcome));
            return 0;
        }
        catch (OperationCanceledException)
        {
            return Fail(Interrupted, "Interrupted. No file was changed.");
        }
        catch (UsageException misuse)
        {
            return Fail(Misused, misuse.Message);
        }
        catch (Exception failure)
        {
            return Fail(Failed, Describe(failure));
        }
    }

    private static Outcome Execute(Request request, Stages stages, CancellationToken cancellationToken)
    {
        // This part touches no file, so an interruption need not wait for it.
        Task<(Outcome, string?)> work = Task.Run(
            () =>
            {
                Outcome outcome = new Job(request, stages, cancellationToken).Run();
                return (outcome, request.Report is null ? null : HtmlReport.Of(outcome, stages("Drawing"), cancellationToken));
            },
            cancellationToken);
        (Outcome outcome, string? page) = work.WaitAsync(cancellationToken).GetAwaiter().GetResult();

        // The report waits for the mesh, so that a failure of either leaves both as they were.
        using AtomicFile? report = request.Report is null ? null : new AtomicFile(request.Report);
        report?.Stream.Write(Encoding.UTF8.GetBytes(page!));
        report?.Stream.Flush();
        cancellationToken.ThrowIfCancellationRequested();
        if (outcome.Solution is { } solution)
        {
            MeshFile.Write(request.Output!, solution.Field, stages("Writing"), cancellationToken);
        }
        else if (request.Output is not null)
        {
            MeshFile.Write(request.Output, outcome.Mesh, progress: stages("Writing"), cancellationToken: cancellationToken);
        }

        report?.Commit();
        return outcome;
    }

    private static string Describe(Exception failure) => failure switch
    {
        ArgumentException => ParameterName().Replace(failure.Message, ""),
        InvalidDataException or IOException or UnauthorizedAccessException or InvalidOperationException => failure.Message,
        OutOfMemoryException => "The memory is exhausted. Ask for fewer --cells or a lower --degree.",
        _ => $"Unexpected {failure.GetType().Name}: {failure.Message}",
    };

    [GeneratedRegex(@" \(Parameter '\w+'\)")]
    private static partial Regex ParameterName();

    private int Fail(int exitCode, string message)
    {
        error.WriteLine("dslmesh: error: " + Words.OneLine(message));
        return exitCode;
    }
}
