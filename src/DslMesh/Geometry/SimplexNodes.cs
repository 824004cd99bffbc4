using System.Collections.Concurrent;

namespace DslMesh;

/// <summary>Points of a simplex, in barycentric coordinates, one for each polynomial of a degree.</summary>
internal static class SimplexNodes
{
    private static readonly ConcurrentDictionary<(int, int), double[][]> Lattices = [];

    /// <summary>Equally spaced points, with those on the boundary.</summary>
    public static double[][] Closed(int corners, int degree) => Lattices.GetOrAdd((corners, degree), _ =>
        [.. Indices(corners, degree, 0).Select(Barycentric)]);

    /// <summary>
    /// The inner ones of points that crowd toward the boundary as Chebyshev's do, so that a high degree is stable.
    /// </summary>
    public static double[][] Inner(int corners, int degree) => [.. Indices(corners, degree, 1).Select(Crowded)];

    public static double[] Barycentric(int[] index)
    {
        double degree = index.Sum();
        return Array.ConvertAll(index, share => share / degree);
    }

    /// <summary>Every way to share out a sum among the corners.</summary>
    public static IEnumerable<int[]> Indices(int corners, int sum, int least) => corners == 1
        ? [[sum]]
        : Enumerable.Range(least, Math.Max(0, sum - least * corners + 1))
            .SelectMany(first => Indices(corners - 1, sum - first, least).Select(int[] (rest) => [first, .. rest]));

    /// <summary>
    /// Isaac's recursion: a weighted mean of the points on the sides that have the same index but for one entry.
    /// </summary>
    private static double[] Crowded(int[] index)
    {
        if (index.Length == 1)
        {
            return [1];
        }

        (double[] point, double total, int degree) = (new double[index.Length], 0, index.Sum());
        for (int side = 0; side < index.Length; side++)
        {
            double weight = 1 + double.CosPi((double)index[side] / degree);
            double[] onSide = Crowded([.. index[..side], .. index[(side + 1)..]]);
            for (int corner = 0; corner < onSide.Length; corner++)
            {
                point[corner < side ? corner : corner + 1] += weight * onSide[corner];
            }

            total += weight;
        }

        return Array.ConvertAll(point, coordinate => coordinate / total);
    }
}
