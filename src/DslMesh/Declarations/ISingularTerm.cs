namespace DslMesh;

/// <summary>One term uᵢ = c·r^γ·(ln r)^k·g·χ of a decomposition.</summary>
public interface ISingularTerm
{
    /// <summary>The singular point, or a point of the singular line.</summary>
    Point Center { get; }

    /// <summary>
    /// The unit vector along the line through <see cref="Center"/>, if the term is a power of rho; null for a singular point.
    /// A term along a line has no bounds: they throw <see cref="NotSupportedException"/>.
    /// </summary>
    Point? Axis => null;

    /// <summary>The exponent γ.</summary>
    double Gamma { get; }

    /// <summary>The power k of the logarithm.</summary>
    int LogPower { get; }

    /// <summary>An upper bound on the Frobenius norm of the derivatives of one order, at one distance.</summary>
    /// <param name="order">The order of the derivatives, from 0 to <c>MaxDegree + 1</c>.</param>
    /// <param name="r">The distance from <see cref="Center"/>.</param>
    double Bound(int order, double r);

    /// <summary>A constant C with |D^order uᵢ| ≤ C·r^(gamma − order) for all r ≤ radius.</summary>
    /// <param name="order">The order of the derivatives, from 0 to <c>MaxDegree + 1</c>.</param>
    /// <param name="gamma">The exponent of the bound: at most <see cref="Gamma"/>, and less with a logarithm.</param>
    /// <param name="radius">The largest distance at which the bound must hold.</param>
    double BoundConstant(int order, double gamma, double radius);
}
