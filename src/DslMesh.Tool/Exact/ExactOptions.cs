using System.CommandLine;
using System.Text.RegularExpressions;

namespace DslMesh.Tool;

/// <summary>The options that give an exact solution u.</summary>
internal sealed partial class ExactOptions(bool isRequired)
{
    private readonly Option<string> exact = Options.Single(
        "--exact",
        "TEXT|NAME|FILE.cs",
        "u, such as \"r^(2/3)*sin(2*theta/3)\", or a ready problem, such as kellogg or motz. A C# file is compiled and run; "
        + "FILE.cs:Type picks one of its types.",
        isRequired);

    private readonly Option<string> at = Options.Single("--at", "X,Y[,Z]", "The point from which r is measured. Default: 0,0.");
    private readonly Option<string> direction =
        Options.Single("--direction", "A", "The angle in radians of the ray theta = 0. Default: 0.");

    private readonly Option<string> cut = Options.Single("--cut", "A", "theta runs from A to A + 2 pi. Default: 0.");
    private readonly Option<string> axis =
        Options.Single("--axis", "X,Y,Z", "In 3D, the axis of theta, and the line of rho. Default: 0,0,1.");

    public IEnumerable<Option> All => [exact, at, direction, cut, axis];

    /// <summary>The value of --exact, if that names a ready problem.</summary>
    public string? ProblemName(Given given) =>
        given.Text(exact) is { } text && ExactProblem.Find(exact.Name, text) is not null ? text : null;

    /// <summary>Null without --exact.</summary>
    /// <exception cref="UsageException">The arguments are wrong.</exception>
    public ExactRequest? Read(Given given)
    {
        Option? framing = All.Skip(1).FirstOrDefault(given.Has);
        if (given.Text(exact) is not { } text)
        {
            return framing is null ? null : throw new UsageException($"{framing.Name} places the formula of --exact; give one.");
        }

        if (SourceFile().Match(text) is { Success: true, Groups: var parts })
        {
            return framing is null
                ? new ExactFile(parts["path"].Value, parts["type"].Success ? parts["type"].Value : null)
                : throw new UsageException($"{framing.Name} is for a text formula; in {parts["path"]}, set it in [Singular].");
        }

        if (ExactProblem.Find(exact.Name, text) is { } ready)
        {
            return framing is null
                ? ready
                : throw new UsageException($"{framing.Name} is for a text formula, and {text} has its place.");
        }

        if (LongWord().IsMatch(text))
        {
            throw new UsageException(
                $"--exact {text} is no formula, and none of the ready problems {string.Join(", ", ReadyProblems.Names)}.");
        }

        double[]? center = Constants(at, "X,Y or X,Y,Z, such as 1,0.5", 2, 3), pole = Constants(axis, "X,Y,Z, such as 1,0,0", 3);
        double angle = Constants(direction, "an angle in radians, such as pi/2", 1)?[0] ?? 0;
        const string CutRange = "an angle in radians from -2*pi to 2*pi, such as -pi";
        double start = Constants(cut, CutRange, 1)?[0] ?? 0;
        return pole is [0, 0, 0] ? throw Values.Bad(axis.Name, given.Text(axis)!, "a direction, such as 1,0,0")
            : Math.Abs(start) > Math.Tau ? throw Values.Bad(cut.Name, given.Text(cut)!, CutRange)
            : new ExactText(FormulaValue.WithCaret(exact.Name, () => TextFormula.Parse(text)), center, pole, angle, start);

        double[]? Constants(Option<string> option, string expected, params int[] counts) =>
            given.Text(option) is { } value ? FormulaValue.Constants(option.Name, value, expected, counts) : null;
    }

    [GeneratedRegex(@"^(?<path>.+\.[cC][sS])(:(?<type>[\w.+]+))?$")]
    private static partial Regex SourceFile();

    /// <summary>A word that is longer than every name that is a formula on its own.</summary>
    [GeneratedRegex(@"^(?!theta$)[a-z]{4,}\d*(:[^?]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LongWord();
}
