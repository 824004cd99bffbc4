namespace DslMesh;

/// <summary>Runs the greedy refinement down to a tolerance by its rough errors, and checks the result by the exact one.</summary>
internal static class ToleranceSearch<TDim>
    where TDim : struct, IDimension
{
    private const double Aim = 0.985;
    private const double Lowest = 0.8;

    /// <summary>After so many runs, a mesh below the tolerance is taken even if it is too good.</summary>
    private const int PatientRuns = 12;

    public static Mesh Run(MeshFormulas formulas, double tolerance, GreedySettings settings)
    {
        var source = new TrueErrors<TDim>(formulas, settings, withValues: true);
        (Mesh? best, double bestError, double target) = (null, 0, Aim * tolerance);
        List<int> passOver = [];
        Mesh mesh = formulas.Mesh;
        for (int run = 0; run < 4 * PatientRuns; run++)
        {
            using var greedy = new Greedy<TDim>(formulas.Mesh, source, settings, mesh.CellCount);

            // Only the exact error can tell whether the coarse mesh will do as it is.
            if (run == 0 && greedy.Error < 4 * tolerance * tolerance && ExactError(formulas, mesh, settings) <= tolerance)
            {
                (best, bestError) = (mesh, tolerance);
                break;
            }

            Descend(greedy, target, tolerance, passOver, run == 0 ? settings : settings with { Progress = null });
            mesh = greedy.Bisector.ToMesh();
            double rough = Math.Sqrt(greedy.Error), error = ExactError(formulas, mesh, settings);
            (best, bestError) = error <= tolerance && error >= bestError ? (mesh, error) : (best, bestError);
            if (bestError >= Lowest * tolerance || (best is not null && run >= PatientRuns))
            {
                break;
            }

            if (error <= tolerance && rough < 0.9 * target)
            {
                // On a small mesh, one bisection can leap over the whole window; another cell may not.
                passOver.Add(greedy.Steps);
            }
            else
            {
                target = rough * Math.Min(Aim * tolerance / error, 4);
                passOver.Clear();
            }
        }

        settings.Progress?.Report(1);
        return best ?? throw Refusal(
            tolerance, "the error stops falling above it. Check u for a singularity that it does not declare");
    }

    private static double ExactError(MeshFormulas formulas, Mesh mesh, GreedySettings settings)
    {
        var space = new LagrangeSpace(mesh, settings.Degree);
        double error = 0;
        foreach (MeshFormulas component in formulas.On(mesh).Components)
        {
            var interpolant =
                new LagrangeFunction(space, Interpolation.NodalValues(space, component, null, settings.CancellationToken));
            error = double.Hypot(error, ErrorIntegration.Norms(interpolant, component, null, settings.CancellationToken).H1);
        }

        return error;
    }

    private static void Descend(Greedy<TDim> greedy, double target, double tolerance, List<int> passOver, GreedySettings settings)
    {
        (double goal, int start, double done) = (target * target, greedy.Bisector.Count, 0);
        int mostCells = LagrangeElement.Of(TDim.Value, settings.Degree).MostCells;
        while (greedy.Error > goal)
        {
            // Once the mesh is graded the error falls like N^(−p/d). The margin covers a mesh that is not yet there.
            int cells = greedy.Bisector.Count;
            double needed = cells * Math.Pow(greedy.Error / goal, 0.5 * TDim.Value / settings.Degree);
            double margin = cells < 16 * start + 4096
                ? double.PositiveInfinity
                : Math.Max(1, Math.Pow((1 << 18) / (double)cells, 0.75));
            if (needed > margin * mostCells || cells > 0.99 * mostCells)
            {
                throw Refusal(tolerance,
                    Invariant($"it needs some {Math.Min(needed, 1e99):0.0e0} cells, ")
                    + Invariant($"and the limit at this degree is {mostCells:N0}. Raise the degree or the tolerance"));
            }

            if (greedy.Stuck.Error > goal || (!greedy.CanImprove && greedy.Stuck.Error > greedy.RoundingError))
            {
                throw Refusal(tolerance,
                    Invariant($"cells at {greedy.Stuck.Place} have reached the depth limit or smallestCell, ")
                    + Invariant($"with an error of {Math.Sqrt(greedy.Stuck.Error):G2} left in one. Raise the tolerance"));
            }

            // Rounding grows as the cells shrink.
            double rounding = greedy.RoundingError * Math.Pow(Math.Max(1, needed / margin / cells), 2.0 / TDim.Value);
            if (rounding > goal || !greedy.CanImprove)
            {
                throw Refusal(tolerance,
                    Invariant($"the rounding of u's values alone causes an error of about {Math.Sqrt(rounding):G2} ")
                    + "on such a mesh. Raise the tolerance");
            }

            settings.Progress?.Report(done = Math.Max(done, 0.9 * cells / needed));
            greedy.Round(greedy.Error - goal, passOver.Count > 0 ? passOver : null);
        }
    }

    private static ArgumentException Refusal(double tolerance, string reason) =>
        new(Invariant($"The tolerance {tolerance} cannot be reached: {reason}."), nameof(tolerance));
}
