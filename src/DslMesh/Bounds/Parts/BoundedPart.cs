using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>One method of u: a regular part, or the terms around one singular point.</summary>
internal sealed class BoundedPart
{
    private readonly SingularTerm[] terms;
    private readonly JetFunction? regular;

    public BoundedPart(Formula formula, SingularVertices singular, int order)
    {
        (regular, Reach) = (formula.RegularJet, formula.Reach);
        terms = [.. formula.Terms.Select(term => term.MovedTo(singular.Positions[singular.NumberOf(term.Center)]))];
        Frame = terms.Length > 0 ? terms[0].Frame : TermFrame.Global(formula.Dimension);
        Program = new(regular ?? SumOfTerms, formula.Dimension, order);
    }

    public TermFrame Frame { get; }

    /// <summary>The part is 0 beyond this distance from the frame's centre.</summary>
    public double Reach { get; }

    public ModelProgram Program { get; }

    /// <summary>
    /// A bound on the root mean square of the gradient on a patch where no Taylor model has one: at the singular point, or at the
    /// tip of a cone.
    /// </summary>
    /// <param name="patch">The patch.</param>
    /// <param name="cell">The corners of its cell, from the frame's centre.</param>
    /// <param name="step">The unit of length.</param>
    public double SlopeOn(in Patch patch, in Simplex cell, double step)
    {
        (Simplex corners, Box box) = patch.In(cell);
        if (regular is not null)
        {
            return regular(new BoxJetPoint(Frame, box, step, order: 1)).Norm(1).Upper;
        }

        double farthest = (1 + 1e-12) * corners.RadiusAround(default, patch.Dimension), sum = 0;
        bool touches = corners.DistanceToOrigin(patch.Dimension) <= 1e-12 * farthest;
        foreach (SingularTerm term in terms)
        {
            double slope = touches ? double.PositiveInfinity : term.On(box, step, order: 1).Norm(1).Upper;
            if (double.IsInfinity(slope))
            {
                (double constant, double exponent) = term.SlopeWithin(farthest);
                slope = constant * (step / farthest) * Math.Sqrt(MeanPower(corners, patch.Dimension, farthest, 2 * exponent));
            }

            sum += slope;
        }

        return sum;
    }

    /// <summary>A bound on the mean of (r/radius)^(exponent − 2) over a simplex that lies within the radius.</summary>
    private static double MeanPower(in Simplex corners, int dimension, double radius, double exponent)
    {
        Simplex scaled = default;
        int apex = -1;
        for (int i = 0; i <= dimension; i++)
        {
            scaled[i] = 1 / radius * corners[i];
            apex = corners[i] == default ? i : apex;
        }

        // The integral along a ray is exact. The rays fill a ball at most, and from a corner they end on the opposite face.
        double alongRays = dimension / (exponent + (dimension - 2));
        double ball = (dimension == 2 ? Math.PI : 4 * Math.PI / 3) / Math.Abs(scaled.SignedVolume(dimension));
        double face = apex < 0 ? ball : Math.Max(1, Math.Pow(scaled.BarycentricGradients(dimension)[apex].Length, 2 - exponent));
        return alongRays * Math.Min(ball, face);
    }

    private Jet SumOfTerms(JetPoint p)
    {
        Jet sum = 0;
        foreach (SingularTerm term in terms)
        {
            Jet radial = term.LogPower > 0 ? Jet.Pow(p.R, term.Gamma) * Jet.Pow(p.LogR, term.LogPower) : Jet.Pow(p.R, term.Gamma);
            sum += term.Coefficient * radial * term.Angular(p) * (term.Smooth?.Invoke(p) ?? 1);
        }

        return sum;
    }
}
