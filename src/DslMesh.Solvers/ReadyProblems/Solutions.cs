using MathNet.Numerics.LinearAlgebra;
using static System.Math;

namespace DslMesh;

[Decomposition(MaxDegree = 8)]
internal sealed partial class KelloggSolution(double gamma)
{
    private const double Rho = PI / 4;

    private readonly double sigma = (PI / 4) - (PI / (2 * gamma));

    [Singular]
    private double Junction(double r, double theta) => Pow(r, gamma) * theta switch
    {
        < PI / 2 => Cos(((PI / 2) - sigma) * gamma) * Cos((theta - (PI / 2) + Rho) * gamma),
        < PI => Cos(Rho * gamma) * Cos((theta - PI + sigma) * gamma),
        < 3 * PI / 2 => Cos(sigma * gamma) * Cos((theta - PI - Rho) * gamma),
        _ => Cos(((PI / 2) - Rho) * gamma) * Cos((theta - (3 * PI / 2) - sigma) * gamma),
    };
}

/// <summary>Its cut lies in the middle of the gap, where no rounded node can cross it.</summary>
[Decomposition(MaxDegree = 8)]
internal sealed partial class WedgeSolution(double alpha, double cut)
{
    private readonly Frame frame = new(0, 0, cut);

    [Singular(Frame = nameof(frame))]
    private double Corner(double r, double theta) => Pow(r, alpha) * Sin(alpha * (theta + cut));
}

[Decomposition(MaxDegree = 8)]
internal sealed partial class MotzSolution
{
    public const double Potential = 500;

    private const int Count = 40, PointsPerLength = 100;

    private static readonly double[] A = Fit();

    [Singular(Cut = -PI / 2)]
    private static double Series(double r, double theta)
    {
        double sum = 0;
        for (int k = 0; k < Count; k++)
        {
            sum += A[k] * Pow(r, k + 0.5) * Cos((k + 0.5) * theta);
        }

        return sum;
    }

    /// <summary>Each term meets the equation and the conditions on y = 0. Least squares fit the other three sides.</summary>
    private static double[] Fit()
    {
        // Chebyshev points crowd toward the ends of a side, where a fit would stray.
        double[] shares =
            [.. Enumerable.Range(0, PointsPerLength).Select(i => 0.5 - (0.5 * Cos(PI * (i + 0.5) / PointsPerLength)))];
        (double X, double Y, int Axis)[] points =
            [.. shares.SelectMany(t => ((double, double, int)[])[(1, t, -1), (t, 1, 1), (-t, 1, 1), (-1, t, 0)])];
        Matrix<double> matrix = Matrix<double>.Build.Dense(points.Length, Count, (i, k) =>
        {
            (double r, double theta) = (double.Hypot(points[i].X, points[i].Y), Atan2(points[i].Y, points[i].X));
            double slope = (k + 0.5) * Pow(r, k - 0.5) / Count;
            return points[i].Axis < 0 ? Pow(r, k + 0.5) * Cos((k + 0.5) * theta)
                : points[i].Axis == 0 ? slope * Cos((k - 0.5) * theta)
                : -slope * Sin((k - 0.5) * theta);
        });
        return [.. matrix.QR().Solve(Vector<double>.Build.Dense(points.Length, i => points[i].Axis < 0 ? Potential : 0))];
    }
}

[Decomposition(MaxDegree = 8)]
internal sealed partial class MultipleDifficultiesSolution
{
    [Singular(Cut = -PI / 4)]
    private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);

    [Regular]
    private static double Front(double x, double y) => Atan(200 * (double.Hypot(x, y + 0.75) - 0.75));

    [Regular]
    private static double Peak(double x, double y) => Exp(-1000 * (Pow(x + (Sqrt(5) / 4), 2) + Pow(y + 0.25, 2)));

    [Regular]
    private static double Layer(double y) => Exp(-100 * (1 + y));
}

[Decomposition(Dimension = 3, MaxDegree = 8)]
internal sealed partial class FicheraSolution
{
    [Singular]
    private static double Vertex(double r) => Sqrt(r);
}

[Decomposition(Dimension = 3, MaxDegree = 8)]
internal sealed partial class EdgeSolution
{
    [Singular(Cut = -PI / 4)]
    private static double Edge(double rho, double theta, double z) => (1 + z) * Pow(rho, 2.0 / 3) * Sin(2 * theta / 3);
}

[Decomposition(MaxDegree = 8)]
internal sealed partial class NistOpening
{
    public const double Nu = 0.3, Kappa = 3 - (4 * Nu), Compliance = 1 + Nu;

    private const double Lambda = 0.5444837367825, Q = 0.5430755788367;

    [Singular]
    private static (double X, double Y) Tip(double r, double theta)
    {
        double size = Compliance * Pow(r, Lambda), slow = Lambda * theta, fast = (Lambda - 2) * theta;
        return (size * (((Kappa - (Q * (Lambda + 1))) * Cos(slow)) - (Lambda * Cos(fast))),
            size * (((Kappa + (Q * (Lambda + 1))) * Sin(slow)) + (Lambda * Sin(fast))));
    }
}

[Decomposition(MaxDegree = 8)]
internal sealed partial class NistSliding
{
    private const double Lambda = 0.9085291898461, Q = -0.2189232362488, Kappa = NistOpening.Kappa;

    [Singular]
    private static (double X, double Y) Tip(double r, double theta)
    {
        double size = NistOpening.Compliance * Pow(r, Lambda), slow = Lambda * theta, fast = (Lambda - 2) * theta;
        return (size * (((Kappa - (Q * (Lambda + 1))) * Sin(slow)) - (Lambda * Sin(fast))),
            -size * (((Kappa + (Q * (Lambda + 1))) * Cos(slow)) + (Lambda * Cos(fast))));
    }
}
