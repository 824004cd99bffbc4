using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Splits one cell after another into patches, round by round, until the remainders are small.</summary>
internal sealed class CellSplitting<T>(MeshFormulas formulas, PatchErrors<T> errors, CancellationToken cancellationToken)
    where T : unmanaged, ILanes<T>
{
    private const int PatchesPerCell = 512;

    private const int PatchesAtSingularPoint = 16_384;

    /// <summary>Shared out among the cells, since those of a coarse mesh need many patches each.</summary>
    private const int SparePatches = 1_000_000;

    /// <summary>A round splits the patches whose remainder reaches this share of the largest.</summary>
    private const double Urgency = 0.125;

    private readonly Mesh mesh = formulas.Mesh;
    private readonly List<Patch> patches = [], fresh = [];
    private readonly List<PatchError> found = [];
    private readonly List<int> chosen = [];
    private Simplex shape;

    /// <param name="cell">The cell.</param>
    /// <param name="polynomial">That of the distant parts of u, less uh.</param>
    /// <param name="distant">The remainder and the rounding of that polynomial.</param>
    /// <param name="near">The other parts.</param>
    /// <param name="typical">About the error of an average cell.</param>
    [MethodImpl(Lanes.Compiled)]
    public void Refine(
        ref OpenCell cell, ReadOnlySpan<double> polynomial, PatchError distant, ReadOnlySpan<BoundedPart> near, double typical)
    {
        errors.Enter(cell.Cell, polynomial, out Simplex corners);
        shape = corners.Normalised(mesh.Dimension);
        int limit = Math.Max(
            PatchesPerCell + (SparePatches / mesh.CellCount),
            formulas.Singular.AnyIn(mesh.Cell(cell.Cell)) ? PatchesAtSingularPoint : 0);
        patches.Clear();
        found.Clear();
        patches.Add(Patch.WholeCell(mesh.Dimension));
        found.Add(new(0, cell.Remainder, 0));
        double threshold = 0, floor = Math.Max(PatchError.RemainderShare * typical, 4 * distant.Rounding);
        while (SplitFrom(threshold, limit, near))
        {
            NormSum totals = default, certain = default, remainders = default, harmless = default;
            double largest = 0;
            foreach (PatchError error in CollectionsMarshal.AsSpan(found))
            {
                totals.Add(error.Total);
                certain.Add(error.Certain);
                remainders.Add(error.Remainder);
                harmless.Add(error.Harmless);
                largest = double.MaxNative(largest, error.Remainder);
            }

            cell.Upper = Math.Min(cell.Upper, totals.Value + distant.Remainder + distant.Rounding);
            cell.Lower = Math.Max(cell.Lower, certain.Value - distant.Remainder);
            cell.Remainder = remainders.Value + distant.Remainder;
            double allowed = Math.Max(floor, harmless.Value);
            allowed = Math.Max(allowed / 2, allowed - distant.Remainder);
            if (remainders.Value <= allowed)
            {
                cell.IsFinal = cell.Remainder <= Math.Max(harmless.Value, 4 * distant.Rounding);
                return;
            }

            threshold = Math.Min(largest, Math.Max(Urgency * largest, allowed / Math.Sqrt(found.Count)));
        }

        cell.IsFinal = true;
    }

    /// <summary>Splits the patches whose remainder reaches a threshold, and tells whether there was one.</summary>
    [MethodImpl(Lanes.Compiled)]
    private bool SplitFrom(double threshold, int limit, ReadOnlySpan<BoundedPart> near)
    {
        chosen.Clear();
        for (int i = 0; i < found.Count && found.Count + (chosen.Count << mesh.Dimension) < limit; i++)
        {
            if (found[i].Remainder >= threshold)
            {
                chosen.Add(i);
            }
        }

        // Eight patches cost as much as one on the widest vectors.
        int depth = chosen.Count == 1 ? 3 : mesh.Dimension, count = patches.Count;
        fresh.Clear();
        for (int i = chosen.Count - 1; i >= 0; i--)
        {
            if (TrySplit(patches[chosen[i]], depth))
            {
                count--;
                patches[chosen[i]] = patches[count];
                found[chosen[i]] = found[count];
            }
        }

        CollectionsMarshal.SetCount(patches, count);
        CollectionsMarshal.SetCount(found, count);
        patches.AddRange(CollectionsMarshal.AsSpan(fresh));
        for (int first = 0; first < fresh.Count; first += T.Count)
        {
            errors.Start(CollectionsMarshal.AsSpan(fresh)[first..]);
            errors.AddAll(near, cancellationToken);
            for (int lane = 0; lane < T.Count && first + lane < fresh.Count; lane++)
            {
                found.Add(errors[lane]);
            }
        }

        return fresh.Count > 0;
    }

    /// <summary>Adds the patches of so many bisections to the fresh ones, unless not even one is possible.</summary>
    [MethodImpl(Lanes.Compiled)]
    private bool TrySplit(in Patch patch, int depth)
    {
        if (!patch.TrySplit(shape, out Patch first, out Patch second))
        {
            return false;
        }

        if (depth == 1 || !TrySplit(first, depth - 1))
        {
            fresh.Add(first);
        }

        if (depth == 1 || !TrySplit(second, depth - 1))
        {
            fresh.Add(second);
        }

        return true;
    }
}
