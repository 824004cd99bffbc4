namespace DslMesh;

/// <summary>
/// Runs the greedy refinement down to a tolerance by its rough errors. Unless their doubts are too small to matter, as on a fine
/// mesh, it checks the result by the exact error.
/// </summary>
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
            if (run == 0 && Math.Sqrt(greedy.Error) < 2 * source.Gain * tolerance
                && ExactError(formulas, mesh, tolerance, settings) <= tolerance)
            {
                (best, bestError) = (mesh, tolerance);
                break;
            }

            var descent = new Descent<TDim>(
                greedy, formulas.Singular, source.Gain, run == 0 ? settings : settings with { Progress = null });
            string? obstacle = descent.To(target, passOver);
            (double square, double doubt) = greedy.Audit();
            (double rough, double highest) = (Math.Sqrt(square) / source.Gain, Math.Sqrt(square + doubt) / source.Gain);
            mesh = greedy.ToMesh();
            if (highest <= tolerance && Math.Sqrt(square - doubt) / source.Gain >= Lowest * tolerance)
            {
                best = mesh;
                break;
            }

            // An obstacle that the rough errors only just show may not be one.
            double error = obstacle is null || rough < 2 * tolerance ? ExactError(formulas, mesh, tolerance, settings) : rough;
            (best, bestError) = error <= tolerance && error >= bestError ? (mesh, error) : (best, bestError);
            if (bestError >= Lowest * tolerance || (best is not null && (run >= PatientRuns || obstacle is not null)))
            {
                break;
            }

            if (obstacle is not null)
            {
                throw Refusal(tolerance, obstacle);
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

    /// <summary>To three digits, or to six where those do not tell on which side of the tolerance it is.</summary>
    private static double ExactError(MeshFormulas formulas, Mesh mesh, double tolerance, GreedySettings settings)
    {
        var space = new LagrangeSpace(mesh, settings.Degree, settings.CancellationToken);
        double error = To(ErrorIntegration.ThreeDigits);
        return Math.Abs(error - tolerance) > 0.005 * tolerance ? error : To(ErrorIntegration.SixDigits);

        double To(double digits)
        {
            (double sum, CancellationToken token) = (0, settings.CancellationToken);
            foreach (MeshFormulas component in formulas.On(mesh).Components)
            {
                var interpolant = new LagrangeFunction(space, Interpolation.NodalValues(space, component, null, token));
                sum = double.Hypot(sum, ErrorIntegration.Norms(interpolant, component, digits, null, token).H1);
            }

            return sum;
        }
    }

    private static ArgumentException Refusal(double tolerance, string reason) =>
        new(Invariant($"The tolerance {tolerance} cannot be reached: {reason}."), nameof(tolerance));
}
