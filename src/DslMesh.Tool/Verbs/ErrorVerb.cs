using System.CommandLine;
using System.Text;

namespace DslMesh.Tool;

internal sealed class ErrorVerb() : Verb("error", "Measure other solvers' solutions against an exact one, and give the orders.")
{
    public const int OrderMissed = 4;

    private readonly Argument<string[]> solutions = new("SOLUTION")
    {
        Description = "The files, from coarse to fine: .vtu, .pvtu, .pvd, .vtk, .xdmf or .msh.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly ExactOptions exact = new(isRequired: true);
    private readonly Option<string> fieldName = Options.Single("--field", "NAME", "The field to measure, among several.");
    private readonly Option<string> table = Options.Single("--table", "FILE.csv|.tex|.md", "Also write the table.");
    private readonly Option<string> report =
        Options.Single("--report", "FILE.html|.svg", "Also write a page with a log-log plot, or the plot alone.");

    private readonly Option<string> expectOrder = Options.Single(
        "--expect-order", "X", "Exit with 4 unless the last order of the H1 seminorm is at least 0.9 X.");

    public override IEnumerable<Symbol> Symbols => [solutions, .. exact.All, fieldName, table, report, expectOrder];

    public override IEnumerable<string> Examples =>
    [
        "u1.vtu u2.vtu u3.vtu --exact \"r^(2/3)*sin(2*theta/3)\"",
        "u1.xdmf u2.xdmf --exact Corner.cs --field u --expect-order 2 --table orders.tex",
    ];

    public override string MissingArgument => "Name the solution files to measure.";

    public override Reply Run(Invocation call)
    {
        (string[] paths, ExactRequest u) = (call.Given.All(solutions), exact.Read(call.Given)!);
        (string? tablePath, string? reportPath) = (call.Given.Text(table), call.Given.Text(report));
        double? expected = ExpectedOrder(call.Given.Text(expectOrder), paths.Length);
        Outputs.CheckExtension(table.Name, tablePath, ".csv", ".tex", ".md");
        Outputs.CheckExtension(report.Name, reportPath, ".html", ".htm", ".svg");
        string[] files = [.. new[] { tablePath, reportPath }.OfType<string>()];
        Outputs.Check(u.File is null ? paths : [.. paths, u.File], files);

        StudyOutcome outcome = call.Abandonable(() => Measure(call, paths, u)) with { ExpectedOrder = expected, Files = files };
        using AtomicFile? tableFile = Prepared(tablePath, () => outcome.Study.TableFor(tablePath!));
        using AtomicFile? reportFile =
            Prepared(reportPath, () => Outputs.Has(reportPath, ".svg") ? StudyReport.Plot(outcome) : StudyReport.Of(outcome));
        call.CancellationToken.ThrowIfCancellationRequested();
        tableFile?.Commit();
        reportFile?.Commit();
        return new Reply(
            call.Json ? StudySummary.Json(outcome) : StudySummary.Text(outcome), outcome.IsMissed ? OrderMissed : 0);
    }

    private static AtomicFile? Prepared(string? path, Func<string> text)
    {
        if (path is null)
        {
            return null;
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text());
        var file = new AtomicFile(path);
        try
        {
            file.Stream.Write(bytes);
            file.Stream.Flush();
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private double? ExpectedOrder(string? text, int files)
    {
        const string Expected = "a positive number, such as 2 or 2/3";
        double? order = text is null ? null : FormulaValue.Constants(expectOrder.Name, text, Expected, 1)[0];
        return order <= 0 ? throw Values.Bad(expectOrder.Name, text!, Expected)
            : order is not null && files < 2 ? throw new UsageException($"{expectOrder.Name} needs at least two solutions.")
            : order;
    }

    /// <summary>One file is held at a time. The first gives u its dimension.</summary>
    private StudyOutcome Measure(Invocation call, string[] paths, ExactRequest u)
    {
        (ConvergenceStudy? study, List<string> notices, List<string> fields) = (null, [], []);
        foreach (string path in paths)
        {
            IProgress<double>? progress = call.Stages(Words.OneLine(Path.GetFileName(path)));
            ImportedSolution solution = Read(path, call);
            study ??= new ConvergenceStudy(u.LoadComponents(solution.Dimension, notices.Add));
            fields.Add(solution.Field);
            try
            {
                study.Add(solution, progress, call.CancellationToken);
            }
            catch (ArgumentException failure) when (!failure.Message.Contains(path, StringComparison.Ordinal))
            {
                throw new ArgumentException($"{path}: {u.Reworded(failure.Message)}", failure);
            }
        }

        return new StudyOutcome(study!, u.File ?? u.ToString()!, fields, notices);
    }

    private ImportedSolution Read(string path, Invocation call)
    {
        try
        {
            return SolutionFile.Read(path, call.Given.Text(fieldName), call.CancellationToken);
        }
        catch (FieldChoiceException choice)
        {
            throw new UsageException($"{choice.Message} Choose with {fieldName.Name} NAME.");
        }
    }
}
