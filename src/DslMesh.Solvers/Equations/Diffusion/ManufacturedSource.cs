namespace DslMesh;

/// <summary>f = −∇·(A∇u) + c u of a manufactured problem at a point, for users' own solvers. Ours does without it.</summary>
internal static class ManufacturedSource
{
    /// <exception cref="InvalidOperationException">f depends on the groups of a mesh.</exception>
    public static double At(Poisson problem, IDecomposition u, Point point)
    {
        // A type that 0.1.0 compiled has no Hessian, and a scalar A needs none.
        (SymmetricTensor hessian, Point gradient) = (problem.Diffusion is null ? 0 : u.Hessian(point), u.Gradient(point));
        if (problem.DiffusionByGroup.Count > 0 || problem.ReactionByGroup.Count > 0
            || (problem.Materials.Count > 0 && Math.Abs(u.Laplacian(point)) > 1e-9 * gradient.Length))
        {
            throw new InvalidOperationException(
                $"The source at {point} depends on the group that the point is in, which a problem does not know without a mesh. "
                + "Give A and c as functions of the position: Coefficient or Diffusion, and Reaction.");
        }

        Func<Point, SymmetricTensor> tensor = problem.Diffusion ?? (at => problem.Coefficient(at));
        SymmetricTensor a = tensor(point);
        double source = problem.Reaction(point) * u.Value(point) - (problem.Diffusion is null ? a.XX * u.Laplacian(point) : 0);
        for (int axis = 0; axis < u.Dimension; axis++)
        {
            source -= problem.Diffusion is null ? 0 : Point.Dot(a.Row(axis), hessian.Row(axis));
            source -= Slope(step => Point.Dot(tensor(point + Axes.Along(axis, step)).Row(axis), gradient), point.MaxNorm);
        }

        return source;
    }

    /// <summary>
    /// The derivative at 0 of a function whose scale is unknown: central differences of order 4 at falling steps, of which the
    /// two that agree best count. Beside a jump the large steps disagree; on one, there is no slope to find, and it is 0.
    /// </summary>
    private static double Slope(Func<double, double> function, double scale)
    {
        (double best, double leastDoubt, double before, double difference) = (0, double.PositiveInfinity, double.NaN, double.NaN);
        for (double step = Math.Max(scale, 1e-3) / 16, least = 1e-9 * step; step > least; step /= 4)
        {
            (double ahead, double behind) = (function(step), function(-step));
            double wider = difference;
            difference = (ahead - behind) / (2 * step);
            double slope = difference + (difference - wider) / 15;
            double doubt = Math.Abs(slope - before) + 1e-16 * Math.Abs(ahead) / step;
            (best, leastDoubt, before) = doubt < leastDoubt ? (slope, doubt, slope) : (best, leastDoubt, slope);
        }

        return leastDoubt < 0.1 * Math.Abs(best) ? best : 0;
    }
}
