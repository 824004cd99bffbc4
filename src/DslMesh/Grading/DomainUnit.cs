namespace DslMesh;

/// <summary>A length that grows with the domain and does not change when it is moved or turned.</summary>
internal static class DomainUnit
{
    /// <summary>
    /// Only a finely meshed disc or ball needs more pairs, and its first ones are already within a hair of the diameter.
    /// </summary>
    private const long MostPairs = 30_000_000;

    /// <summary>The diameter, divided by that of (−1, 1)^d.</summary>
    public static double Of(CoarseMesh coarse)
    {
        Point centre = 0.5 * (coarse.Bounds.Low + coarse.Bounds.High);
        Point[] points = [.. coarse.Points];
        double[] negativeRadii = Array.ConvertAll(points, point => -(point - centre).Length);
        Array.Sort(negativeRadii, points);

        // From the outside in: two points cannot be further apart than the sum of their radii.
        (double diameter, long pairs) = (0, 0);
        for (int i = 0; i < points.Length && pairs < MostPairs; i++)
        {
            for (int j = i + 1; j < points.Length && -(negativeRadii[i] + negativeRadii[j]) > diameter; j++, pairs++)
            {
                diameter = Math.Max(diameter, (points[i] - points[j]).Length);
            }
        }

        return diameter / (2 * Math.Sqrt(coarse.Dimension));
    }
}
