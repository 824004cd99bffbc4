namespace DslMesh;

/// <summary>
/// Cuts a simplex between two levels of a linear function into simplices. With no corner between the levels, such a slab is a
/// product of the corners below, those above and the two levels, and each rising path through that grid is one simplex.
/// </summary>
internal sealed class Slabs
{
    /// <summary>A slab has six simplices at most.</summary>
    private readonly double[] parts = new double[6 * 16], path = new double[16];
    private readonly double[] levels;
    private readonly int[] order;
    private readonly double hair;
    private double bottom, top;
    private int below, length;

    /// <param name="cornerLevels">The function at each corner.</param>
    /// <param name="hair">Levels that are nearer than this become one.</param>
    public Slabs(ReadOnlySpan<double> cornerLevels, double hair)
    {
        (levels, order, this.hair) = (cornerLevels.ToArray(), cornerLevels.Length == 3 ? [0, 1, 2] : [0, 1, 2, 3], hair);
        Array.Sort(levels, order);
        for (int i = 1; i < levels.Length; i++)
        {
            levels[i] = levels[i] - levels[i - 1] < hair ? levels[i - 1] : levels[i];
        }
    }

    public double Bottom => levels[0];

    public double Top => levels[^1];

    /// <summary>Where the slab from one level toward another ends: at the next corner, if that comes first or nearly.</summary>
    public double End(double low, double high) =>
        Array.Find(levels, level => level > low) is var corner && corner < high + hair ? corner : high;

    /// <summary>For each simplex of a slab and each of its corners, the barycentric coordinates.</summary>
    public ReadOnlySpan<double> Between(double low, double high)
    {
        (bottom, top, below, length) = (low, high, 0, 0);
        while (levels[below] <= low)
        {
            below++;
        }

        Walk(0, below, isOnTop: false, 0);
        return parts.AsSpan(0, length);
    }

    /// <summary>Goes on from the point at which the edge between two corners meets a level.</summary>
    private void Walk(int from, int to, bool isOnTop, int steps)
    {
        int size = levels.Length;
        double level = isOnTop ? top : bottom, rise = levels[to] - levels[from];
        Span<double> point = path.AsSpan(steps * size, size);
        point.Clear();
        (point[order[from]], point[order[to]]) = ((levels[to] - level) / rise, (level - levels[from]) / rise);
        if (steps == size - 1)
        {
            path.AsSpan(0, size * size).CopyTo(parts.AsSpan(length));
            length += size * size;
        }

        // All edges from a corner on the level meet it in one point, and a step between them spans nothing.
        if (from + 1 < below && levels[to] != level)
        {
            Walk(from + 1, to, isOnTop, steps + 1);
        }

        if (to + 1 < size && levels[from] != level)
        {
            Walk(from, to + 1, isOnTop, steps + 1);
        }

        if (!isOnTop)
        {
            Walk(from, to, isOnTop: true, steps + 1);
        }
    }
}
