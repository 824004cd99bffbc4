using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace DslMesh.Tool;

/// <summary>The usual help, followed by examples: all of a verb's, or the first of each verb.</summary>
internal sealed class HelpWithExamples(Verb[] verbs) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        Verb? chosen = Array.Find(verbs, verb => verb.Name == parseResult.CommandResult.Command.Name);
        output.WriteLine("Examples:");
        foreach (Verb verb in chosen is null ? verbs : [chosen])
        {
            foreach (string arguments in chosen is null ? verb.Examples.Take(1) : verb.Examples)
            {
                output.WriteLine($"  dslmesh {verb.Name} {arguments}");
            }
        }

        output.WriteLine();
        output.WriteLine(
            chosen is null
                ? "For the options of a verb: dslmesh grade --help"
                : "A GROUP is a name or a number, as dslmesh info lists them.");
        return exitCode;
    }
}
