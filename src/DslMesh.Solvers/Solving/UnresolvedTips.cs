namespace DslMesh;

/// <summary>
/// At r^γ with a small γ, each halving of r holds about the same energy, and the deepest cells stand in for all halvings that
/// follow. No residual sees that: what they leave is about the energy of one unit of ln r, over 2γ.
/// </summary>
internal static class UnresolvedTips
{
    /// <summary>One material gives no smaller exponent, and down to this one the residuals tell the error.</summary>
    private const double SmallGamma = 0.25;

    /// <summary>Below this contrast, no junction has an exponent far below <see cref="SmallGamma"/>.</summary>
    private const double LeastContrast = 10;

    /// <summary>A smaller share gets a note only if no cell could be deeper.</summary>
    private const double NotableShare = 1e-3;

    /// <summary>Adds what each such point leaves to the indicators of its cells, if there are any.</summary>
    /// <returns>The notes, and the share of the energy that all points leave.</returns>
    public static (string[] Notes, double Share) AddTo(
        double[]? indicators, Form form, IReadOnlyList<LagrangeFunction> solution, CancellationToken cancellationToken)
    {
        if (form.Mesh.Dimension == 3 || Math.Max(form.Contrast, form.Anisotropy) < LeastContrast)
        {
            return ([], 0);
        }

        Corner[] strong = [.. form.FindCorners(cancellationToken).Where(corner => corner.Gamma < SmallGamma)];
        if (strong.Length == 0 || CellField.Energy(form, solution, cancellationToken) is not (> 0 and double energy))
        {
            return ([], 0);
        }

        var field = new CellField(form, solution);
        double size = (form.Mesh.Coarse.Bounds.High - form.Mesh.Coarse.Bounds.Low).MaxNorm;
        (List<string> notes, double total) = ([], 0);
        foreach ((Corner corner, int[] cells) in strong.Zip(CellsAt.Corners(form.Mesh, strong)))
        {
            // Degree p resolves about 2 ln p units of ln r inside a cell.
            double perUnit = cells.Sum(field.Energy) / (1 + 2 * Math.Log(solution[0].Space.Degree));
            double seen = indicators is null ? perUnit : cells.Sum(cell => indicators[cell] * indicators[cell]);

            // Where u has no such term, the residuals are small though the energy is not.
            double left = Math.Min(perUnit, 10 * seen) * (1 / (2 * corner.Gamma) - 1 / (2 * SmallGamma));
            foreach (int cell in indicators is null || left == 0 ? [] : cells)
            {
                indicators![cell] *= Math.Sqrt(1 + left / seen);
            }

            double ratio = left / energy, share = ratio - ratio * ratio / (1 + Math.Sqrt(1 + ratio * ratio));
            total += share;
            bool isDeepest = cells.Any(cell => form.Mesh.Levels[cell] >= 2 * (MeshLimits.MaxHalvings - 8));
            if (share >= (isDeepest ? 1e-12 : NotableShare))
            {
                notes.Add(Invariant(
                    $"At {corner.Position.Rounded(size)}, where γ = {corner.Gamma:G3}, the deepest cells leave about ")
                    + Invariant($"{100 * share:G2} % of the energy unresolved. ") + (isDeepest
                        ? "No cell can be deeper: lessen the contrast, or round the junction."
                        : "Grade deeper toward that point, with more cells."));
            }
        }

        return ([.. notes], total);
    }
}
