using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Finds, among thousands of points of the strength w·r^power with power below 0, one that is nearly the strongest at a place.
/// Along a finely sampled curve hundreds are about equal, and telling them apart would cost more than all else.
/// </summary>
internal sealed class CornerTree
{
    /// <summary>In log₂: the answer may be 3.5 % weaker than the strongest.</summary>
    private const double Slack = 0.05;

    private readonly Point[] points;
    private readonly double[] logWeights, powers;
    private readonly double unit;
    private readonly int[] order;

    // The halves of box i are the boxes 2i and 2i + 1.
    private readonly Box[] boxes;

    public CornerTree(Point[] points, double[] logWeights, double[] powers, double unit)
    {
        (this.points, this.logWeights, this.powers, this.unit) = (points, logWeights, powers, unit);
        (order, boxes) = ([.. Enumerable.Range(0, points.Length)], new Box[4 * points.Length]);
        Build(1, 0, points.Length, new double[points.Length]);
    }

    /// <summary>The point, or −1 if none is stronger than 1. Distances count as at least <paramref name="nearest"/>.</summary>
    public int Strongest(Point place, double nearest)
    {
        (int Point, double Strength) best = (-1, -Slack);
        Search(place, nearest, 1, 0, points.Length, Bound(1, place, nearest), ref best);
        return best.Point;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(
        in Point place, double nearest, int box, int first, int end, double bound, ref (int, double Strength) best)
    {
        if (bound <= best.Strength + Slack)
        {
            return;
        }

        if (end - first == 1)
        {
            best = (order[first], bound);
            return;
        }

        (int middle, double lower, double upper) =
            ((first + end) / 2, Bound(2 * box, place, nearest), Bound(2 * box + 1, place, nearest));
        if (lower >= upper)
        {
            Search(place, nearest, 2 * box, first, middle, lower, ref best);
        }

        Search(place, nearest, 2 * box + 1, middle, end, upper, ref best);
        if (lower < upper)
        {
            Search(place, nearest, 2 * box, first, middle, lower, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bound(int index, in Point place, double nearest)
    {
        ref Box box = ref boxes[index];
        double log = Math.Log2(Math.Max(nearest, (Point.Min(Point.Max(place, box.Low), box.High) - place).Length) / unit);
        return box.LogWeight + log * (log < 0 ? box.LeastPower : box.MostPower);
    }

    private void Build(int index, int first, int end, double[] keys)
    {
        var box = new Box(points[order[first]], points[order[first]], double.NegativeInfinity, 0, double.NegativeInfinity);
        foreach (int i in order.AsSpan(first..end))
        {
            box = new Box(
                Point.Min(box.Low, points[i]), Point.Max(box.High, points[i]), Math.Max(box.LogWeight, logWeights[i]),
                Math.Min(box.LeastPower, powers[i]), Math.Max(box.MostPower, powers[i]));
        }

        boxes[index] = box;
        if (end - first > 1)
        {
            Point size = box.High - box.Low;
            int axis = size.X == size.MaxNorm ? 0 : size.Y == size.MaxNorm ? 1 : 2;
            for (int i = first; i < end; i++)
            {
                keys[i] = points[order[i]][axis];
            }

            Array.Sort(keys, order, first, end - first);
            Build(2 * index, first, (first + end) / 2, keys);
            Build(2 * index + 1, (first + end) / 2, end, keys);
        }
    }

    private readonly record struct Box(Point Low, Point High, double LogWeight, double LeastPower, double MostPower);
}
