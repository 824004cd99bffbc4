using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace DslMesh.Tool;

/// <summary>The usual help, followed by examples: all of a verb's, or the first of each verb.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private static readonly (string Verb, string Arguments)[] Examples =
    [
        ("info", "part.msh"),
        ("info", "part.msh --coefficient steel=50 --neumann crack --json"),
        ("grade", "part.msh -o graded.msh --degree 2 --cells 20000"),
        ("grade", "part.msh -o graded.xdmf --degree 3 --cells 1e5 --coefficient steel=50 --neumann \"free edge\""),
        ("grade", "solid.msh -o graded.vtu --degree 1 --cells 1e6 --point -1,0,0.5:0.45"),
        ("solve", "part.msh -o u.vtu --degree 2 --cells 20000 --source 1 --report report.html"),
        ("solve", "part.msh -o u.vtu --degree 3 --cells 5000 --dirichlet inlet=1 --neumann wall --neumann 7"),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = new HelpAction().Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        Command command = parseResult.CommandResult.Command;
        bool isVerb = command.Subcommands.Count == 0;
        output.WriteLine("Examples:");
        foreach ((string verb, string arguments) in isVerb ? Examples.Where(e => e.Verb == command.Name)
            : Examples.DistinctBy(e => e.Verb))
        {
            output.WriteLine($"  dslmesh {verb} {arguments}");
        }

        output.WriteLine();
        output.WriteLine(
            isVerb
                ? "A GROUP is a name or a number, as dslmesh info lists them."
                : "For the options of a verb: dslmesh grade --help");
        return exitCode;
    }
}
