namespace DslMesh;

/// <summary>One term K·r^γ·g(θ) of a solution at a corner.</summary>
public sealed class CornerTerm
{
    internal CornerTerm(double exponent, double oscillation, Measured measured) =>
        (Exponent, Oscillation, Intensity, Doubt, Note) = (exponent, oscillation, measured.Value, measured.Doubt, measured.Note);

    /// <summary>γ, or the real part of a complex exponent.</summary>
    public double Exponent { get; }

    /// <summary>The size of the exponent's imaginary part.</summary>
    public double Oscillation { get; }

    /// <summary>K, or null if the problem does not determine it. Its unit is that of u over length to the power γ.</summary>
    public double? Intensity { get; }

    /// <summary>Why there is no <see cref="Intensity"/>; otherwise null.</summary>
    public string? Note { get; }

    /// <summary>The error of the extrapolation toward the corner, which comes on top of the solution's.</summary>
    internal double Doubt { get; }

    /// <summary>The intensity and the exponent, or the note.</summary>
    public override string ToString() => Intensity is { } k ? Invariant($"{k:G10}·r^{Exponent:G6}") : Note!;
}

/// <summary>
/// What a solution does at a crack tip. With x pointing ahead, σ_yy + iσ_xy = (K_I + iK_II)·x^(±iε)/√(2πx) there, where ε is 0
/// except between two materials.
/// </summary>
/// <param name="KI">The factor of opening.</param>
/// <param name="KII">The factor of sliding.</param>
/// <param name="EnergyReleaseRate">The energy that the crack frees for each area that it gains.</param>
public sealed record CrackFactors(double KI, double KII, double EnergyReleaseRate);

/// <summary>
/// The leading terms of a solution at a corner in 2D: u = u(corner) + Σ Kⱼ·r^γⱼ·gⱼ(θ) + what the data add. θ runs anticlockwise
/// through the domain from the first side, or from the x axis at an inner point. max |gⱼ| = 1, and gⱼ is positive where it first
/// reaches that.
/// </summary>
public sealed partial class CornerExpansion
{
    private readonly (Mode Mode, double Intensity)[] modes;

    internal CornerExpansion(Corner corner, CornerTerm[] terms, (Mode Mode, double Intensity)[] modes, CrackFactors? crack) =>
        (Corner, Terms, this.modes, Crack) = (corner, terms.AsReadOnly(), modes, crack);

    /// <summary>The corner.</summary>
    public Corner Corner { get; }

    /// <summary>One for each of the corner's first three <see cref="Corner.Exponents"/>.</summary>
    public IReadOnlyList<CornerTerm> Terms { get; }

    /// <summary>The factors at the tip of an elastic crack; null at any other corner.</summary>
    public CrackFactors? Crack { get; }

    /// <summary>The intensities up to the first that is not determined.</summary>
    internal double[] Intensities =>
        [.. Terms.TakeWhile(term => term.Intensity is not null).Select(term => term.Intensity!.Value)];

    /// <summary>The position and the terms that have an intensity.</summary>
    public override string ToString() =>
        $"{Corner.Position}: " + string.Join(" + ", Terms.Where(term => term.Intensity is not null).DefaultIfEmpty(Terms[0]));
}
