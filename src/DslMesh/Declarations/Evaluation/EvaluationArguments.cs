using System.Runtime.CompilerServices;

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RequireSpans(int dimension, int given, in Batch points, in Results results, int parts)
    {
        RequireDimension(dimension, given);
        for (int i = 0; i < SpanNames.Length; i++)
        {
            ReadOnlySpan<double> span = SpanAt(i, points, results);
            if (span.Length != (i < 3 ? 1L : parts) * points.X.Length && (dimension == 3 || i is not (2 or 6)))
            {
                throw WrongLength(SpanNames[i], span.Length, points.X.Length, i < 3 ? 1 : parts);
            }

            for (int j = 0; i >= 3 && j < i && !span.IsEmpty; j++)
            {
                if (span.Overlaps(SpanAt(j, points, results)))
                {
                    throw new ArgumentException(
                        $"{SpanNames[i]} overlaps {SpanNames[j]}. Give each result memory of its own.", SpanNames[i]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> SpanAt(int i, in Batch points, in Results results) => i switch
    {
        0 => points.X,
        1 => points.Y,
        2 => points.Z,
        3 => results.Value,
        4 => results.Dx,
        5 => results.Dy,
        _ => results.Dz,
    };

    private static ArgumentException WrongLength(string name, int length, int points, int parts) => new(
        $"{name} has {length} elements, but x has {points}. "
        + (parts == 1 ? "Give all spans one length." : $"Give it {parts} times as many, for one component after the other."),
        name);

    private static void RequireDimension(int dimension, int given)
    {
        if (given != dimension)
        {
            throw new ArgumentException(
                $"The decomposition is {dimension}D, but was given {given} coordinates. Give it {dimension}.");
        }
    }
}
