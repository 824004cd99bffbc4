namespace DslMesh;

/// <summary>Checks the coordinates and the spans that users give to a decomposition.</summary>
internal static class EvaluationArguments
{
    private static readonly string[] SpanNames = ["x", "y", "z", "value", "dx", "dy", "dz"];

    public static Point Point(int dimension, int given, double x, double y, double z)
    {
        RequireDimension(dimension, given);
        return new Point(x, y, z);
    }

    /// <param name="dimension">That of the decomposition.</param>
    /// <param name="given">The number of coordinates.</param>
    /// <param name="points">The coordinates.</param>
    /// <param name="results">The spans to fill.</param>
    /// <param name="parts">The number of results for each point in each span.</param>
    public static void RequireSpans(int dimension, int given, in Batch points, in Results results, int parts)
    {
        RequireDimension(dimension, given);
        for (int i = 0; i < SpanNames.Length; i++)
        {
            ReadOnlySpan<double> span = SpanAt(i, points, results);
            if (span.Length != (i < 3 ? 1L : parts) * points.X.Length && (dimension == 3 || !SpanNames[i].EndsWith('z')))
            {
                string advice = i < 3 || parts == 1
                    ? "Give all spans one length."
                    : $"Give it {parts} times as many, for one component after the other.";
                throw new ArgumentException(
                    $"{SpanNames[i]} has {span.Length} elements, but x has {points.X.Length}. {advice}", SpanNames[i]);
            }

            for (int j = 0; i >= 3 && j < i; j++)
            {
                if (span.Overlaps(SpanAt(j, points, results)))
                {
                    throw new ArgumentException(
                        $"{SpanNames[i]} overlaps {SpanNames[j]}. Give each result memory of its own.", SpanNames[i]);
                }
            }
        }

        static ReadOnlySpan<double> SpanAt(int i, in Batch points, in Results results) =>
            i == 0 ? points.X : i == 1 ? points.Y : i == 2 ? points.Z : results[i - 3];
    }

    private static void RequireDimension(int dimension, int given)
    {
        if (given != dimension)
        {
            throw new ArgumentException(
                $"The decomposition is {dimension}D, but was given {given} coordinates. Give it {dimension}.");
        }
    }
}
