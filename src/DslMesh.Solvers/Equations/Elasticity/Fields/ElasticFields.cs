using System.Numerics;

namespace DslMesh;

/// <summary>
/// The exact displacements at a crack tip and in a wedge, in 2D and without body force. Each takes a frame whose direction
/// points ahead of the crack, or along the middle of the wedge into the material. On that ray, at the distance x,
/// σ_θθ + iσ_rθ = (K_I + iK_II)·x^(λ−1)/√(2π), each K with the λ of its own mode.
/// </summary>
public static class ElasticFields
{
    private static readonly double Scale = 1 / Math.Sqrt(Math.Tau);

    /// <summary>The field of a crack with free banks: λ = ½.</summary>
    /// <param name="material">The material.</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="tip">The tip, and the direction ahead of it.</param>
    /// <param name="kI">The factor of opening, mode I.</param>
    /// <param name="kII">The factor of sliding, mode II.</param>
    /// <exception cref="ArgumentException">A factor is not finite, or the frame is 3D.</exception>
    public static IVectorDecomposition CrackTip(Material material, Plane plane, Frame tip, double kI, double kII = 0)
    {
        Check(material, plane, kI, kII);
        return Mode(material, plane, tip, 0.5, Scale * new Complex(kI, -kII), Scale * new Complex(0.5 * kI, 1.5 * kII));
    }

    /// <summary>The field of a crack between two materials: λ = ½ + iε, with ε = ln((1 − β)/(1 + β))/2π and Dundurs' β.</summary>
    /// <param name="above">The material where 0 &lt; θ &lt; π.</param>
    /// <param name="below">The material where −π &lt; θ &lt; 0.</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="tip">The tip, and the direction of the interface ahead of it.</param>
    /// <param name="kI">The real part of the complex factor, for lengths in the unit of the coordinates.</param>
    /// <param name="kII">Its imaginary part.</param>
    /// <exception cref="ArgumentException">A factor is not finite, or the frame is 3D.</exception>
    public static IVectorDecomposition InterfaceCrack(
        Material above, Material below, Plane plane, Frame tip, double kI, double kII = 0)
    {
        Check(above, plane, kI, kII);
        ArgumentNullException.ThrowIfNull(below);
        double ratio = ((above.Kappa(plane) / above.Shear) + (1 / below.Shear))
            / ((below.Kappa(plane) / below.Shear) + (1 / above.Shear));
        double epsilon = Math.Log(ratio) / Math.Tau;
        Complex k = new Complex(kI, kII) * Scale / (2 * Math.Cosh(Math.PI * epsilon));
        return new InterfaceMode(tip, epsilon, Side(above, 1 / Math.Sqrt(ratio)), Side(below, Math.Sqrt(ratio))).Checked();

        InterfaceMode.Side Side(Material material, double weight)
        {
            Complex unit = Unit(material, tip), integral = unit * Complex.Conjugate(k) / new Complex(0.5, -epsilon);
            return new(
                material.Kappa(plane) * weight * integral, -integral / weight, -2 * Complex.ImaginaryOne * weight * unit * k);
        }
    }

    /// <summary>Williams' field of a re-entrant wedge with free sides: sin λω = ∓λ sin ω for modes I and II.</summary>
    /// <param name="material">The material.</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="apex">The apex, and the direction of the middle of the material.</param>
    /// <param name="opening">The angle ω that the material fills, from π to 2π.</param>
    /// <param name="kI">The factor of the symmetric mode.</param>
    /// <param name="kII">The factor of the antisymmetric mode. At 257.45° that mode is a rotation, and has none.</param>
    /// <exception cref="ArgumentException">The opening is out of range, a factor is not finite, or the frame is 3D.</exception>
    public static IVectorDecomposition Wedge(
        Material material, Plane plane, Frame apex, double opening, double kI, double kII = 0)
    {
        Check(material, plane, kI, kII);
        return Wedge(material, plane, apex, opening, side: -1, kI, kII);
    }

    /// <summary>Williams' field of a re-entrant wedge with fixed sides: κ sin λω = ±λ sin ω for modes I and II.</summary>
    /// <param name="material">The material.</param>
    /// <param name="plane">Plane strain or plane stress.</param>
    /// <param name="apex">The apex, and the direction of the middle of the material.</param>
    /// <param name="opening">The angle ω that the material fills, from π to 2π.</param>
    /// <param name="kI">The factor of the symmetric mode.</param>
    /// <param name="kII">The factor of the antisymmetric mode.</param>
    /// <exception cref="ArgumentException">The opening is out of range, a factor is not finite, or the frame is 3D.</exception>
    public static IVectorDecomposition ClampedWedge(
        Material material, Plane plane, Frame apex, double opening, double kI, double kII = 0)
    {
        Check(material, plane, kI, kII);
        return Wedge(material, plane, apex, opening, side: material.Kappa(plane), kI, kII);
    }

    // With Kolosov's potentials A·z^λ and B·z^λ, the sides need conj B = side·A·e^(iλω) − λ·conj A·e^(iω), where side is −1 for
    // free sides and κ for fixed ones. A is real in mode I, and imaginary in mode II.
    private static IVectorDecomposition Wedge(
        Material material, Plane plane, Frame apex, double opening, double side, double kI, double kII)
    {
        if (opening is not (>= Math.PI and <= Math.Tau))
        {
            throw new ArgumentOutOfRangeException(
                nameof(opening),
                Invariant($"The opening is {opening}; give the angle of the material in radians, from π to 2π."));
        }

        return kII == 0 ? Of(1, kI) : kI == 0 ? Of(-1, kII) : Decompositions.Sum(Of(1, kI), Of(-1, kII));

        WilliamsMode Of(int parity, double k)
        {
            double lambda = WedgeExponents.Of(opening, parity * side);
            double ratio = (parity * side * Math.Cos(lambda * opening)) - (lambda * Math.Cos(opening));
            double stress = lambda * (lambda + parity + ratio);
            if (Math.Abs(stress) < 1e-9)
            {
                throw new ArgumentException(
                    Invariant($"At the opening {opening}, mode {(parity > 0 ? "I" : "II")} has no stress on the middle ray, ")
                    + "so K does not give its size. Set its K to 0, or change the opening a little.",
                    nameof(opening));
            }

            Complex a = Scale * k / stress * (parity > 0 ? 1 : Complex.ImaginaryOne);
            return Mode(material, plane, apex, lambda, a, ratio * a);
        }
    }

    private static WilliamsMode Mode(Material material, Plane plane, Frame frame, double lambda, Complex a, Complex b)
    {
        Complex unit = Unit(material, frame);
        (Complex p, Complex q) = (material.Kappa(plane) * a * unit, -lambda * Complex.Conjugate(a) * unit);
        return new WilliamsMode(frame, lambda, p, q, -Complex.Conjugate(b) * unit).Checked();
    }

    /// <summary>Takes 2μ times a displacement along the axes of the frame to the displacement along the global ones.</summary>
    private static Complex Unit(Material material, Frame frame) =>
        new Complex(frame.Meridian.X, frame.Meridian.Y) / (2 * material.Shear);

    private static void Check(Material material, Plane plane, double kI, double kII)
    {
        ArgumentNullException.ThrowIfNull(material);
        if (plane is not (Plane.Strain or Plane.Stress))
        {
            throw new ArgumentOutOfRangeException(nameof(plane), $"The plane is {plane}; choose Plane.Strain or Plane.Stress.");
        }

        if (!double.IsFinite(kI) || !double.IsFinite(kII))
        {
            throw new ArgumentException(Invariant($"K_I is {kI} and K_II is {kII}; both must be finite."), nameof(kI));
        }
    }
}
