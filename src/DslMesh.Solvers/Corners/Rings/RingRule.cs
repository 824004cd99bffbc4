using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Quadrature for integrands that vary on the scale of their distance from a corner. A cell is a cone from its nearest vertex,
/// and is cut into boxes that are small for their distance. The weights are parts of the straight cell or side.
/// </summary>
/// <param name="least">The fewest points along each direction of a box.</param>
/// <param name="digits">What powers of r and the layers' weights are integrated to.</param>
/// <param name="floor">A box at the corner is cut until it is this small.</param>
/// <param name="reach">Nearer than this, the integrand falls like r, so cells need fewer digits.</param>
internal sealed class RingRule(int least, double digits, double floor, double reach = 0)
{
    private const int MostPoints = 32;

    private static readonly Lazy<(double[] Nodes, double[] Weights)>[] Gauss =
        [.. Enumerable.Range(0, MostPoints + 1)
            .Select(count => new Lazy<(double[], double[])>(() => GaussJacobi.Rule(count, 0)))];

    private readonly List<(Point Barycentric, double Weight)> points = [];
    private RingCell cell = null!;
    private Matrix2 straightening;
    private double needed;
    private Point apex, left, right;

    /// <summary>The points in a cell, until the next call.</summary>
    public List<(Point Barycentric, double Weight)> In(RingCell cell, Matrix2 straightening)
    {
        int nearest = cell.Radii.X == cell.Nearest ? 0 : cell.Radii.Y == cell.Nearest ? 1 : 2;
        return Cone(cell, straightening, nearest, (nearest + 1) % 3, (nearest + 2) % 3);
    }

    /// <summary>The points on a side, until the next call.</summary>
    public List<(Point Barycentric, double Weight)> On(RingCell cell, int side)
    {
        (int a, int b) = ((side + 1) % 3, (side + 2) % 3);
        return cell.Radii[a] <= cell.Radii[b] ? Cone(cell, Matrix2.Identity, a, b, b) : Cone(cell, Matrix2.Identity, b, a, a);
    }

    private List<(Point Barycentric, double Weight)> Cone(RingCell own, Matrix2 map, int from, int first, int second)
    {
        (cell, straightening, apex, left, right) = (own, map, Axes.Unit(from), Axes.Unit(first), Axes.Unit(second));
        needed = digits - 2.5 * Math.Log10(Math.Max(1, reach / cell.Furthest));
        points.Clear();
        AddBox(0, 1, 0, 1);
        return points;
    }

    private Point At(double outward, double across) => (1 - outward) * apex + outward * ((1 - across) * left + across * right);

    private void AddBox(double inner, double outer, double from, double to)
    {
        (double middle, double between) = ((inner + outer) / 2, (from + to) / 2);
        Point centre = cell.Roughly(At(middle, between));
        double radial = Part(cell.Roughly(At(outer, between)) - centre, centre);
        double angular = Part(cell.Roughly(At(middle, to)) - centre, centre);
        bool isLast = inner == 0 && cell.Nearest == 0 && outer * cell.Furthest <= floor;
        if (isLast ? angular <= 0.4 : radial + angular <= 0.75)
        {
            AddPoints(inner, outer, from, to, isLast ? least + 2 : Count(radial, angular), Count(angular, isLast ? 0 : radial));
        }
        else if (radial > angular && !isLast)
        {
            AddBox(inner, middle, from, to);
            AddBox(middle, outer, from, to);
        }
        else
        {
            AddBox(inner, outer, from, between);
            AddBox(inner, outer, between, to);
        }
    }

    /// <summary>A step as a part of the distance, in the plane or as the medium sees it.</summary>
    private double Part(Point step, Point at) =>
        Math.Max(step.Length / at.Length, (straightening * step).Length / (straightening * at).Length);

    /// <summary>Gauss's error falls with the square of the ratio of the distance to the half width, for each point.</summary>
    private int Count(double own, double other) =>
        (int)Math.Clamp(
            Math.Ceiling(needed / (2 * Math.Log10(1.8 * (1 - other / 2) / own))), Math.Min(least, MostPoints), MostPoints);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPoints(double inner, double outer, double from, double to, int outwardCount, int acrossCount)
    {
        bool isSide = left == right;
        (double[] outward, double[] outwardWeights) = Gauss[Math.Min(outwardCount, MostPoints)].Value;
        (double[] across, double[] acrossWeights) = Gauss[isSide ? 1 : acrossCount].Value;
        for (int i = 0; i < outward.Length; i++)
        {
            double at = double.Lerp(inner, outer, outward[i]);
            double weight = (outer - inner) * outwardWeights[i] * (isSide ? 1 : 2 * at);
            for (int j = 0; j < across.Length; j++)
            {
                points.Add((At(at, double.Lerp(from, to, across[j])), weight * (to - from) * acrossWeights[j]));
            }
        }
    }
}
