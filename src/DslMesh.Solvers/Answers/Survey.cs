namespace DslMesh;

/// <summary>Numbers of one kind have one unit, and one that is near 0 is judged by the largest.</summary>
internal enum Kind
{
    Energy,
    Flux,
    Value,
    Gradient,
    Stress,
    Intensity,
    CrackFactor,
    ReleaseRate,
}

/// <summary>A reading, and what the search for a tolerance must know of it.</summary>
/// <param name="Name">The number in words.</param>
/// <param name="Kind">Its kind.</param>
/// <param name="Reading">The number.</param>
internal sealed record Entry(string Name, Kind Kind, Reading Reading)
{
    /// <summary>The factor that makes it comparable with the others of its kind.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>An error that refinement does not show.</summary>
    public double Doubt { get; init; }

    /// <summary>Whether it is left out if it misses the tolerance, where another number would spoil the whole answer.</summary>
    public bool IsOptional => Kind == Kind.Intensity;

    /// <summary>Whether it is the intensity of a term with a bounded gradient, which stronger terms disturb.</summary>
    public bool IsWeak { get; init; }

    /// <summary>Whether it grows without end, because fixed values jump.</summary>
    public bool IsUnbounded { get; init; }

    /// <summary>Its uncertainty, as a part of what the tolerance refers to.</summary>
    public double Relative { get; set; } = 1;

    public double Size => Math.Abs(Reading.Value) * Unit;
}

/// <summary>Takes the numbers of one solution, for any equation, and lists them for the search for a tolerance.</summary>
internal sealed class Survey
{
    /// <summary>A probe that is this near a singular point, as a part of the domain, lies on it.</summary>
    private const double Touching = 1e-12;

    private readonly double range, stiffness;
    private readonly HashSet<int> jumps;

    /// <param name="form">The equation.</param>
    /// <param name="solution">The components of the solution.</param>
    /// <param name="sites">Where it is singular.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Survey(
        SingularForm form, IReadOnlyList<LagrangeFunction> solution, SingularSites sites, CancellationToken cancellationToken)
    {
        (Form, Solution, Sites, CancellationToken) = (form, solution, sites, cancellationToken);
        (Energy, jumps) = (CellField.Energy(form, solution, cancellationToken), [.. DataJumps.Vertices(form)]);
        foreach (LagrangeFunction component in solution)
        {
            (double least, double most) = (component.NodalValues.Min(), component.NodalValues.Max());
            (range, Height) = (Math.Max(range, most - least), Math.Max(Height, Math.Max(most, -least)));
        }

        // A constant u varies by its rounding.
        range = Math.Max(range, 1e-3 * Height);
        stiffness = Enumerable.Range(0, form.Mesh.CellCount).Min(form.Stiffness);
    }

    public SingularForm Form { get; }

    public IReadOnlyList<LagrangeFunction> Solution { get; }

    public SingularSites Sites { get; }

    public CancellationToken CancellationToken { get; }

    public double Energy { get; }

    /// <summary>The largest magnitude of u.</summary>
    public double Height { get; }

    /// <summary>The size of the domain.</summary>
    public double Length => Sites.Length;

    public List<Entry> Entries { get; } = [];

    /// <summary>For a solution that no loop has made.</summary>
    public static Survey Of(
        SingularForm form, IReadOnlyList<LagrangeFunction> solution, AnswerOptions options, CancellationToken cancellationToken)
    {
        Probes.CheckInside(solution[0].Mesh, options.Probes);
        return new Survey(form, solution, new SingularSites(form, cancellationToken), cancellationToken);
    }

    public Reading Add(string name, Kind kind, double value, double doubt = 0) =>
        Add(new Entry(name, kind, new Reading(value)) { Doubt = doubt });

    public Reading Add(Entry entry)
    {
        Entries.Add(entry);
        return entry.Reading;
    }

    public Reading AddEnergy() =>
        Add(new Entry("the energy", Kind.Energy, new Reading(Energy)) { IsUnbounded = jumps.Count > 0 });

    /// <summary>For each facet group, the flux of each component.</summary>
    public IEnumerable<(string Group, Reading[] Flux)> AddFluxes(string noun)
    {
        foreach ((string name, Point flux, MeshGroup[] groups) in new FacetFluxes(Form, Solution, CancellationToken).ByGroup())
        {
            bool isUnbounded = jumps.Count > 0 && groups.SelectMany(Form.Mesh.FacetsIn).Any(jumps.Contains);
            string Name(int axis) => $"{noun} \"{name}\"" + (Form.Components == 1 ? "" : $" along {"xyz"[axis]}");
            yield return (name, [.. Enumerable.Range(0, Form.Components)
                .Select(axis => Add(new Entry(Name(axis), Kind.Flux, new Reading(flux[axis])) { IsUnbounded = isUnbounded }))]);
        }
    }

    /// <summary>One reading for each axis.</summary>
    public Reading[] Add(string name, Kind kind, Point vector) =>
        [.. Enumerable.Range(0, Form.Mesh.Dimension).Select(axis => Add($"{name} along {"xyz"[axis]}", kind, vector[axis]))];

    /// <summary>Whether the derivatives of u may be unbounded at a point.</summary>
    public bool IsSingular(Point point) => Sites.DistanceTo(point, gamma: 1) <= Touching * Math.Max(Length, point.MaxNorm);

    /// <summary>The size that numbers of a kind would have, had no symmetry made them all vanish.</summary>
    public double Typical(Kind kind) => kind switch
    {
        Kind.Energy => stiffness * range * range * Math.Pow(Length, Form.Mesh.Dimension - 2),
        Kind.Flux => stiffness * range * Math.Pow(Length, Form.Mesh.Dimension - 2),
        Kind.Value => Height,
        Kind.Gradient => range / Length,
        Kind.Stress => stiffness * range / Length,
        Kind.Intensity => range,
        Kind.CrackFactor => stiffness * range / Math.Sqrt(Length),
        _ => stiffness * range * range / Length,
    };
}
