namespace DslMesh;

/// <summary>
/// Solves on better and better spaces until every number of the answer is within a tolerance, for any equation.
/// </summary>
internal sealed class ToleranceLoop(
    Func<Mesh, SingularForm> formOn, double tolerance, AnswerOptions options, CancellationToken cancellationToken)
{
    private const double SmallestTolerance = 1e-13;
    private const int MostSteps = 40;

    /// <summary>A step with more unknowns takes seconds, which a tolerance that is out of reach is not worth.</summary>
    private const int SlowStep = 200_000;

    private const string NoLayers = "The cells at the edges are too small, too flat or too bent to be cut into layers.";

    private readonly List<AnswerStep> steps = [];
    private readonly List<string> notesOnLayers = [];
    private readonly double tolerance = tolerance is >= SmallestTolerance and < 1
        ? tolerance
        : throw new ArgumentOutOfRangeException(
            nameof(tolerance), Invariant($"The tolerance is {tolerance}; choose one from {SmallestTolerance} to below 1."));

    public Answer Run(Mesh coarse, Func<Survey, Answer> measure, IProgress<double>? progress)
    {
        SingularForm first = formOn(Adaptive.Rooted(formOn(coarse)));
        Probes.CheckInside(first.Mesh, options.Probes);
        int budget = options.MaxUnknowns ?? (coarse.Dimension == 2 ? 4_000_000 : 1_000_000);
        var sites = new SingularSites(first, cancellationToken);
        (HpRefinement spaces, StepMesh mesh) = Start(first, sites, budget);
        var uncertainties = new Uncertainties(tolerance);
        Solved solved = Resolved(Solve(mesh, spaces.Degree), spaces, budget);
        Outcome best = Take();
        string? obstacle = null;
        for (double done = 0; !uncertainties.AreFinal && (obstacle = Advance(ref solved, spaces, uncertainties, budget)) is null;)
        {
            Outcome next = Take();
            best = uncertainties.IsBest ? next : best;
            done = Math.Max(done, Math.Min(0.99, Math.Log(next.Worst?.Relative ?? 1) / Math.Log(tolerance)));
            progress?.Report(done * done);
        }

        obstacle = DataJumps.Find(first) is { } jump
            ? $"The given values jump at {jump.Rounded(sites.Length)}, so the energy and the fluxes beside that point are "
                + "unbounded. Leave a gap between them."
            : uncertainties.AreMet ? null : obstacle;

        // No step could add to the depth of such a point, so the changes do not show its error.
        if (spaces.IsAtDepthLimit && best.Estimate.UnresolvedShare is var share && share > 0.1 * tolerance)
        {
            Uncertainties.Widen(best.Answer.Survey, 2 * share / (1 - Math.Min(share, 0.9)));
            (obstacle, best) = ("A singular point needs cells below the depth limit.", best with { Worst = null });
        }

        if (spaces.Layers?.UnresolvedShare is { } missed && missed > 0.3 * tolerance)
        {
            Uncertainties.Widen(best.Answer.Survey, 2 * missed);
            (obstacle, best) = ("A singular edge needs thinner layers than rounding allows.", best with { Worst = null });
        }

        progress?.Report(1);
        return Finished(best, obstacle);

        Outcome Take()
        {
            Answer answer = measure(new Survey(solved.Form, solved.Solution, sites, cancellationToken));
            uncertainties.Add(
                answer.Survey, solved.Estimate.Total, solved.Report.AlgebraicError * Math.Sqrt(solved.Form.Contrast));
            answer.Steps = [.. steps];
            return new Outcome(answer, solved.Estimate, uncertainties.Worst);
        }
    }

    /// <summary>Starts two steps before the tolerance, or before a larger one if the budget would not last that long.</summary>
    private (HpRefinement Spaces, StepMesh Mesh) Start(SingularForm form, SingularSites sites, int budget)
    {
        EdgeLayers? layers = options.Isotropic ? null : EdgeLayers.Of(form.Mesh, sites, cancellationToken);
        for (double aim = tolerance; ; aim *= 30)
        {
            var spaces = new HpRefinement(form, sites, layers, options.Probes, aim, budget);
            StepMesh? first = spaces.First(form.Mesh, cancellationToken);
            bool Fits(int degree, int times = 1) => times * HpRefinement.Unknowns(form, first.Mesh, degree) <= budget;
            if (first is null || (layers is not null && aim > 1e-2 && !Fits(spaces.Degree + 1)))
            {
                notesOnLayers.Add((first is null ? NoLayers : "The budget is too small for layers along the edges.")
                    + " The mesh is refined by bisection alone.");
                (layers, aim) = (null, tolerance / 30);
            }
            else if (Fits(spaces.Degree + 2, times: 2) || aim > 1e-2)
            {
                return (spaces, Fits(spaces.Degree) ? first : new StepMesh(form.Mesh, form.Mesh));
            }
        }
    }

    /// <summary>Solves the next step, or says why there is none.</summary>
    private string? Advance(ref Solved solved, HpRefinement spaces, Uncertainties uncertainties, int budget)
    {
        if (uncertainties.Stagnate || steps.Count == MostSteps)
        {
            return "More cells no longer help: rounding limits it, or it is unbounded, or the data are not smooth inside "
                + "the cells.";
        }

        try
        {
            if (spaces.Next(solved.Mesh.Blocks, solved.Mesh.OnBlocks(solved.Estimate), cancellationToken) is not { } mesh)
            {
                return NoLayers;
            }

            if (HpRefinement.Unknowns(solved.Form, mesh.Mesh, spaces.Degree) is var unknowns && unknowns > budget)
            {
                return Invariant($"The next step would have about {unknowns:G2} unknowns, and the budget is {budget}.");
            }

            double growth = unknowns / HpRefinement.Unknowns(solved.Form, solved.Mesh.Mesh, steps[^1].Degree);
            if (options.MaxUnknowns is null && unknowns > SlowStep
                && uncertainties.AreOutOfReach(1 + (int)(Math.Log(budget / unknowns) / Math.Log(Math.Max(1.2, 0.9 * growth)))))
            {
                return Invariant($"At this pace it would take more than the budget of {budget} unknowns. Name a budget, and ")
                    + "all of it is spent.";
            }

            solved = Solve(mesh, spaces.Degree, solved);
            return null;
        }
        catch (InvalidOperationException failure) when (failure.Source == typeof(Answer).Assembly.GetName().Name)
        {
            return failure.Message;
        }
    }

    /// <summary>Refines at the first degree, where cells are cheap, until layers and peaks are resolved.</summary>
    private Solved Resolved(Solved solved, HpRefinement spaces, int budget)
    {
        for (double goal = Math.Min(0.3, 1e5 * tolerance); steps.Count < MostSteps / 2;)
        {
            (Mesh mesh, int degree) = (solved.Form.Mesh, steps[^1].Degree);
            bool isStuck = steps.Count > 4 && steps[^1].Estimate > 0.9 * steps[^5].Estimate;
            if (isStuck || Math.Pow(steps[^1].Estimate, 2) <= goal * steps[^1].Energy
                || steps[^1].Estimate <= 1e-12 * solved.Scale
                || HpRefinement.Unknowns(solved.Form, mesh, degree + 2) > budget / 40.0)
            {
                break;
            }

            int[] marked = Marking.Dorfler(solved.Mesh.OnBlocks(solved.Estimate), 0.7);
            Mesh blocks = HpRefinement.Halve(solved.Mesh.Blocks, marked, cancellationToken);
            if (spaces.Cut(blocks, cancellationToken) is not { } finer)
            {
                break;
            }

            solved = Solve(finer, degree, solved);
        }

        return solved;
    }

    private Solved Solve(StepMesh step, int degree, Solved? before = null)
    {
        Mesh mesh = step.Mesh;
        (SingularForm form, LagrangeSpace space) = (formOn(mesh), new(mesh, degree, cancellationToken));
        form.FitsBoundaryData = true;
        double[][]? start = before is not null && Reinterpolation.Reaches(before.Solution[0].Mesh, mesh)
            ? [.. before.Solution.Select(component => Reinterpolation.NodalValues(component, space))]
            : null;
        double enough = Math.Max(1e-14, 1e-4 * tolerance / Math.Sqrt(form.Contrast));
        (LagrangeFunction[] solution, SolveReport report) =
            GalerkinSolver.Solve(form, space, start, enough, null, cancellationToken);
        ErrorEstimate estimate = ResidualEstimator.Estimate(form, solution, cancellationToken);
        steps.Add(new AnswerStep(space, report, CellField.Energy(form, solution, cancellationToken), estimate.Total));
        return new Solved(step, form, solution, report, estimate);
    }

    private Answer Finished(Outcome outcome, string? obstacle)
    {
        (Answer answer, ErrorEstimate estimate, Entry? worst) = outcome;
        List<string> notes = [.. notesOnLayers, .. answer.Notes];
        if (obstacle is not null)
        {
            string reached = worst?.Relative > tolerance ? Invariant($": {worst.Name} is known to {worst.Relative:G2}") : "";
            notes = [Invariant($"The tolerance {tolerance} was not reached{reached}. {obstacle}"), .. notes, .. estimate.Notes];
        }
        else if (answer.Survey.Entries.FindAll(entry => entry.Relative > tolerance) is [var first, ..] weak)
        {
            weak.ForEach(entry => entry.Reading.IsLeftOut = true);
            notes.Add(
                (weak.Count == 1 ? $"The {first.Name} is" : Invariant($"{weak.Count} intensities, such as {first.Name}, are"))
                + " left out, for not settling to this tolerance. A larger tolerance may give more.");
        }

        (answer.IsWithinTolerance, answer.Notes) = (obstacle is null, notes);
        return answer;
    }

    private sealed record Outcome(Answer Answer, ErrorEstimate Estimate, Entry? Worst);

    private sealed record Solved(
        StepMesh Mesh, SingularForm Form, LagrangeFunction[] Solution, SolveReport Report, ErrorEstimate Estimate)
    {
        /// <summary>The energy norm of a u that varies as much as it is large.</summary>
        public double Scale => Math.Sqrt(Form.Stiffness(0)) * Solution.Max(component => component.NodalValues.Max(Math.Abs));
    }
}
