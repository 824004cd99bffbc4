namespace DslMesh;

/// <summary>Runs a greedy refinement down to a rough error, or to what stands in the way.</summary>
/// <param name="greedy">The refinement.</param>
/// <param name="singular">The singular vertices.</param>
/// <param name="gain">The errors of the refinement count times this.</param>
/// <param name="settings">The degree, and where to report progress.</param>
internal sealed class Descent<TDim>(Greedy<TDim> greedy, SingularVertices singular, double gain, GreedySettings settings)
    where TDim : struct, IDimension
{
    private readonly int start = greedy.Bisector.Count, mostCells = LagrangeElement.Of(TDim.Value, settings.Degree).MostCells;
    private int estimatedAt;
    private double reserved;

    /// <summary>Null, or why the target cannot be reached.</summary>
    public string? To(double target, List<int> passOver)
    {
        double goal = Math.Max(gain * target * (gain * target), 1e-300), done = 0;
        while (greedy.Error > goal)
        {
            if (greedy.StuckError > 0.99 * goal)
            {
                // The rough errors of those cells may be a little high, so the others get the chance to make up for them.
                if (greedy.StuckError > 1.5 * goal || greedy.Error < 1.01 * greedy.StuckError || !greedy.CanImprove)
                {
                    return Stuck();
                }
            }
            else if (!greedy.CanImprove)
            {
                return greedy.StuckError > greedy.RoundingError ? Stuck() : Rounding(greedy.Error);
            }

            if (Obstacle(goal) is { } obstacle)
            {
                return obstacle;
            }

            // Once the mesh is graded, the error falls like N^(−p/d).
            done = Math.Max(done, 0.9 * Math.Pow(goal / greedy.Error, 0.5 * TDim.Value / settings.Degree));
            settings.Progress?.Report(done);
            greedy.Round(greedy.Error - goal, passOver.Count > 0 ? passOver : null);
        }

        return null;
    }

    private string? Obstacle(double goal)
    {
        int cells = greedy.Bisector.Count;
        double needed = cells, margin = Math.Max(2, Math.Pow((1 << 18) / (double)cells, 0.75));
        if (cells >= (16 * start) + 4096 && cells >= 1.5 * estimatedAt)
        {
            // The margin covers a mesh that does not resolve u yet. The quick estimate is the higher one.
            estimatedAt = cells;
            double quick = cells * Math.Pow(greedy.Error / goal, 0.5 * TDim.Value / settings.Degree);
            if (quick > reserved && quick < Math.Min(mostCells, 1024.0 * cells))
            {
                greedy.Reserve(reserved = Math.Min(1.3 * quick, mostCells));
            }

            bool isAlarming = quick > mostCells || RoundingWith(quick / cells) > goal;
            needed = isAlarming ? greedy.CellsFor(goal, singular) : needed;
        }

        if (needed > margin * mostCells || cells > 0.99 * mostCells)
        {
            return Invariant($"it needs some {Math.Min(needed, 1e99):0.0e0} cells, ")
                + Invariant($"and the limit at this degree is {mostCells:N0}. Raise the degree or the tolerance");
        }

        double rounding = RoundingWith(needed / margin / cells);
        return rounding > goal ? Rounding(rounding) : null;
    }

    /// <summary>Rounding grows as the cells shrink.</summary>
    private double RoundingWith(double growth) => greedy.RoundingError * Math.Pow(Math.Max(1, growth), 2.0 / TDim.Value);

    private string Stuck() =>
        Invariant($"cells at {greedy.StuckPlace} have reached the depth limit or smallestCell, ")
        + Invariant($"with an error of {Math.Sqrt(greedy.StuckError) / gain:G2} left in them. Raise the tolerance");

    private string Rounding(double square) =>
        Invariant($"the rounding of u's values alone causes an error of about {Math.Sqrt(square) / gain:G2} ")
        + "on such a mesh. Raise the tolerance";
}
