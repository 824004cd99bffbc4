namespace DslMesh;

/// <summary>The numbers of a solved <see cref="Poisson"/> problem.</summary>
public sealed class PoissonAnswer : Answer
{
    internal PoissonAnswer(Survey survey, AnswerOptions options)
        : base(survey, options)
    {
        Fluxes = survey.AddFluxes("the flux through").ToDictionary(flux => flux.Group, flux => flux.Flux[0]);
        Probes = [.. options.Probes.Select(probe => new PoissonProbe(
            probe,
            survey.Add($"the value at {probe}", Kind.Value, Solution.Value(probe)),
            survey.IsSingular(probe) ? null : survey.Add($"the gradient at {probe}", Kind.Gradient, Solution.Gradient(probe))))];
    }

    /// <summary>The solution.</summary>
    public LagrangeFunction Solution => Survey.Solution[0];

    /// <summary>∫ A∇u·n over each facet group, by its name or else its number, with n the outward normal.</summary>
    public IReadOnlyDictionary<string, Reading> Fluxes { get; }

    /// <summary>The solution at each probe.</summary>
    public IReadOnlyList<PoissonProbe> Probes { get; }
}

/// <summary>The solution of a <see cref="Poisson"/> problem at a point.</summary>
public sealed class PoissonProbe
{
    internal PoissonProbe(Point position, Reading value, IReadOnlyList<Reading>? gradient) =>
        (Position, Value, Gradient) = (position, value, gradient);

    /// <summary>The point.</summary>
    public Point Position { get; }

    /// <summary>u.</summary>
    public Reading Value { get; }

    /// <summary>∇u, on one side if the point lies between materials; null at a singular point, where it is unbounded.</summary>
    public IReadOnlyList<Reading>? Gradient { get; }
}
