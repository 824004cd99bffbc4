namespace DslMesh;

/// <summary>What the caller of a greedy refinement asks for, besides its goal.</summary>
internal sealed record GreedySettings(
    int Degree, Func<Point, double>? SmallestCell, IProgress<double>? Progress, CancellationToken CancellationToken)
{
    public static double SmallestAt(Func<Point, double>? smallestCell, Point place)
    {
        double size = smallestCell?.Invoke(place) ?? 0;
        return size >= 0
            ? size
            : throw new ArgumentException(Invariant($"smallestCell gives {size} at {place}; it must be 0 or more."),
                nameof(smallestCell));
    }
}
