using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace DslMesh.Tool;

/// <summary>One run of the command, from the arguments to the exit code.</summary>
internal sealed partial class App(TextWriter output, TextWriter error, bool isTerminal)
{
    public const int Failed = 1, Misused = 2, ToleranceMissed = 3, Interrupted = 130;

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

            (Verb verb, Invocation call) = commandLine.ToCall(parsed, cancellationToken);
            Reply reply = isTerminal
                ? ProgressBar.Show(error, stages => verb.Run(call with { Stages = stages }))
                : verb.Run(call);
            output.Write(reply.Text);
            return reply.ExitCode;
        }
        catch (OperationCanceledException)
        {
            return Fail(Interrupted, "Interrupted. No file was changed.");
        }
        catch (UsageException misuse)
        {
            return Fail(Misused, misuse.Message, misuse.Details);
        }
        catch (CompilationException failure)
        {
            return Fail(Failed, failure.Message, failure.Details);
        }
        catch (Exception failure)
        {
            return Fail(Failed, Describe(failure));
        }
    }

    private static string Describe(Exception failure) => failure switch
    {
        ArgumentException => ParameterName().Replace(failure.Message, ""),
        InvalidDataException or IOException or UnauthorizedAccessException or InvalidOperationException
            or NotSupportedException => failure.Message,
        OutOfMemoryException => "The memory is exhausted. Ask for fewer --cells or --max-unknowns, or a lower --degree.",
        _ => $"Unexpected {failure.GetType().Name}: {failure.Message}",
    };

    [GeneratedRegex(@" \(Parameter '\w+'\)")]
    private static partial Regex ParameterName();

    private int Fail(int exitCode, string message, params IEnumerable<string> details)
    {
        error.WriteLine("dslmesh: error: " + Words.OneLine(message));
        foreach (string line in details)
        {
            error.WriteLine("  " + Words.OneLine(line));
        }

        return exitCode;
    }
}
