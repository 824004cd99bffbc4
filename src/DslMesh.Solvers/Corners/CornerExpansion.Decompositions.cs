namespace DslMesh;

public sealed partial class CornerExpansion
{
    /// <summary>The sum of the terms that have an intensity, for the scalar equation. It is 0 at the corner.</summary>
    /// <exception cref="InvalidOperationException">
    /// The problem is elastic, no term has an intensity, or more than eight materials meet.
    /// </exception>
    public IDecomposition ToDecomposition() => Component(0, 1, null);

    /// <summary>The same times <see cref="Cutoff.Smooth"/>, which confines it to where the corner's sides are straight.</summary>
    /// <param name="inner">The cutoff is 1 up to this distance.</param>
    /// <param name="outer">The cutoff is 0 from this distance on.</param>
    /// <exception cref="ArgumentException">The radii are not finite and positive with inner below outer.</exception>
    /// <inheritdoc cref="ToDecomposition()" path="/exception"/>
    public IDecomposition ToDecomposition(double inner, double outer) => Component(0, 1, Radii(inner, outer));

    /// <summary>The sum of the terms that have an intensity, in elasticity. It is 0 at the corner.</summary>
    /// <exception cref="InvalidOperationException">
    /// The problem is scalar, no term has an intensity, or more than eight materials meet.
    /// </exception>
    public IVectorDecomposition ToVectorDecomposition() => Decompositions.Vector(Component(0, 2, null), Component(1, 2, null));

    /// <inheritdoc cref="ToDecomposition(double, double)"/>
    public IVectorDecomposition ToVectorDecomposition(double inner, double outer) =>
        Decompositions.Vector(Component(0, 2, Radii(inner, outer)), Component(1, 2, Radii(inner, outer)));

    private static (double, double) Radii(double inner, double outer) => Cutoff.AreRadii(inner, outer) && outer > 0
        ? (inner, outer)
        : throw new ArgumentException(
            Invariant($"A cutoff needs finite radii with inner < outer and 0 < outer, not {inner} and {outer}."));

    private IDecomposition Component(int component, int components, (double, double)? cutoff)
    {
        Junction? junction = modes.FirstOrDefault().Mode?.Junction;
        string? fault = junction is null ? $"No term at {Corner.Position} has an intensity. {Terms[0].Note}"
            : junction.Components > components ? "The terms are vectors; use ToVectorDecomposition."
            : junction.Components < components ? "The terms are scalars; use ToDecomposition."
            : junction.Wedges.Length > WedgeTerm.MostWedges
                ? Invariant($"A decomposition holds {WedgeTerm.MostWedges} wedges, but more meet at {Corner.Position}.")
            : null;

        // Terms with one exponent are one term of the language.
        return fault is not null ? throw new InvalidOperationException(fault) : Decompositions.Sum(modes
            .GroupBy(term => term.Mode.Exponent, term => term.Mode.Times(term.Intensity))
            .Select(IDecomposition (same) =>
                new WedgeTerm(same.Aggregate((sum, mode) => sum.Plus(1, mode)), component, Corner.Position, cutoff)));
    }
}
