namespace DslMesh;

// All on Domains.Slit(), whose crack runs along the positive x axis, so that ahead of it is −x.
public static partial class ReadyProblems
{
    private static Frame Tip => new(0, 0, Math.PI);

    /// <summary>The field of <see cref="ElasticFields.CrackTip"/> on <see cref="Domains.Slit"/>.</summary>
    /// <param name="material">The material.</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="kI">The factor of opening.</param>
    /// <param name="kII">The factor of sliding.</param>
    public static ReadyElasticProblem CrackTip(
        Material material, Plane plane = Plane.Strain, double kI = 1, double kII = 0) => OnSlit(
        Invariant($"the crack tip with K_I = {kI} and K_II = {kII}"),
        ElasticFields.CrackTip(material, plane, Tip, kI, kII),
        material,
        plane);

    /// <summary>The field of <see cref="ElasticFields.InterfaceCrack"/> on <see cref="Domains.Slit"/>.</summary>
    /// <param name="upper">The material of the cell group "upper", where y &gt; 0.</param>
    /// <param name="lower">That of "lower".</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="kI">The real part of the complex factor.</param>
    /// <param name="kII">Its imaginary part.</param>
    public static ReadyElasticProblem InterfaceCrack(
        Material upper, Material lower, Plane plane = Plane.Strain, double kI = 1, double kII = 0)
    {
        IVectorDecomposition u = ElasticFields.InterfaceCrack(above: lower, below: upper, plane, Tip, kI, kII);
        return new(
            $"the interface crack between {upper} for y > 0 and {lower} for y < 0, {Words(plane)}",
            Domains.Slit().WithCellGroup(1, "upper", p => p.Y > 0).WithCellGroup(2, "lower", p => p.Y < 0),
            u,
            Elasticity.Manufactured(u, upper, plane) with { Materials = new Dictionary<string, Material> { ["lower"] = lower } });
    }

    /// <summary>
    /// NIST 3, on <see cref="Domains.Slit"/>: Lamé's equations without force, for E = 1 and ν = 0.3 in plane strain. Its
    /// exponents are those of a wedge of 3π/2, so the banks of the slit are not free of traction.
    /// </summary>
    /// <param name="mode">1, with the exponent 0.544, or 2, with 0.909.</param>
    /// <exception cref="ArgumentOutOfRangeException">The mode is another.</exception>
    public static ReadyElasticProblem NistElasticity(int mode = 1) => OnSlit(
        Invariant($"NIST 3, mode {mode}"),
        mode switch
        {
            1 => new NistOpening(),
            2 => new NistSliding(),
            _ => throw new ArgumentOutOfRangeException(nameof(mode), Invariant($"The mode is {mode}; choose 1 or 2.")),
        },
        new Material(1, NistOpening.Nu),
        Plane.Strain);

    private static ReadyElasticProblem OnSlit(string name, IVectorDecomposition u, Material material, Plane plane) =>
        new($"{name}, for {material} {Words(plane)}", Domains.Slit(), u, Elasticity.Manufactured(u, material, plane));

    private static string Words(Plane plane) => plane == Plane.Strain ? "in plane strain" : "in plane stress";
}
