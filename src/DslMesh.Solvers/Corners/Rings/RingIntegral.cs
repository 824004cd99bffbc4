using System.Numerics;

namespace DslMesh;

/// <summary>An intensity with the error of its extrapolation, or the reason why there is none.</summary>
internal readonly record struct Measured(double? Value, double Doubt = 0, string? Note = null);

/// <summary>The intensities of some terms at one corner, from a solution.</summary>
internal sealed class RingIntegral
{
    /// <summary>Enough to remove the first nine powers of smooth data.</summary>
    private const int KnownLayers = 10;

    private const int MostLayers = 36, ChunkSize = 64;

    private readonly CornerModel model;
    private readonly Form form;
    private readonly Ring ring;
    private readonly Layers layers;
    private readonly Mode[] duals;
    private readonly RingSums[] sums;
    private readonly Extras extras;

    /// <summary>The layers that the cells resolve.</summary>
    private readonly int solvedLayers;

    public RingIntegral(
        CornerRules rules, CornerModel model, IReadOnlyList<LagrangeFunction> solution, Mode[] duals,
        CancellationToken cancellationToken)
    {
        (this.model, this.duals, form, ring) = (model, duals, rules.Form, new Ring(rules, model));
        double highest = duals.Max(dual => -dual.Exponent.Real), first = Math.Min(ring.Inradius / 6.3, ring.RootSize);
        bool hasSolved = ring.IsBent || form.HasReaction || ring.Cells.Any(cell => form.Varies(cell.Cell))
            || ring.Sides.Exists(side => side.Condition.Transfer is not null);
        solvedLayers = (int)Math.Clamp(Math.Log2(first / ring.TipSize), 3, MostLayers);

        // A manufactured u may have a cutoff of any size.
        int count = form.Exact is not null ? MostLayers : hasSolved ? Math.Max(KnownLayers, solvedLayers) : KnownLayers;
        layers = new Layers(first, count, 3 + (int)Math.Ceiling(highest / 2));
        double floor = Math.Min(layers.Last / 16, hasSolved ? ring.TipSize / 256 : ring.TipSize);
        bool isLayered = hasSolved || form.HasSource || form.Exact is not null;

        // Twice the order needs a rule of twice the degree, and more points where the dual functions vary quickly.
        int degree = solution[0].Space.Degree, least = degree + 1 + (ring.Cells.Any(cell => cell.IsCurved) ? 2 : 0);

        // What lies further in adds less than rounding, or than this degree can resolve.
        double core = isLayered ? 1e-16 * first : Math.Pow(10, -Math.Min(7, 3 + degree / 2.0)) * ring.Radius;
        RingCell[] cells = [.. ring.Cells.Where(cell => cell.Furthest > core)];

        // The part without cells is that of the sides.
        RingIntegrand[] parts =
            CornerFinder.Each<RingCell[]?, RingIntegrand>([null, .. cells.Chunk(ChunkSize)], Part, 1, cancellationToken);
        sums = [.. duals.Select((_, j) => parts.Select(part => part.Sums[j]).Aggregate((total, part) => total.Add(part)))];
        extras = parts.Aggregate(ring.IsBent ? Extras.Variation : Extras.None, (all, part) => all | part.Extras);

        RingIntegrand Part(RingCell[]? chunk)
        {
            var field = new RingField(form, solution, model.Fan);
            var integrand = new RingIntegrand(rules, ring, field, duals, layers);
            var rule = chunk is null ? new RingRule(least + 3, 17, floor)
                : isLayered ? new RingRule(least, 12 + highest / 2, floor)
                : new RingRule(least, Math.Min(12, 1.5 * degree + 2) + highest / 2, 1e-3 * ring.Radius, ring.Radius);
            Array.ForEach(chunk ?? [], cell => integrand.AddCell(cell, rule));
            if (chunk is null)
            {
                // Data such as sin(πx) are 0 on a side only up to rounding.
                double noise =
                    2e-15 * ring.Cells.Max(cell => solution.Max(u => Math.Abs(u.NodalValues[form.Mesh.Cell(cell.Cell)[0]])));
                ring.Sides.Where(side => side.Cell.Furthest > 1e-16 * first && SideData.Drives(side.Condition)).ToList()
                    .ForEach(side => integrand.AddSide(side.Cell, side.Side, side.Condition, rule, noise));
            }

            return integrand;
        }
    }

    /// <summary>
    /// The note for a whole exponent that the data right at the vertex make ambiguous. That saves the integral.
    /// </summary>
    public static string? EvidentAmbiguity(CornerRules rules, CornerModel model, Complex exponent)
    {
        (Form form, Fan fan, Complex whole) = (rules.Form, model.Fan, model.Rounded(exponent));
        if (form.Exact is not null || !Complex.IsInteger(whole))
        {
            return null;
        }

        bool isLoaded = fan.Ends is var (first, last) && (IsLoaded(first, true) || IsLoaded(last, false));
        bool hasSource = whole.Real >= 2 && form.HasSource && fan.Cells.Any(cell =>
            form.Source(cell.Cell, RingCell.Inside(fan.Position, 0.01 * form.Mesh.CellSize(cell.Cell) * cell.Inward)) != default);
        return isLoaded || hasSource ? Ambiguous(isLoaded ? Extras.SideData : Extras.Source, whole) : null;

        bool IsLoaded(FanEnd end, bool isFirst) => rules.Data.Along(fan, isFirst, 0.01) is var data
            && (data.Transfer != 0 || data.Load != SideData.Held(end.Condition) * data.Load);
    }

    public Measured Intensity(int term)
    {
        (Complex exponent, RingSums sum) = (-duals[term].Exponent, sums[term]);
        if (extras.HasFlag(Extras.Roughness))
        {
            return new Measured(null, Note: "The material has no limit at the corner, so the exponents are approximate.");
        }

        Complex[] added = [.. Added()];
        if (form.Exact is null && added.Any(other =>
            (model.Rounded(other) - model.Rounded(exponent)).Magnitude < 10 * model.Fan.Rounding + model.Fan.Doubt))
        {
            return new Measured(null, Note: Ambiguous(extras, exponent));
        }

        IEnumerable<Complex> declared = (form.Exact ?? []).SelectMany(formulas => formulas.Sources).SelectMany(u => u.Terms)
            .Where(own => (own.Center - model.Fan.Position).Length < 1e-6 * ring.RootSize).Select(own => (Complex)own.Gamma);
        (double known, double doubt) = Layers.Limit(sum.Known, Powers(Shifted(declared, 0).Concat(Shifted([0], 1)), exponent));
        double size = sum.Size + Math.Abs(sum.Known[0]);
        if (doubt > 1e-9 * size && Layers.Limit(sum.Known) is var rough && rough.Doubt < 0.01 * doubt)
        {
            // Data may be singular themselves, with exponents that we are not told.
            (known, doubt) = rough;
        }

        if (!(doubt <= 1e-4 * size) || !double.IsFinite(sum.Regular + known))
        {
            return new Measured(null, Note: Invariant(
                $"The data are not smooth enough at the corner to set the term with the exponent {exponent.Real:G6} apart."));
        }

        // The terms with the solution in them converge by themselves if they are at least like r.
        int shift = extras.HasFlag(Extras.Variation) ? 1 : 2;
        Complex[] own = [.. model.Roots, .. declared, .. extras.HasFlag(Extras.Source) ? [2] : Array.Empty<Complex>()];
        double lowest = Math.Min(own.Min(root => root.Real), extras.HasFlag(Extras.SideData) ? 1 : double.MaxValue);
        (double solved, double more) = (extras & (Extras.Variation | Extras.Reaction)) == 0
            || (lowest + shift - exponent.Real > 0.999 && exponent.Real < shift + 0.75)
                ? (sum.AllSolved, 0)
                : Layers.Limit(sum.Solved.AsSpan(0, solvedLayers), Powers(Shifted([0, .. own], shift), exponent));
        return new Measured(sum.Regular + known + solved, doubt + more);
    }

    private static string Ambiguous(Extras cause, Complex exponent) =>
        (cause.HasFlag(Extras.SideData) ? "The data on the sides add"
            : cause.HasFlag(Extras.Source) ? "The source adds"
            : "A curved side or a coefficient adds")
        + Invariant(
            $" a term with the same exponent {exponent.Real:G6}, which may have a logarithm, so the intensity is ambiguous.");

    private static IEnumerable<Complex> Shifted(IEnumerable<Complex> exponents, int least) =>
        exponents.SelectMany(exponent => Enumerable.Range(least, 14).Select(whole => exponent + whole));

    /// <summary>The powers of the radius with which terms of u enter the pairing with a dual function.</summary>
    private static Complex[] Powers(IEnumerable<Complex> exponents, Complex dual)
    {
        List<Complex> powers = [];
        foreach (Complex power in exponents.SelectMany(own => new[] { own - dual, Complex.Conjugate(own - dual) })
            .OrderBy(power => power.Real))
        {
            if (power.Magnitude > 1e-6 && powers.Count < 14 && !powers.Exists(other => (other - power).Magnitude < 1e-6))
            {
                powers.Add(power);
            }
        }

        return [.. powers];
    }

    /// <summary>The exponents of the terms that the data add to u.</summary>
    private IEnumerable<Complex> Added()
    {
        IEnumerable<Complex> whole = extras.HasFlag(Extras.SideData) ? Shifted([0], 1)
            : extras.HasFlag(Extras.Source) ? Shifted([0], 2)
            : [];
        return extras.HasFlag(Extras.Variation) ? whole.Concat(Shifted(model.Roots, 1))
            : extras.HasFlag(Extras.Reaction) ? whole.Concat(Shifted(model.Roots, 2))
            : whole;
    }
}
