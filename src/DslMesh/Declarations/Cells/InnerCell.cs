using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A coarse cell, pulled in a little from its faces, so that a break along a face stays outside it even when the mesh was moved
/// or turned in floating point. Its points are offsets from <see cref="Origin"/>.
/// </summary>
internal readonly ref struct InnerCell
{
    // The share of the way to the barycentre by which a corner is pulled in; and as much again for each unit of rounding.
    private const double Pull = 1e-6, PullForRounding = 1e-14, LargestPull = 0.01;

    private readonly ReadOnlySpan<Point> corners;

    /// <param name="simplex">The absolute corners.</param>
    /// <param name="memory">Room for as many points.</param>
    /// <param name="bend">Null for a straight cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public InnerCell(ReadOnlySpan<Point> simplex, Span<Point> memory, CellBend? bend = null)
    {
        (Origin, Bend) = (simplex[0], bend);
        foreach (Point corner in simplex)
        {
            Barycenter += 1.0 / simplex.Length * (corner - Origin);
        }

        foreach (Point corner in simplex)
        {
            Radius = double.MaxNative(Radius, Math.Sqrt(simplex.Length - 1) * (corner - Origin - Barycenter).MaxNorm);
        }

        Resolution = PullForRounding * Origin.MaxNorm / Radius;
        Radius += bend?.Reach ?? 0;
        double pull = Math.Min(Pull + Resolution, LargestPull) + (bend?.Slack ?? 0);
        for (int i = 0; i < simplex.Length; i++)
        {
            memory[i] = Between(simplex[i] - Origin, Barycenter, pull);
        }

        corners = memory[..simplex.Length];
    }

    public Point Origin { get; }

    public CellBend? Bend { get; }

    public Point Barycenter { get; }

    /// <summary>No point is farther than this from the barycentre.</summary>
    public double Radius { get; }

    /// <summary>The share of the cell's size below which absolute coordinates tell no two points apart for sure.</summary>
    public double Resolution { get; }

    /// <summary>Those of the straight cell.</summary>
    public ReadOnlySpan<Point> Corners => corners;

    public static Point Between(Point a, Point b, double share) => a + (share * (b - a));

    /// <summary>The true place of a point of the straight cell.</summary>
    public Point Place(Point straight) => Bend?.Place(straight) ?? straight;

    public Point Sample(int index) => Place(StraightSample(index));

    /// <summary>
    /// The corners, then a sequence of points that fills the cell evenly. Its steps are irrational, so that no wave in a formula
    /// has the same value at all of them.
    /// </summary>
    public Point StraightSample(int index)
    {
        if (index < corners.Length)
        {
            return corners[index];
        }

        ReadOnlySpan<double> steps = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
        Point point = corners[0];
        for (int i = 1; i < corners.Length; i++)
        {
            double share = index * steps[i - 1] % 1;
            point = Between(corners[i], point, i == 1 ? share : i == 2 ? Math.Sqrt(share) : Math.Cbrt(share));
        }

        return point;
    }
}
