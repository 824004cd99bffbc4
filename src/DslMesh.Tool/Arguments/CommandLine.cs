using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace DslMesh.Tool;

/// <summary>The verbs and their options.</summary>
internal sealed class CommandLine
{
    private readonly Argument<string> input =
        new("IN") { Description = "The mesh: a Gmsh file, MSH 2.2 or 4.1, text or binary." };

    private readonly Option<string> meshOutput = OutputOption("The graded mesh: .msh, .vtu, .xdmf or .svg.");
    private readonly Option<string> fieldOutput = OutputOption("The solution: .vtu, or .svg for a picture.");
    private readonly Option<string> degree =
        Single("--degree", "P", "The degree of the elements to grade for.", isRequired: true);
    private readonly Option<string> cells = Single("--cells", "N", "The most cells, such as 20000 or 1e6.", isRequired: true);
    private readonly Option<string> source = Single("--source", "F", "The constant source f. Default: 0.");
    private readonly Option<string> report = Single("--report", "FILE.html", "Also write a page with pictures and tables.");
    private readonly Option<bool> json =
        new("--json") { Description = "Print one JSON object in place of text.", Arity = ArgumentArity.Zero };

    private readonly Option<string[]> points = Repeated(
        "--point", "X,Y[,Z]:GAMMA", "A vertex where u is like r^GAMMA. Only 2D finds points by itself.");

    private readonly Option<string[]> neumann =
        Repeated("--neumann", "GROUP", "A boundary group with no flux. The rest is Dirichlet.");
    private readonly Option<string[]> coefficients =
        Repeated("--coefficient", "GROUP=A", "The coefficient in a cell group. Elsewhere a = 1.");
    private readonly Option<string[]> dirichlet = Repeated("--dirichlet", "GROUP=VALUE", "u on a facet group. Elsewhere u = 0.");

    private readonly Command root;

    public CommandLine()
    {
        root = new Command(
            "dslmesh", "Grades a mesh toward its singular points, so that finite elements converge at the optimal rate.")
        {
            new Command("info", "Show the size, groups, shape quality and singular points of a mesh.")
            {
                input, neumann, coefficients, report, json,
            },
            new Command("grade", "Refine a mesh toward its singular points, up to a number of cells.")
            {
                input, meshOutput, degree, cells, points, neumann, coefficients, report, json,
            },
            new Command("solve", "Grade a mesh, solve -div(a grad u) = f on it, and write u.")
            {
                input, fieldOutput, degree, cells, source, dirichlet, points, neumann, coefficients, report, json,
            },
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };
    }

    public static bool AsksForHelpOrVersion(ParseResult parsed) => parsed is { Action: not null, Errors.Count: 0 };

    /// <summary>Without response files, since the name of a group or a file may start with @.</summary>
    public ParseResult Parse(string[] arguments) => root.Parse(
        arguments is [] ? ["--help"] : arguments,
        new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    /// <exception cref="UsageException">The arguments are wrong.</exception>
    public Request ToRequest(ParseResult parsed)
    {
        string verb = parsed.CommandResult.Command.Name;
        if (parsed.CommandResult.Command == root)
        {
            string found = parsed.UnmatchedTokens is [var first, ..] ? $", not '{first}'" : "";
            throw new UsageException($"Start with info, grade or solve{found}. See dslmesh --help.");
        }

        if (FirstMistake(parsed) is { } mistake)
        {
            throw new UsageException($"{mistake} See dslmesh {verb} --help.");
        }

        return new Request(
            verb, parsed.GetRequiredValue(input), Given(meshOutput) ?? Given(fieldOutput), Given(report), parsed.GetValue(json),
            Given(degree) is { } p ? Values.Count(degree.Name, p, example: 2) : 0,
            Given(cells) is { } n ? Values.Count(cells.Name, n, example: 20000) : 0,
            [.. All(points).Select(Values.Point)], All(neumann),
            [.. All(coefficients).Select(Values.Coefficient)], [.. All(dirichlet).Select(Values.Dirichlet)],
            Values.Source(Given(source) ?? "0"));

        string? Given(Option<string> option) => parsed.GetResult(option)?.Tokens[0].Value;
        string[] All(Option<string[]> option) => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];
    }

    private static Option<string> OutputOption(string description) =>
        new("--output", "-o") { HelpName = "OUT", Description = description, Required = true };

    private static Option<string> Single(string name, string value, string description, bool isRequired = false) =>
        new(name) { HelpName = value, Description = description, Required = isRequired };

    private static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description + " Repeatable.", Arity = ArgumentArity.OneOrMore };

    /// <summary>
    /// A misspelt option is the cause of the errors around it, even where the parser has taken it for the input.
    /// </summary>
    private string? FirstMistake(ParseResult parsed)
    {
        IEnumerable<string> loose =
            (parsed.GetResult(input)?.Tokens ?? []).Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (!parsed.Tokens.Any(token => token.Value == "--")
            && loose.FirstOrDefault(token => token is ['-', _, ..]) is { } unknown)
        {
            return $"'{unknown}' is no option of {parsed.CommandResult.Command.Name}.";
        }

        IEnumerable<OptionResult> options = parsed.CommandResult.Children.OfType<OptionResult>();
        return parsed.UnmatchedTokens is [var extra, ..] ? $"'{extra}' is one argument too many; quote a name that has spaces."
            : parsed.GetResult(input) is not { Tokens: [{ Value.Length: > 0 }] } ? "Name the mesh to read."
            : options.FirstOrDefault(LacksValue) is { } bare ? $"{bare.Option.Name} needs a value."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;

        static bool LacksValue(OptionResult given) =>
            given.Option.Arity.MinimumNumberOfValues > 0 && given.IdentifierTokenCount > given.Tokens.Count;
    }
}
