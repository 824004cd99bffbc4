using System.CommandLine;
using System.Text;

namespace DslMesh.Tool;

/// <summary>A verb that reads a mesh, works on it, and writes what it has made.</summary>
internal abstract class MeshVerb(string name, string description) : Verb(name, description)
{
    protected Argument<string> Input { get; } = new("IN")
    {
        Description = "The mesh: a Gmsh file, MSH 2 or 4.1, text or binary; or a ready problem, such as lshape, for its domain.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    protected Option<string> Report { get; } =
        Options.Single("--report", "FILE.html", "Also write a page with pictures and tables.");

    protected Option<bool> Isotropic { get; } =
        Options.Flag("--isotropic", "In 3D, use bisection alone, in place of layers of long cells along singular edges.");

    public sealed override Reply Run(Invocation call)
    {
        string? named = call.Given.All(Input).FirstOrDefault();
        Request request = Complete(
            new Request(Name, named ?? ImpliedArgument(call.Given)!, call.Given.Text(Report), call.Problem), call.Given);
        request = request with { Ready = named is null ? request.Exact?.Ready : ExactProblem.InPlaceOf(named) };
        Outputs.Check(request);
        CancellationToken stop = call.CancellationToken;
        (Outcome outcome, string? page) = call.Abandonable(() =>
        {
            Outcome outcome = Work(request, call);
            return (outcome, request.Report is null ? null : HtmlReport.Of(outcome, call.Stages("Drawing"), stop));
        });

        // The report waits for the mesh, so that a failure of either leaves both as they were.
        using AtomicFile? report = request.Report is null ? null : new AtomicFile(request.Report);
        report?.Stream.Write(Encoding.UTF8.GetBytes(page!));
        report?.Stream.Flush();
        stop.ThrowIfCancellationRequested();
        if (request.Output is { } path)
        {
            Write(path, outcome, call.Stages("Writing"), stop);
        }

        report?.Commit();
        bool isMissed = request.Tolerance is not null && outcome.Solution is { Numbers.Answer.IsWithinTolerance: false };
        return new Reply(call.Json ? JsonSummary.Of(outcome) : TextSummary.Of(outcome), isMissed ? App.ToleranceMissed : 0);
    }

    /// <summary>Adds the verb's own options.</summary>
    protected virtual Request Complete(Request request, Given given) => request;

    protected virtual void Write(string path, Outcome outcome, IProgress<double>? progress, CancellationToken stop) =>
        MeshFile.WriteCurved(path, outcome.Mesh, outcome.Request.Order, outcome.Request.Format, progress, stop);

    private static Outcome Work(Request request, Invocation call)
    {
        try
        {
            return new Job(request, call.Stages, call.CancellationToken).Run();
        }
        catch (ArgumentException failure) when (request.Exact is { } u)
        {
            throw new ArgumentException(u.Reworded(failure.Message), failure);
        }
    }
}
