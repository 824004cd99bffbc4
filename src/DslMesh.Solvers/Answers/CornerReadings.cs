namespace DslMesh;

/// <summary>The strength of a solution's terms at one singular point.</summary>
public sealed class CornerReadings
{
    /// <summary>Each takes a ring integral in each solve.</summary>
    private const int MostCorners = 64;

    private readonly Reading?[] intensities;

    private CornerReadings(Survey survey, CornerExpansion expansion, double reach)
    {
        (Expansion, Point at) = (expansion, expansion.Corner.Position);

        // A term is judged by its size where it describes u.
        intensities = [.. expansion.Terms.Select((term, j) => term.Intensity is { } k
            ? survey.Add(new Entry(Invariant($"intensity {j + 1} at {at}"), Kind.Intensity, new Reading(k))
            {
                Unit = Math.Pow(reach, term.Exponent),
                Doubt = term.Doubt,
                IsWeak = term.Exponent > 1,
            })
            : null)];
        if (expansion.Crack is var (opening, sliding, rate))
        {
            CornerTerm[] leading = [.. expansion.Terms.Take(2)];
            double doubt = leading.Max(term => term.Doubt) is > 0 and double most
                ? 2 * most / leading.Max(term => Math.Abs(term.Intensity ?? 0) + most)
                : 0;
            double size = double.Hypot(opening, sliding);
            KI = survey.Add($"K_I at {at}", Kind.CrackFactor, opening, doubt: doubt * size);
            KII = survey.Add($"K_II at {at}", Kind.CrackFactor, sliding, doubt: doubt * size);
            EnergyReleaseRate = survey.Add($"the energy release rate at {at}", Kind.ReleaseRate, rate, doubt: 2 * doubt * rate);
        }
    }

    /// <summary>The point and its exponents.</summary>
    public Corner Corner => Expansion.Corner;

    /// <summary>The terms, each with a note if it has no intensity; and all of them as a decomposition.</summary>
    public CornerExpansion Expansion { get; }

    /// <summary>Kⱼ for the first three exponents; null where the data make one ambiguous.</summary>
    /// <remarks>One that does not settle to the tolerance soon after all else is null too, with a note.</remarks>
    public IReadOnlyList<Reading?> Intensities => [.. intensities.Select(k => k is { IsLeftOut: false } ? k : null)];

    /// <summary>At the tip of an elastic crack, the factor of opening; otherwise null.</summary>
    public Reading? KI { get; }

    /// <summary>At the tip of an elastic crack, the factor of sliding; otherwise null.</summary>
    public Reading? KII { get; }

    /// <summary>At the tip of an elastic crack, the energy that it frees for each area that it gains; otherwise null.</summary>
    public Reading? EnergyReleaseRate { get; }

    internal static CornerReadings[] Of(Survey survey, Action<string> note)
    {
        IReadOnlyList<Corner> all = survey.Sites.TrueCorners;
        if (all.Count > MostCorners)
        {
            note(Invariant($"Only the strongest {MostCorners} of the {all.Count} singular points have intensities."));
        }

        CancellationToken token = survey.CancellationToken;
        CornerExpansion[] expansions = all.Count == 0
            ? []
            : CornerExpander.Expand(survey.Form.NewRules(), survey.Solution, [.. all.Take(MostCorners)], token);
        return [.. expansions.Select(expansion => new CornerReadings(survey, expansion, survey.Sites.Reach(expansion.Corner)))];
    }
}
