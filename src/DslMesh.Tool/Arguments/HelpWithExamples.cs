using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace DslMesh.Tool;

/// <summary>For a verb, its options in groups and all its examples. For the command, the verbs and an example of each.</summary>
internal sealed class HelpWithExamples(Verb[] verbs, ProblemOptions problem) : SynchronousCommandLineAction
{
    private const int Width = 110, LabelWidth = 32;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        TextWriter output = parseResult.InvocationConfiguration.Output;
        Command command = parseResult.CommandResult.Command;
        if (Array.Find(verbs, verb => verb.Name == command.Name) is not { } chosen)
        {
            int exitCode = new HelpAction().Invoke(parseResult);
            WriteExamples(output, verbs.Select(verb => $"{verb.Name} {verb.Examples.First()}"));
            output.WriteLine("For the options of a verb: dslmesh solve --help");
            return exitCode;
        }

        output.WriteLine(chosen.Description);
        output.WriteLine();
        output.WriteLine($"Usage: dslmesh {string.Join(' ', [chosen.Name, .. command.Arguments.Select(Label)])} [options]");
        output.WriteLine();
        WriteOptions(output, command);
        WriteExamples(output, chosen.Examples.Select(arguments => $"{chosen.Name} {arguments}"));
        output.WriteLine("A GROUP is a name or a number, as dslmesh info lists them. A value may be a formula in x, y and z.");
        return 0;
    }

    private static void WriteExamples(TextWriter output, IEnumerable<string> lines)
    {
        output.WriteLine("Examples:");
        lines.ToList().ForEach(line => output.WriteLine($"  dslmesh {line}"));
        output.WriteLine();
    }

    private static string Label(Symbol symbol) => symbol switch
    {
        Option option => $"{string.Join(", ", [.. option.Aliases, option.Name])} {option.HelpName}".TrimEnd(),
        Argument { Arity.MaximumNumberOfValues: > 1 } => symbol.Name + "...",
        _ => symbol.Name,
    };

    private static void WriteRow(TextWriter output, Symbol symbol)
    {
        string line = $"  {Label(symbol)} ".PadRight(LabelWidth);
        foreach (string word in $"{symbol.Description}{(symbol is Option { Required: true } ? " Required." : "")}".Split(' '))
        {
            if (line.Length + 1 + word.Length > Width)
            {
                output.WriteLine(line);
                line = new string(' ', LabelWidth);
            }

            line += " " + word;
        }

        output.WriteLine(line);
    }

    private void WriteOptions(TextWriter output, Command command)
    {
        HashSet<string> exact = [.. new ExactOptions(isRequired: false).All.Select(option => option.Name)];
        ILookup<bool, Option> own = command.Options.Except(problem.All).ToLookup(option => exact.Contains(option.Name));
        (string Title, IEnumerable<Symbol> Symbols)[] groups =
        [
            ($"Options of {command.Name}", [.. command.Arguments, .. own[false]]),
            ("The exact solution", own[true]),
            .. problem.Groups.Select(group => (group.Title, group.Options.Cast<Symbol>())),
        ];
        foreach ((string title, IEnumerable<Symbol> symbols) in groups.Where(group => group.Symbols.Any()))
        {
            output.WriteLine(title + ":");
            symbols.ToList().ForEach(symbol => WriteRow(output, symbol));
            output.WriteLine();
        }
    }
}
