using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace DslMesh.Tool;

/// <summary>Joins the verbs into one command, and finds the verb that the arguments call.</summary>
internal sealed class CommandLine
{
    private readonly Verb[] verbs =
    [
        new InfoVerb(),
        new GradeVerb(),
        new SolveVerb(),
        new ElasticVerb(),
        new ExportVerb(),
        new ErrorVerb(),
    ];

    private readonly ProblemOptions problem = new();
    private readonly Option<bool> json = Options.Flag("--json", "Print one JSON object in place of text.");
    private readonly Command root = new(
        "dslmesh", "For problems with singularities: grades a mesh, solves to a tolerance, and verifies other solvers.");

    public CommandLine()
    {
        foreach (Verb verb in verbs)
        {
            var command = new Command(verb.Name, verb.Description);
            verb.Symbols.OfType<Argument>().ToList().ForEach(command.Add);
            verb.Symbols.OfType<Option>().Concat(problem.All).Append(json).ToList().ForEach(command.Add);
            root.Add(command);
        }

        root.Add(new HelpOption { Action = new HelpWithExamples(verbs, problem) });
        root.Add(new VersionOption());
    }

    public static bool AsksForHelpOrVersion(ParseResult parsed) => parsed is { Action: not null, Errors.Count: 0 };

    /// <summary>Without response files, since the name of a group or a file may start with @.</summary>
    public ParseResult Parse(string[] arguments) => root.Parse(
        arguments is [] ? ["--help"] : arguments,
        new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    /// <exception cref="UsageException">The arguments are wrong.</exception>
    public (Verb Verb, Invocation Call) ToCall(ParseResult parsed, CancellationToken cancellationToken)
    {
        if (Array.Find(verbs, verb => verb.Name == parsed.CommandResult.Command.Name) is not { } verb)
        {
            string found = parsed.UnmatchedTokens is [var first, ..] ? $", not '{first}'" : "";
            throw new UsageException($"Start with {Words.Either(verbs.Select(v => v.Name))}{found}. See dslmesh --help.");
        }

        var given = new Given(parsed);
        return FirstMistake(parsed, given, verb) is { } mistake
            ? throw new UsageException($"{mistake} See dslmesh {verb.Name} --help.")
            : (verb, new Invocation(given, problem.Read(given), given.Has(json), _ => null, cancellationToken));
    }

    /// <summary>
    /// A misspelt option is the cause of the errors around it, even where the parser has taken it for the input.
    /// </summary>
    private static string? FirstMistake(ParseResult parsed, Given given, Verb verb)
    {
        IList<Argument> arguments = parsed.CommandResult.Command.Arguments;
        IEnumerable<string> loose = arguments.SelectMany(given.All).Concat(parsed.UnmatchedTokens);
        if (!parsed.Tokens.Any(token => token.Value == "--")
            && loose.FirstOrDefault(token => token is ['-', _, ..]) is { } unknown)
        {
            return $"'{unknown}' is no option of {verb.Name}.";
        }

        IEnumerable<OptionResult> options = parsed.CommandResult.Children.OfType<OptionResult>();
        return parsed.UnmatchedTokens is [var extra, ..] ? $"'{extra}' is one argument too many; quote a name that has spaces."
            : arguments.Select(given.All).Any(IsMissing) ? verb.MissingArgument
            : options.FirstOrDefault(LacksValue) is { } bare ? $"{bare.Option.Name} needs a value."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;

        bool IsMissing(string[] texts) => texts is [] ? verb.ImpliedArgument(given) is null : texts.Contains("");

        static bool LacksValue(OptionResult given) =>
            given.Option.Arity.MinimumNumberOfValues > 0 && given.IdentifierTokenCount > given.Tokens.Count;
    }
}
