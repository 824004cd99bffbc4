using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The right side of a <see cref="LinearSystem"/>.</summary>
internal static class NodalLoad
{
    /// <summary>So many cells are integrated on all threads, and then added in their order while they are in the cache.</summary>
    private const int Wave = 32 * CellChunks.Size;

    /// <summary>Null if there are no data.</summary>
    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="loose">The parts whose loads must balance.</param>
    /// <param name="tolerance">The solver's, which the integrals of a manufactured problem keep up with.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static double[]? Of(
        Form form, LagrangeSpace space, LooseParts? loose, double tolerance, CancellationToken cancellationToken)
    {
        (int perCell, SolverBasis basis) = (form.Components * space.Element.NodeCount, SolverBasis.Of(space.Element));
        int wave = loose is null ? Wave : int.MaxValue;
        double[]? load = null;
        foreach ((int count, int first, double[] cellLoads) in DataLoads.InWaves(form, space, wave, tolerance, cancellationToken))
        {
            loose?.Balance(cellLoads, cancellationToken);
            CellChunks.For(
                0, basis.IsNodal ? 0 : count, () => basis,
                (own, chunk) => own.Pull(cellLoads.AsSpan((chunk.Start * perCell)..(chunk.End * perCell))), cancellationToken);
            load ??= LargeArray.Zeroed<double>(form.Components * space.NodeCount);
            AddToNodes(space, form.Components, first, cellLoads.AsSpan(0, count * perCell), load);
        }

        return load;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToNodes(LagrangeSpace space, int components, int firstCell, Span<double> cellLoads, double[] load)
    {
        (int[] table, int size) = (space.Numbering.CellNodes, space.Element.NodeCount);
        int at = 0, place = firstCell * size;

        // With one component, all cells make one run.
        for (size = components == 1 ? cellLoads.Length : size; at < cellLoads.Length; place += size)
        {
            for (int a = 0; a < components; a++)
            {
                foreach (int node in table.AsSpan(place, size))
                {
                    load[components * node + a] += cellLoads[at++];
                }
            }
        }
    }
}
