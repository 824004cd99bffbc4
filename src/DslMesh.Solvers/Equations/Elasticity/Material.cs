namespace DslMesh;

/// <summary>An isotropic elastic material.</summary>
public sealed record Material
{
    /// <summary>A material from its engineering constants.</summary>
    /// <param name="young">Young's modulus E: positive.</param>
    /// <param name="poisson">Poisson's ratio ν: above −1 and below ½.</param>
    /// <exception cref="ArgumentOutOfRangeException">A constant is out of range.</exception>
    public Material(double young, double poisson)
    {
        Young = young is > 0 and < double.PositiveInfinity
            ? young
            : throw new ArgumentOutOfRangeException(
                nameof(young), Invariant($"Young's modulus E is {young}; it must be positive and finite."));
        Poisson = poisson is > -1 and < 0.5
            ? poisson
            : throw new ArgumentOutOfRangeException(
                nameof(poisson), Invariant($"Poisson's ratio ν is {poisson}; it must lie above -1 and below 0.5."));
    }

    /// <summary>Young's modulus E.</summary>
    public double Young { get; }

    /// <summary>Poisson's ratio ν.</summary>
    public double Poisson { get; }

    /// <summary>The shear modulus μ.</summary>
    internal double Shear => Young / (2 * (1 + Poisson));

    /// <summary>E and ν.</summary>
    public override string ToString() => Invariant($"E = {Young}, ν = {Poisson}");

    /// <summary>Lamé's λ. That of plane strain holds in 3D too.</summary>
    internal double Lambda(Plane plane) => 2 * Shear * Poisson / (plane == Plane.Stress ? 1 - Poisson : 1 - 2 * Poisson);

    /// <summary>Kolosov's κ.</summary>
    internal double Kappa(Plane plane) => plane == Plane.Stress ? (3 - Poisson) / (1 + Poisson) : 3 - 4 * Poisson;
}
