namespace DslMesh;

/// <summary>
/// Estimates the error of each number from a sequence of solves in which every source of error shrinks at each step. The last change
/// of a number is then about the error of its last but one value. Two values can agree by chance, so earlier changes count too, as
/// far as the whole solution has improved since.
/// </summary>
internal sealed class Uncertainties(double tolerance)
{
    /// <summary>With fewer solves, no rate is known.</summary>
    public const int LeastSteps = 3;

    /// <summary>Below this part of the largest of its kind, a number is near 0.</summary>
    private const double NearZero = 1e-2;

    /// <summary>Below this part of their typical size, all numbers of a kind are near 0.</summary>
    private const double AllNearZero = 1e-4;

    private const double Rounding = 2e-14, SlowestRate = 0.9;

    private readonly List<double[]> values = [];
    private readonly List<double> estimates = [], excesses = [];

    /// <summary>The number that is furthest from the tolerance, and its uncertainty as a part of what the tolerance refers to.</summary>
    public (Entry Entry, double Relative)? Worst { get; private set; }

    public bool AreMet => values.Count >= LeastSteps && Worst?.Relative <= tolerance;

    /// <summary>Whether the last steps have brought the worst number no nearer.</summary>
    public bool Stagnate => excesses.Count >= 6 && excesses[^4..].Min() > 0.7 * excesses[1..^4].Min();

    /// <summary>Takes the next solve, and sets the uncertainties of its readings.</summary>
    /// <param name="survey">Its numbers.</param>
    /// <param name="estimate">The residual estimate of its error.</param>
    /// <param name="algebraicError">What the linear solver has left, as a part of the solution.</param>
    public void Add(Survey survey, double estimate, double algebraicError)
    {
        List<Entry> entries = survey.Entries;
        if (values.Count > 0 && values[^1].Length != entries.Count)
        {
            values.Clear();
        }

        values.Add([.. entries.Select(entry => entry.Reading.Value)]);
        estimates.Add(estimate);
        Worst = null;
        if (values.Count < 2)
        {
            return;
        }

        foreach (IGrouping<Kind, int> kind in Enumerable.Range(0, entries.Count).GroupBy(i => entries[i].Kind))
        {
            double largest = kind.Max(i => Math.Abs(entries[i].Reading.Value) * entries[i].Unit), typical = survey.Typical(kind.Key);
            largest = largest < AllNearZero * typical ? typical : largest;
            double noise = (Rounding + algebraicError) * Math.Max(largest, kind.Key == Kind.Energy ? 0 : typical);
            double rate = Rate([.. kind.Select(i => (i, entries[i].Unit))], noise, kind.Key);
            foreach (int i in kind)
            {
                (Entry entry, double size) = (entries[i], Math.Abs(entries[i].Reading.Value) * entries[i].Unit);
                double uncertainty = Error(i, rate, kind.Key) + entry.Doubt + noise / entry.Unit;
                double relative = uncertainty == 0 ? 0 : uncertainty * entry.Unit / (size < NearZero * largest ? largest : size);
                (entry.Reading.Uncertainty, Worst) = (uncertainty, Worst?.Relative >= relative ? Worst : (entry, relative));
            }
        }

        excesses.Add(Worst!.Value.Relative);
    }

    private double Change(int entry, int back) =>
        values.Count < back + 2 ? 0 : Math.Abs(values[^(back + 1)][entry] - values[^(back + 2)][entry]);

    /// <summary>
    /// The factor by which a step lessens the errors of a kind: the slower of what its changes show and what the estimate does.
    /// </summary>
    private double Rate((int Entry, double Unit)[] members, double noise, Kind kind)
    {
        double Largest(int back) => members.Max(member => Change(member.Entry, back) * member.Unit);
        double seen = values.Count < LeastSteps ? SlowestRate : Math.Max(0, Largest(0) - 10 * noise) / (Largest(1) + noise);
        double ratio = estimates[^2] > 0 ? estimates[^1] / estimates[^2] : 0;

        // Values at points have the order of the error, and integrals twice that.
        double expected = kind is Kind.Value or Kind.Gradient or Kind.Stress ? ratio : ratio * ratio;
        return Math.Min(SlowestRate, Math.Max(double.IsNaN(seen) ? 0 : seen, Math.Min(0.5, expected)));
    }

    private double Error(int entry, double rate, Kind kind)
    {
        double before = Math.Max(Change(entry, 0), rate * Change(entry, 1));

        // The rest of a geometric series, with room for the next step to gain less.
        double floor = kind == Kind.Energy ? Math.Min(1, 3 * Math.Sqrt(rate)) : 1.5;
        return before * Math.Max(floor, 3 * rate / (1 - rate));
    }
}
