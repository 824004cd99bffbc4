namespace DslMesh;

/// <summary>
/// Shares out a number of cells. The finest pattern that fits gives the rate; bisection of the blocks, where the model expects
/// the largest errors, spends what is left.
/// </summary>
internal sealed class EdgeGrading(SingularSet given, BlockErrors errors, int cells, GreedySettings settings)
{
    private const int MostTrials = 16;

    /// <summary>A mesh with one in so many of the cells shows the constant of the error.</summary>
    private const int SampleOfBlocks = 4;

    private const string Advice = "Allow more cells, or start from a coarser mesh.";

    /// <summary>This part of the cells is near enough to all.</summary>
    private const double Enough = 0.98;

    /// <summary>
    /// A layer with less than this times its due error hardly shows, unless it misses this share of the energy.
    /// </summary>
    private const double HarmlessShortfall = 10, HarmlessShare = 1e-4;

    /// <summary>
    /// Bisecting a block with layers adds about this part of its cells, since only some of its parts have layers.
    /// </summary>
    private const double AddedPart = 0.6;

    /// <summary>Null if there can be no layers. The notice has then said that bisection alone will do.</summary>
    public Mesh? Layered(Action<string>? notice)
    {
        SingularSet set = given.Separated(settings.CancellationToken);
        LayerPlan full = Plan(set, 1), plan = full.CellCount <= cells ? Best(set) : Shallower(full);
        if (plan.CellCount > cells || (plan.Layers < 2 && full.CellCount > cells))
        {
            notice?.Invoke(
                Invariant($"{cells} cells are too few for layers along the edges, which take {full.CellCount} at this ")
                + $"degree. The mesh is graded by bisection alone. {Advice}");
            return null;
        }

        settings.Progress?.Report(0.3);
        if (LayeredMesh.Of(plan, errors.Pulls(plan.Set.Mesh, plan.Divisions), settings.CancellationToken) is not { } result)
        {
            notice?.Invoke(
                "The cells at the edges are too small, too flat or too bent to be cut into layers. The mesh is graded by "
                + "bisection alone.");
            return null;
        }

        if (full.CellCount > cells)
        {
            notice?.Invoke(Invariant($"{cells} cells are too few for the layers along the edges that this degree needs, which ")
                + Invariant($"take {full.CellCount}. The mesh has {plan.Layers} layers of {full.Layers}. {Advice}"));
        }
        else if (plan.Shortfall > HarmlessShortfall || plan.UnresolvedShare > HarmlessShare)
        {
            notice?.Invoke(Invariant($"The layers along the edges stop at {plan.Layers}: thinner cells would be flat to within ")
                + "rounding. More cells will lessen the error only slowly.");
        }

        settings.Progress?.Report(1);
        return result.Mesh;
    }

    private LayerPlan Plan(SingularSet set, int divisions, double? remainder = null)
    {
        settings.CancellationToken.ThrowIfCancellationRequested();
        remainder ??= LayerPlan.Balanced(settings.Degree, divisions);
        return new LayerPlan(set, settings.Degree, divisions, remainder.Value, settings.SmallestCell);
    }

    /// <summary>The most layers that fit, or none.</summary>
    private LayerPlan Shallower(LayerPlan plan)
    {
        double remainder = LayerPlan.Balanced(settings.Degree, 1), factor = Math.Pow(2, plan.Set.Gammas.Min());
        while (plan.CellCount > cells && plan.Layers > 1)
        {
            plan = Plan(plan.Set, 1, remainder *= Math.Max(factor, 1.05));
        }

        return plan.CellCount > cells ? plan : Filled(plan.Set, 1, remainder);
    }

    /// <summary>From the most divisions that fit, trades them for blocks while the model expects a gain.</summary>
    private LayerPlan Best(SingularSet set)
    {
        int divisions = 1;
        while (Plan(set, divisions + 1) is { IsPossible: true } finer && finer.CellCount <= cells)
        {
            divisions++;
        }

        (LayerPlan? best, double least) = (null, double.PositiveInfinity);
        for (; divisions > 0; divisions = Math.Min(divisions - 1, (int)(0.87 * divisions)))
        {
            LayerPlan plan = Filled(set, divisions, LayerPlan.Balanced(settings.Degree, divisions));
            double error = ErrorConstant(plan);
            if (best is not null && !(error < least))
            {
                break;
            }

            (best, least) = (plan, error);
        }

        // At degree 1, bisected cells that no pattern has cut may be better still, though a few divisions are worse than many.
        if (settings.Degree == 1 && divisions > 1)
        {
            Prepare(Plan(set, 1));
            int blocks = Math.Clamp(cells / SampleOfBlocks, set.Mesh.CellCount, cells);
            Mesh sample = Greedy<Dim3>.ToCellCount(set.Mesh, errors, blocks, settings with { Progress = null });
            return ErrorConstant(Plan(set.On(sample), 1)) < least ? Filled(set, 1, LayerPlan.Balanced(1, 1)) : best!;
        }

        return best!;
    }

    /// <summary>The squared error that the model expects, over what the best rate would leave of it at so many cells.</summary>
    private double ErrorConstant(LayerPlan plan)
    {
        (errors.Divisions, errors.CostOfLayers) = (plan.Divisions, 1);
        using var model = new Greedy<Dim3>(plan.Set.Mesh, errors, settings, plan.Set.Mesh.CellCount);
        return model.Error * Math.Pow(Math.Cbrt(plan.CellCount) / plan.Divisions, 2 * settings.Degree);
    }

    private void Prepare(LayerPlan plan) => (errors.Divisions, errors.CostOfLayers) =
        (plan.Divisions, Math.Max(1, AddedPart * LayerPattern.Count(plan.GridOf(0), Touch.Edge) / Math.Pow(plan.Divisions, 3)));

    /// <summary>Seeks the most blocks that fit. The cells grow about in proportion to them.</summary>
    private LayerPlan Filled(SingularSet set, int divisions, double remainder)
    {
        LayerPlan best = Plan(set, divisions, remainder);
        Prepare(best);
        (int low, int high, double atHigh) = (set.Mesh.CellCount, 0, 0);
        for (int trial = 0; trial < MostTrials && best.CellCount < Enough * cells && high != low + 1; trial++)
        {
            double aim = 0.5 * (1 + Enough) * cells, guess = high == 0
                ? Math.Min(cells, low * Math.Max(1.05, aim / best.CellCount))
                : low + Math.Clamp((aim - best.CellCount) / (atHigh - best.CellCount), 0.1, 0.9) * (high - low);
            int blocks = Math.Max(low + 1, (int)guess);
            Mesh finer = Greedy<Dim3>.ToCellCount(set.Mesh, errors, blocks, settings with { Progress = null });
            LayerPlan plan = Plan(set.On(finer), divisions, remainder);
            (best, low, high, atHigh) =
                plan.CellCount <= cells ? (plan, blocks, high, atHigh) : (best, low, blocks, plan.CellCount);
        }

        return best;
    }
}
