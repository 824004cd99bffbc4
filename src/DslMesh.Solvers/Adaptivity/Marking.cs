using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Chooses the cells to refine.</summary>
public static class Marking
{
    /// <summary>Indicators this close are equal but for rounding. Marking all of them keeps a symmetric mesh symmetric.</summary>
    private const double Tie = 1e-6;

    /// <summary>
    /// Dörfler's marking: the fewest cells that hold a part of the squared estimate, and those that tie with the last.
    /// </summary>
    /// <param name="estimate">The estimate.</param>
    /// <param name="fraction">The part: above 0, at most 1.</param>
    /// <returns>The cells, in rising order; none if the estimate is 0.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The fraction is out of range.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Dorfler(ErrorEstimate estimate, double fraction = 0.5)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        if (!(fraction is > 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(fraction), Invariant($"The fraction is {fraction}; choose one above 0 and at most 1."));
        }

        // Cells below this hold too little, all together, to be needed, so they need no sorting.
        ReadOnlySpan<double> indicators = estimate.Indicators;
        double small = estimate.Total * Math.Sqrt((1 - fraction) / indicators.Length), least = double.PositiveInfinity;
        List<double> large = [];
        foreach (double indicator in indicators)
        {
            if (indicator > 0 && indicator >= small * (1 - Tie))
            {
                large.Add(indicator);
            }
        }

        CollectionsMarshal.AsSpan(large).Sort();
        double missing = fraction * estimate.Total * estimate.Total * (1 - Tie);
        for (int i = large.Count - 1; i >= 0 && (missing > 0 || fraction == 1); i--)
        {
            (least, missing) = (large[i], missing - large[i] * large[i]);
        }

        List<int> marked = [];
        for (int cell = 0; cell < indicators.Length; cell++)
        {
            if (indicators[cell] >= least * (1 - Tie))
            {
                marked.Add(cell);
            }
        }

        return [.. marked];
    }
}
