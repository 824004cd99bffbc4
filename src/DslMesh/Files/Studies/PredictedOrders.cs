namespace DslMesh;

/// <summary>The orders of convergence that theory predicts for a Galerkin solution, up to logarithms.</summary>
/// <param name="L2">The order of the L² norm of the error.</param>
/// <param name="H1">The order of its H¹ seminorm.</param>
public readonly record struct PredictedOrders(double L2, double H1)
{
    /// <summary>Grading restores the orders of a smooth function.</summary>
    internal static PredictedOrders Graded(int degree) => new(degree + 1, degree);

    /// <summary>
    /// r^γ has γ + d/2 − 1 derivatives beyond H¹, and rho^γ has γ.
    /// By duality L² gains one order more, or only that many: the dual problem is
    /// taken to have the same singularity.
    /// </summary>
    internal static PredictedOrders Uniform(IEnumerable<ISingularTerm> terms, int dimension, int degree)
    {
        ISingularTerm? roughest = terms.Where(term => term.Gamma < degree).OrderBy(Smoothness).FirstOrDefault(IsRough);
        double smoothness = roughest is null ? degree : Smoothness(roughest), h1 = Math.Min(degree, smoothness);
        return new(h1 + Math.Min(1, smoothness), h1);

        double Smoothness(ISingularTerm term) => term.Gamma + (term.Axis is null ? dimension / 2.0 - 1 : 0);
    }

    /// <summary>A term such as r² sin 2θ is a polynomial: its derivatives past its degree are 0.</summary>
    private static bool IsRough(ISingularTerm term)
    {
        const double Radius = 1e-9;
        try
        {
            return !double.IsInteger(term.Gamma) || term.LogPower > 0
                || !(term.Bound((int)term.Gamma + 1, Radius) * Radius < 1e-4 * term.Bound((int)term.Gamma, Radius));
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            // Its bounds do not reach that order.
            return true;
        }
    }
}
