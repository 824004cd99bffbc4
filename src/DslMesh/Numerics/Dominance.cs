namespace DslMesh;

/// <summary>
/// Points whose strength falls with distance, and for a ball the few that can be the strongest somewhere in it.
/// This keeps the cost of a cell apart from the number of singular points. It is for one thread.
/// </summary>
internal sealed class Dominance
{
    private const int FewPoints = 4;
    private const int DeepestBox = 30;

    private readonly Point[] points;
    private readonly Func<int, double, double> strength;
    private readonly int dimension;
    private readonly Box all;
    private readonly int[][] singles;
    private readonly double[] distances;
    private readonly int[] kept;

    /// <param name="points">The points.</param>
    /// <param name="strength">The strength of a point at a distance.</param>
    /// <param name="dimension">2 or 3.</param>
    /// <param name="bounds">A box that holds the centre of every ball to come.</param>
    public Dominance(Point[] points, Func<int, double, double> strength, int dimension, (Point Low, Point High) bounds)
    {
        (this.points, this.strength, this.dimension) = (points, strength, dimension);
        (singles, distances, kept) = (new int[points.Length][], new double[points.Length], new int[points.Length]);
        int[] everyPoint = new int[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            (everyPoint[i], singles[i]) = (i, [i]);
        }

        all = new Box(0.5 * (bounds.Low + bounds.High), (bounds.High - bounds.Low).MaxNorm / 2, everyPoint);
    }

    /// <summary>The candidates for a ball, from a tree of boxes that grows where it is asked.</summary>
    public int[] Around(Point centre, double radius)
    {
        Box box = all;
        for (int depth = 0; box.Candidates.Length > FewPoints && radius <= box.Half / 2 && depth < DeepestBox; depth++)
        {
            Point side = centre - box.Centre;
            int octant = (side.X > 0 ? 1 : 0) | (side.Y > 0 ? 2 : 0) | (side.Z > 0 ? 4 : 0);
            box = box.Children[octant] ??= Child(box, octant);
        }

        return Narrow(box.Candidates, centre, radius);
    }

    /// <summary>Those of a larger ball's candidates that remain for this one; the same array if all do.</summary>
    public int[] Narrow(int[] candidates, Point centre, double radius)
    {
        if (candidates.Length <= 1)
        {
            return candidates;
        }

        radius += 1e-9 * radius + 1e-15 * centre.MaxNorm;
        (int best, double surely) = (0, double.NegativeInfinity);
        for (int i = 0; i < candidates.Length; i++)
        {
            distances[i] = (points[candidates[i]] - centre).Length;
            double least = strength(candidates[i], distances[i] + radius);
            (best, surely) = least > surely ? (i, least) : (best, surely);
        }

        int count = 0;
        for (int i = 0; i < candidates.Length; i++)
        {
            if (i == best || strength(candidates[i], Math.Max(0, distances[i] - radius)) > surely)
            {
                kept[count++] = candidates[i];
            }
        }

        return count == candidates.Length ? candidates : count == 1 ? singles[kept[0]] : kept[..count];
    }

    private Box Child(Box box, int octant)
    {
        double half = box.Half / 2;
        var step = new Point(2 * (octant & 1) - 1, (octant & 2) - 1, dimension == 2 ? 0 : (octant & 4) / 2 - 1);
        Point centre = box.Centre + half * step;

        // A box answers for the balls that have their centre in it and a radius up to its half width.
        return new Box(centre, half, Narrow(box.Candidates, centre, half * (Math.Sqrt(dimension) + 1)));
    }

    private sealed record Box(Point Centre, double Half, int[] Candidates)
    {
        public Box?[] Children { get; } = new Box?[8];
    }
}
