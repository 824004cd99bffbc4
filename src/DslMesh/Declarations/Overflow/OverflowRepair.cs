using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;
using DslMesh.Generator;

namespace DslMesh;

/// <summary>
/// A derivative can overflow on the way to a finite result, as that of ln(1 + eˣ) does. Kernels do not guard against this; the
/// rare points where they give no finite result are done again here, slowly, by the same formulas on wider numbers.
/// </summary>
internal static class OverflowRepair
{
    private const int MostParts = 6, Spans = 4;

    private static readonly ConditionalWeakTable<Formula, Lazy<WideProgram?>[]> Programs = [];

    public static void Run(Branch[] branches, Quantity quantity, scoped in Batch points, scoped Results results, int parts)
    {
        Span<double> sums = stackalloc double[Spans * MostParts];
        for (int i = 0, count = points.X.Length; i < count; i++)
        {
            var offset = new Point(points.X[i], points.Y[i], points.Z.IsEmpty ? 0 : points.Z[i]);
            bool isDone = false;
            for (int span = 0; span < Spans && !results[span].IsEmpty && (points.Origin + offset).IsFinite; span++)
            {
                for (int part = 0; part < parts; part++)
                {
                    ref double result = ref results[span][(part * count) + i];
                    if (!double.IsFinite(result))
                    {
                        isDone = isDone || Sum(branches, quantity, points.Origin, offset, sums);
                        result = sums[(span * MostParts) + part];
                    }
                }
            }
        }
    }

    /// <summary>Adds up all formulas at one point. Returns true.</summary>
    private static bool Sum(Branch[] branches, Quantity quantity, Point origin, Point offset, Span<double> sums)
    {
        sums.Clear();
        Span<double> own = stackalloc double[MostParts];
        foreach (Branch branch in branches)
        {
            Formula[] components = (branch.Formula as VectorFormula)?.Components ?? [branch.Formula];
            for (int part = 0; part < components.Length; part++)
            {
                int count = Evaluate(branch with { Formula = components[part] }, quantity, origin, offset, own);
                for (int i = 0; i < count; i++)
                {
                    sums[quantity == Quantity.Hessian ? i : (i * MostParts) + part] += own[i];
                }
            }
        }

        return true;
    }

    /// <returns>The number of results.</returns>
    private static int Evaluate(Branch branch, Quantity quantity, Point origin, Point offset, Span<double> own)
    {
        Formula formula = branch.Formula;
        int count = quantity == Quantity.Gradient ? Spans : quantity == Quantity.Hessian ? 3 * (formula.Dimension - 1) : 1;
        new LocalFormula([branch]) { Repairs = false }.At(
            quantity, origin, offset,
            quantity == Quantity.Gradient ? new Results(own[..1], own[1..2], own[2..3], own[3..4]) : new Results(own[..count]));
        if (!Array.TrueForAll(own[..count].ToArray(), double.IsFinite))
        {
            Programs.GetValue(formula, LazyPrograms)[(int)quantity].Value?.Repair(Coordinates(branch, origin, offset), own);
        }

        return count;
    }

    private static Lazy<WideProgram?>[] LazyPrograms(Formula formula) =>
        [.. Enum.GetValues<Quantity>().Select(quantity => new Lazy<WideProgram?>(() => WideProgram.Of(formula, quantity)))];

    private static Func<Op, double> Coordinates(Branch branch, Point origin, Point offset)
    {
        Point position = origin + offset, away = branch.Formula.Away(origin - branch.Center + offset);
        away = branch.Formula.Dimension == 2 ? away with { Z = 0 } : away;
        Point direction = away.Length == 0 ? branch.Formula.Frame.Meridian : away;
        var p = new SamplePoint(branch.Center, direction, branch.Formula.ToLocal(direction));
        return op => op switch
        {
            Op.R => away.Length,
            Op.Theta => p.Theta + (double.IsNaN(branch.Theta) ? 0 : Math.Tau * Math.Round((branch.Theta - p.Theta) / Math.Tau)),
            Op.Phi => p.Phi,
            Op.Nx => p.Nx,
            Op.Ny => p.Ny,
            Op.Nz => p.Nz,
            Op.LocalX => p.LocalX,
            Op.LocalY => p.LocalY,
            Op.LocalZ => p.LocalZ,
            Op.X or Op.Y or Op.Z => position[op - Op.X],
            _ => double.NaN,
        };
    }
}
