namespace DslMesh;

/// <summary>
/// The levels at which a tetrahedron is cut, from 0 on the singular set to 1 at its far side. Step s leads from level s to s + 1.
/// Cuts toward the set take every step; those around and along an edge, where u is smoother, take only some.
/// </summary>
internal sealed class LayerGrid
{
    /// <summary>The logarithm of the largest ratio of two levels.</summary>
    private const double WidestStep = 1.7;

    /// <summary>That of the outermost two, times the divisions.</summary>
    private const double FirstStep = 1.1;

    /// <param name="divisions">The parts of an edge away from the set.</param>
    /// <param name="power">About γ/(p + 1). Layers whose relative thickness grows like level^−power have equal errors.</param>
    /// <param name="innermost">The first level above 0.</param>
    /// <param name="opening">About the angle that a cell fills around an edge.</param>
    public LayerGrid(int divisions, double power, double innermost, double opening)
    {
        List<double> levels = [1];
        while (Below(levels[^1]) is var next && (Math.Sqrt(next * levels[^1]) > innermost || levels.Count < divisions))
        {
            levels.Add(next);
        }

        // The innermost layer takes up the rest, so that its error follows the aim smoothly.
        levels[^1] = levels.Count > 1 ? Math.Min(innermost, Math.Sqrt(levels[^1] * levels[^2])) : 1;
        Levels = [0, .. levels.AsEnumerable().Reverse()];
        (Around, Along) = (new int[Levels.Length], new int[Levels.Length]);
        Around[^1] = divisions;
        for (int level = Steps - 1; level > 0; level--)
        {
            // As many as keep the cross-sections of the cells round.
            int wanted = (int)Math.Round(Math.Clamp(opening, 1, 2) * divisions * Math.Pow(Levels[level], power));
            Around[level] = Math.Min(level, Math.Clamp(wanted, Math.Max(1, Around[level + 1] - 1), Around[level + 1]));
        }

        for (int cut = 1; cut <= divisions; cut++)
        {
            int nearest = Enumerable.Range(0, Levels.Length).MinBy(level => Math.Abs(Levels[level] - (double)cut / divisions));
            Along.AsSpan(nearest).Fill(nearest);
        }

        double Below(double level) => level * Math.Exp(-Math.Min(WidestStep, FirstStep / divisions * Math.Pow(level, -power)));
    }

    public double[] Levels { get; }

    public int Steps => Levels.Length - 1;

    /// <summary>
    /// At each level, the parts of a line that joins two vertices off the set. It rises by at most 1 in a step.
    /// </summary>
    public int[] Around { get; }

    /// <summary>For each level, the last one up to it at which a singular edge without an apex is cut.</summary>
    public int[] Along { get; }

    /// <summary>The grid of cells that do not meet the set.</summary>
    public static LayerGrid Plain(int divisions) => new(divisions, 0, 1, 1);
}
