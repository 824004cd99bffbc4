namespace DslMesh;

/// <summary>
/// Estimates the error of each number from a sequence of solves in which every source of error shrinks at each step. The last
/// change of a number is then about the error of its last but one value. Two values can agree by chance, so the change before
/// counts too, as far as the whole solution has improved since.
/// </summary>
internal sealed class Uncertainties(double tolerance)
{
    /// <summary>With fewer solves, no rate is known.</summary>
    private const int LeastSteps = 3;

    /// <summary>
    /// So many steps are spent on numbers that may be left out, once the others are there; half as many on weak ones.
    /// </summary>
    private const int MostExtraSteps = 4;

    /// <summary>Beyond so many unknowns, it is one step.</summary>
    private const int LargeSystem = 100_000;

    /// <summary>Below this part of the largest of its kind, a number is near 0.</summary>
    private const double NearZero = 1e-2;

    /// <summary>What rounding leaves in any number. Equally spaced nodes multiply it by 1.7 for each degree.</summary>
    private const double Rounding = 4e-15;

    private const double SlowestRate = 0.9, Drift = 1e-3;

    private readonly List<Dictionary<string, double>> values = [];
    private readonly List<double> estimates = [], worsts = [];
    private List<Entry> kept = [];
    private bool canGainMore, isLarge;
    private int stepsMet;

    /// <summary>Of the numbers that may not be left out, the one with the largest <see cref="Entry.Relative"/>.</summary>
    public Entry? Worst { get; private set; }

    public bool AreMet => stepsMet > 0;

    public bool AreFinal => AreMet && !canGainMore;

    /// <summary>Whether the last steps have brought the worst number no nearer.</summary>
    /// <remarks>Near the rounding, larger systems only add to it, so two steps are enough to tell.</remarks>
    public bool Stagnate => (worsts.Count > 0 && worsts.Min() < 1e-7 ? 2 : 4) is var last && !AreMet && worsts.Count >= last + 2
        && worsts[^last..].Min() > 0.7 * worsts[1..^last].Min();

    /// <summary>Whether the last solve is the one to keep.</summary>
    public bool IsBest => worsts.Count <= 2 || worsts[^1] <= Math.Max(tolerance, worsts[1..].Min());

    /// <summary>Whether so many more steps would miss the tolerance, even if each gained far more than any so far.</summary>
    public bool AreOutOfReach(int steps)
    {
        double best = worsts.Skip(1).Zip(worsts, (later, earlier) => later / earlier).DefaultIfEmpty().Min();
        return !AreMet && values.Count >= LeastSteps
            && worsts.Min() * Math.Pow(Math.Min(0.01, 0.3 * best), steps) > 10 * tolerance;
    }

    /// <summary>Adds to every uncertainty a part of the largest number of its kind.</summary>
    public static void Widen(Survey survey, double part)
    {
        foreach (IGrouping<Kind, Entry> kind in survey.Entries.GroupBy(entry => entry.Kind))
        {
            double largest = kind.Max(entry => entry.Size);
            foreach (Entry entry in kind)
            {
                entry.Reading.Uncertainty += part * largest / entry.Unit;
            }
        }
    }

    /// <summary>Takes the next solve, and sets the uncertainties of its readings.</summary>
    /// <param name="survey">Its numbers.</param>
    /// <param name="estimate">The residual estimate of its error.</param>
    /// <param name="algebraicError">What the linear solver has left, as a part of the solution.</param>
    public void Add(Survey survey, double estimate, double algebraicError)
    {
        List<Entry> entries = survey.Entries;
        values.Add(entries.DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name, entry => entry.Reading.Value));
        estimates.Add(estimate);
        (Worst, canGainMore, isLarge) = (null, false, survey.Solution.Count * survey.Solution[0].Space.NodeCount > LargeSystem);
        if (values.Count < 2)
        {
            return;
        }

        foreach (Entry entry in entries.Where(entry => entry.IsUnbounded))
        {
            (entry.Reading.Uncertainty, entry.Relative) = (Math.Abs(entry.Reading.Value), 0);
        }

        // A number that the last solve could not measure has no uncertainty yet.
        IEnumerable<Entry> known = entries.Where(entry => !entry.IsUnbounded && values[^2].ContainsKey(entry.Name));
        foreach (IGrouping<Kind, Entry> kind in known.GroupBy(entry => entry.Kind))
        {
            double rounding = Rounding * Math.Pow(1.7, survey.Solution[0].Space.Degree) * (1 + survey.Form.Anisotropy / 20);
            Judge([.. kind], survey.Typical(kind.Key), rounding + 3 * algebraicError);
        }

        Worst = entries.Where(entry => !entry.IsOptional).MaxBy(entry => entry.Relative)!;
        worsts.Add(Worst.Relative);
        stepsMet += AreMet || (values.Count >= LeastSteps && Worst.Relative <= tolerance) ? 1 : 0;
        kept = IsBest ? entries : kept;

        // A number that drifts on, far above the rounding, may have any limit or none.
        foreach (Entry entry in Stagnate ? kept.Where(entry => entry.Relative > Math.Max(tolerance, Drift)) : [])
        {
            entry.Reading.Uncertainty = Math.Max(entry.Reading.Uncertainty ?? 0, Math.Abs(entry.Reading.Value));
        }
    }

    private void Judge(Entry[] kind, double typical, double noise)
    {
        double Largest(int back) => kind.Max(entry => entry.IsWeak ? 0 : Change(entry, back) * entry.Unit);

        // Symmetry can make all numbers of a kind vanish.
        double largest = kind.Max(entry => Math.Abs(entry.Reading.Value) > 3 * (Change(entry, 0) + entry.Doubt) ? entry.Size : 0);
        bool areZero = largest <= 1e-10 * typical;
        largest = areZero ? Math.Max(typical, kind.Max(entry => entry.Size)) : largest;
        noise *= Math.Max(largest, kind[0].Kind == Kind.Energy ? 0 : typical);

        // The slower of what the changes show and what the estimate does.
        double seen = values.Count < LeastSteps ? SlowestRate : Largest(0) > 10 * noise ? Largest(0) / Largest(1) : 0;
        double expected = estimates[^2] > 0 ? Math.Pow(estimates[^1] / estimates[^2], 2) : 0;
        double rate = Math.Min(SlowestRate, Math.Max(seen, Math.Min(0.5, expected)));
        foreach (Entry entry in kind)
        {
            double scale = (areZero || entry.Size < NearZero * largest ? largest : entry.Size) / entry.Unit;
            double uncertainty = Error(entry, rate) + entry.Doubt + noise / entry.Unit;
            (entry.Reading.Uncertainty, entry.Relative) = (uncertainty, uncertainty == 0 ? 0 : uncertainty / scale);

            // At its present rate, it would be there in the steps that are left.
            double gain = Math.Max(rate, Change(entry, 0) / Change(entry, 1) / 4);
            int left = (isLarge ? 1 : MostExtraSteps) / (entry.IsWeak ? 2 : 1) - stepsMet;
            canGainMore |= entry.Relative > tolerance && entry.Doubt < tolerance * scale && left > 0
                && entry.Relative * Math.Pow(gain, left) <= tolerance;
        }
    }

    /// <summary>How much a number changed, some steps back; 0 if that is not known.</summary>
    private double Change(Entry entry, int back) => values.Count >= back + 2
        && values[^(back + 1)].TryGetValue(entry.Name, out double later)
        && values[^(back + 2)].TryGetValue(entry.Name, out double earlier)
        ? Math.Abs(later - earlier)
        : 0;

    /// <summary>
    /// At a steady rate ρ, the error is ρ/(1 − ρ) times the last change. The energy falls most steadily, and other integrals may
    /// gain as little as √ρ in a step. The error at a point changes its sign from step to step, and may not fall at all in one.
    /// </summary>
    private double Error(Entry entry, double rate)
    {
        bool isLocal = entry.Kind is Kind.Value or Kind.Gradient or Kind.Stress;
        double change = Math.Max(Change(entry, 0), (isLocal ? Math.Max(rate, 0.01) : rate) * Change(entry, 1));
        double least = entry.Kind switch
        {
            Kind.Gradient or Kind.Stress => 2,
            Kind.Value => 1.3,
            _ => (entry.Kind == Kind.Energy ? 1 : 1.3) * Math.Sqrt(Math.Max(rate, 1e-3)),
        };
        return change * Math.Max(least, 3 * rate / (1 - rate));
    }
}
