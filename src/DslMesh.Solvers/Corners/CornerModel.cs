using System.Numerics;

namespace DslMesh;

/// <summary>What the geometry and the equation say about one fan of a 2D mesh.</summary>
/// <param name="Fan">The cells.</param>
/// <param name="Junction">Their model.</param>
/// <param name="Roots">Its first exponents.</param>
/// <param name="LowestLogarithm">The lowest whole exponent at which the data can give r^γ ln r in place of a polynomial.</param>
/// <param name="ValueJumps">Whether the fixed values jump at the vertex.</param>
/// <param name="IsPlain">Whether nothing but the direction of a boundary or of an interface changes here.</param>
internal sealed record CornerModel(
    Fan Fan, Junction Junction, Complex[] Roots, int LowestLogarithm, bool ValueJumps, bool IsPlain)
{
    private const int ExponentsTried = 6;

    /// <summary>
    /// Where fixed values jump, u has no finite energy and no grading is optimal. It is graded like a crack tip.
    /// </summary>
    private const double GammaOfJump = 0.5;

    /// <summary>The exponents of the terms that are no polynomials, or may not be.</summary>
    public IEnumerable<Complex> Listed(bool repeats) => Roots.Take(ExponentsTried)
        .Where((root, i) => repeats || i == 0 || (root - Roots[i - 1]).Magnitude > 1e-7 * root.Real).Select(Rounded)
        .Where(root => !Complex.IsInteger(root) || root.Real >= LowestLogarithm)
        .Concat(ValueJumps && !Roots.Any(root => (root - GammaOfJump).Magnitude < 1e-7) ? [GammaOfJump] : [])
        .OrderBy(root => root.Real);

    /// <summary>Null if u is smooth there.</summary>
    public static CornerModel? Of(CornerRules rules, Fan fan)
    {
        bool isSmooth = rules.IsSmooth(fan, out double bend), jumps = rules.Data.ValueJumps(fan);
        bool isDriven = fan.Ends is var (first, last) && (SideData.Drives(first.Condition) || SideData.Drives(last.Condition));
        if (isSmooth && !jumps && !isDriven)
        {
            return null;
        }

        Junction junction = rules.JunctionOf(fan);
        int lowest = isDriven ? jumps || rules.DataConflict(fan, junction) ? 1 : 2
            : rules.Form.HasSource || rules.Form.HasReaction ? 2 : int.MaxValue;
        return isSmooth && lowest > 1 ? null : new CornerModel(
            fan, junction, rules.Exponents(fan, junction, ExponentsTried), lowest, jumps,
            double.IsFinite(bend) && !jumps && lowest > 1);
    }

    /// <summary>An exponent that could be whole is.</summary>
    public Complex Rounded(Complex root)
    {
        double whole = Math.Round(root.Real);
        double angle = Math.Abs(Junction.Wedges[0].Angle - Math.PI) < Fan.Kink ? Fan.Kink : Fan.Doubt;
        double doubt = Fan.Rounding + (angle - Fan.Rounding) / Math.Min(Math.PI, Junction.Opening);
        return (root - whole).Magnitude < doubt * whole ? whole : root;
    }
}
