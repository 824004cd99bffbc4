using System.Reflection;

namespace DslMesh.Generator.Tests;

/// <summary>
/// Holds generated code to the user's own method, and to its differences. DSLMESH_FORMULAS sets how many formulas.
/// </summary>
public class HardFormulaTests
{
    [Fact]
    public void RewritesAndOverflowChangeNoResult() => Check(24);

    [Fact]
    [Trait("Category", "Sweep")]
    public void NorDoTheyOnManyFormulas() =>
        Check(int.TryParse(Environment.GetEnvironmentVariable("DSLMESH_FORMULAS"), out int count) ? count : 160);

    private static void Check(int count)
    {
        HardFormula[] formulas = [.. Enumerable.Range(0, count).Select(seed => new HardFormula(seed))];
        var all = new Build([.. formulas.Select((formula, seed) => formula.Source($"F{seed}"))]);
        HashSet<int> refused =
            [.. all.Reported.Select(report => all.Input.SyntaxTrees.ToList().IndexOf(report.Location.SourceTree!))];

        // Only a root or a logarithm of ln r is outside the form; a root of a negative constant is NaN everywhere.
        Assert.All(refused, seed => Assert.True(
            formulas[seed].Text.Contains("Log(r)", StringComparison.Ordinal)
            || formulas[seed].Text.Contains("-2 * 1 * 1", StringComparison.Ordinal),
            $"{formulas[seed].Text}: {all.Reported.First(report => report.Location.SourceTree!.FilePath == $"File{seed}.cs")}"));
        int[] seeds = [.. Enumerable.Range(0, count).Except(refused)];
        Assembly assembly = new Build([.. seeds.Select(seed => formulas[seed].Source($"F{seed}"))]).Load();
        int compared = 0;
        Assert.All(seeds, seed => compared += Compare(formulas[seed], assembly.GetType($"F{seed}")!));
        Assert.InRange(compared, 30 * count, int.MaxValue);
    }

    /// <returns>The number of points at which derivatives were compared.</returns>
    private static int Compare(HardFormula formula, Type type)
    {
        IDecomposition u;
        try
        {
            u = (IDecomposition)Activator.CreateInstance(type, formula.Parameter)!;
        }
        catch (TargetInvocationException error) when (error.InnerException!.Message.Contains("NaN", StringComparison.Ordinal))
        {
            Assert.Matches(@"(-2|\(a - 2\.5\)) \* 1 \* 1", formula.Text);
            return 0;
        }

        var own = type.GetMethod("Own")!.CreateDelegate<Func<double, double, double>>(u);
        var random = new Random(1);
        int compared = 0;
        for (int sample = 0; sample < 150; sample++)
        {
            // Every fifth point lies where 1000·x is about to overflow.
            double x = sample % 5 == 0 ? 0.70 + (0.01 * random.NextDouble()) : (2 * random.NextDouble()) - 1;
            var p = new Point(x, (2 * random.NextDouble()) - 1);
            string where = $"{formula.Text} with a = {formula.Parameter} at {p}";
            double value = own(p.X, p.Y), ours = u.Value(p), size = 1 + Math.Abs(value);
            Assert.True(
                double.IsFinite(value) ? Math.Abs(ours - value) <= 1e-11 * size : formula.Rate > 1 || !double.IsFinite(ours),
                $"{where} is {value}, not {ours}");
            double step = 2e-4 / formula.Rate;
            if (Differences(own, p, step) is { } fine && Differences(own, p, 2 * step) is { } rough)
            {
                double[] derivatives = [u.Gradient(p).X, u.Gradient(p).Y, u.Hessian(p).XX, u.Hessian(p).YY, u.Hessian(p).XY];
                double[] expected = [.. fine, fine[2] + fine[3]], other = [.. rough, rough[2] + rough[3]];
                foreach ((int i, double derivative) in derivatives.Append(u.Laplacian(p)).Index())
                {
                    double tolerance =
                        (3 * Math.Abs(expected[i] - other[i])) + (1e-12 * size / (i < 2 ? step : 10 * step * step));
                    Assert.True(
                        Math.Abs(derivative - expected[i]) <= tolerance,
                        $"{where}: derivative {i} is {expected[i]}, not {derivative}");
                }

                compared++;
            }
        }

        return compared;
    }

    /// <summary>Along x, y, xx, yy and xy; null if a value is not finite.</summary>
    private static double[]? Differences(Func<double, double, double> f, Point p, double h)
    {
        double At(int i, int j) => f(p.X + (i * h), p.Y + (j * h));
        double[] differences =
        [
            (At(1, 0) - At(-1, 0)) / (2 * h), (At(0, 1) - At(0, -1)) / (2 * h),
            (At(1, 0) + At(-1, 0) - (2 * At(0, 0))) / (h * h), (At(0, 1) + At(0, -1) - (2 * At(0, 0))) / (h * h),
            (At(1, 1) + At(-1, -1) - At(1, -1) - At(-1, 1)) / (4 * h * h),
        ];
        return differences.All(double.IsFinite) ? differences : null;
    }
}
