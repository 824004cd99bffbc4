namespace DslMesh;

/// <summary>
/// A point where an unknown function may behave like r^γ, such as a re-entrant corner or a junction of materials.
/// </summary>
public sealed class Corner
{
    /// <summary>A point with a known exponent.</summary>
    /// <param name="position">A vertex of the coarse mesh.</param>
    /// <param name="gamma">The exponent: positive and finite.</param>
    /// <exception cref="ArgumentException">The position is not finite, or the exponent is out of range.</exception>
    public Corner(Point position, double gamma)
        : this(position, [gamma], 1)
    {
    }

    /// <param name="position">A vertex of the coarse mesh.</param>
    /// <param name="exponents">At least one, rising.</param>
    /// <param name="weight">See <see cref="Weight"/>.</param>
    internal Corner(Point position, IEnumerable<double> exponents, double weight)
    {
        (Position, Exponents, Weight) = (position, [.. exponents], weight);
        if (!position.IsFinite)
        {
            throw new ArgumentException($"The corner's position {position} is not finite.", nameof(position));
        }

        if (!(Gamma > 0 && double.IsFinite(Gamma)))
        {
            throw new ArgumentException(Invariant($"The exponent at {position} is {Gamma}; it must be positive and finite."));
        }
    }

    /// <summary>The point.</summary>
    public Point Position { get; }

    /// <summary>The smallest exponent.</summary>
    public double Gamma => Exponents[0];

    /// <summary>
    /// The leading exponents, rising; of a complex pair, the real part twice. In elasticity a double one comes twice too.
    /// </summary>
    public IReadOnlyList<double> Exponents { get; }

    /// <summary>The imaginary part ε ≥ 0 of the first exponent: its terms have the factors cos(ε ln r) and sin(ε ln r).</summary>
    public double Oscillation { get; internal init; }

    /// <summary>Whether nothing but the direction of a boundary or of an interface changes here.</summary>
    internal bool IsPlain { get; init; }

    /// <summary>The expected strength of the singular part: 1 for a true corner, less for a vertex that is nearly flat.</summary>
    internal double Weight { get; }

    /// <summary>The position and the smallest exponent.</summary>
    public override string ToString() =>
        Invariant($"{Position}: γ = {Gamma:G6}") + (Oscillation == 0 ? "" : Invariant($" ± {Oscillation:G6}i"));
}
