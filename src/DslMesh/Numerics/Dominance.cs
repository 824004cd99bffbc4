using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Points whose strength falls with distance, and for a ball the few that can be the strongest somewhere in it.
/// This keeps the cost of a cell apart from the number of singular points. It is for one thread.
/// </summary>
internal sealed class Dominance
{
    public const int FewPoints = 2;

    private const int DeepestBox = 30;

    private readonly Point[] points;
    private readonly Func<int, double, double> strength;
    private readonly int dimension;
    private readonly int[][] singles;
    private readonly double[] distances;
    private readonly int[] kept;
    private Box last;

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

        last = new Box(0.5 * (bounds.Low + bounds.High), (bounds.High - bounds.Low).MaxNorm / 2, everyPoint, parent: null);
    }

    /// <summary>The candidates for a ball.</summary>
    public int[] Around(Point centre, double radius) => Narrow(InBoxAround(centre, radius), centre, radius);

    /// <summary>
    /// A few more, at once: from a tree of boxes that grows where it is asked. The search starts at the last answer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] InBoxAround(in Point centre, double radius)
    {
        Box box = last;
        while (box.Parent is not null && !box.AnswersFor(centre, radius))
        {
            box = box.Parent;
        }

        while (box.Children is not null && radius <= box.Half / 2)
        {
            int octant =
                (centre.X > box.Centre.X ? 1 : 0) | (centre.Y > box.Centre.Y ? 2 : 0) | (centre.Z > box.Centre.Z ? 4 : 0);
            box = box.Children[octant] ??= Child(box, octant);
        }

        return (last = box).Candidates;
    }

    /// <summary>Those of a larger ball's candidates that remain for this one; the same array if all do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Narrow(int[] candidates, Point centre, double radius)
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
        return new Box(centre, half, Narrow(box.Candidates, centre, half * (Math.Sqrt(dimension) + 1)), box);
    }

    private sealed class Box
    {
        public readonly Point Centre;
        public readonly double Half;
        public readonly int[] Candidates;
        public readonly Box? Parent;

        /// <summary>Null if the box is not worth dividing.</summary>
        public readonly Box?[]? Children;

        private readonly int depth;

        public Box(Point centre, double half, int[] candidates, Box? parent)
        {
            (Centre, Half, Candidates, Parent, depth) = (centre, half, candidates, parent, parent?.depth + 1 ?? 0);
            Children = candidates.Length > FewPoints && depth < DeepestBox ? new Box?[8] : null;
        }

        /// <summary>The candidates hold for each ball that has its centre in the box and a radius up to half its width.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool AnswersFor(in Point centre, double radius) => radius <= Half
            && Math.Abs(centre.X - Centre.X) < Half && Math.Abs(centre.Y - Centre.Y) < Half
            && Math.Abs(centre.Z - Centre.Z) < Half;
    }
}
