namespace DslMesh;

/// <summary>The numbers of a solved <see cref="Elasticity"/> problem.</summary>
public sealed class ElasticAnswer : Answer
{
    internal ElasticAnswer(Survey survey, AnswerOptions options)
        : base(survey, options)
    {
        Solution = new VectorLagrangeFunction(survey.Solution);
        Reactions =
            survey.AddFluxes("the force on").ToDictionary(force => force.Group, IReadOnlyList<Reading> (force) => force.Flux);
        Probes = [.. options.Probes.Select(probe => new ElasticProbe(
            probe,
            survey.Add($"the displacement at {probe}", Kind.Value, Solution.Value(probe)),
            survey.IsSingular(probe) ? null : Stress(probe)))];
    }

    /// <summary>The displacement.</summary>
    public VectorLagrangeFunction Solution { get; }

    /// <summary>The components of ∫ σn over each facet group, by its name or else its number.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Reading>> Reactions { get; }

    /// <summary>The solution at each probe.</summary>
    public IReadOnlyList<ElasticProbe> Probes { get; }

    private Reading[] Stress(Point probe)
    {
        SymmetricTensor s = ((ElasticForm)Survey.Form).Stress(Solution, probe);
        (string Name, double Value)[] entries = Mesh.Dimension == 2
            ? [("xx", s.XX), ("yy", s.YY), ("xy", s.XY)]
            : [("xx", s.XX), ("yy", s.YY), ("zz", s.ZZ), ("xy", s.XY), ("xz", s.XZ), ("yz", s.YZ)];
        return [.. entries.Select(entry => Survey.Add($"the stress {entry.Name} at {probe}", Kind.Stress, entry.Value))];
    }
}

/// <summary>The solution of an <see cref="Elasticity"/> problem at a point.</summary>
public sealed class ElasticProbe
{
    internal ElasticProbe(Point position, IReadOnlyList<Reading> displacement, IReadOnlyList<Reading>? stress) =>
        (Position, Displacement, Stress) = (position, displacement, stress);

    /// <summary>The point.</summary>
    public Point Position { get; }

    /// <summary>The components of u.</summary>
    public IReadOnlyList<Reading> Displacement { get; }

    /// <summary>
    /// σ as xx, yy, xy, or in 3D as xx, yy, zz, xy, xz, yz; on one side if the point lies between materials. Null at a singular
    /// point, where it is unbounded.
    /// </summary>
    public IReadOnlyList<Reading>? Stress { get; }
}
