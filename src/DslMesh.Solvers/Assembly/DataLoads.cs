using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>
/// The integrals of the source and of the loads on the sides against the nodal basis functions of a cell, one component after
/// another: a reused buffer, for one thread.
/// </summary>
internal sealed class DataLoads(Form form, LagrangeElement element)
{
    /// <summary>The points of straight cells are taken about so many at a time.</summary>
    private const int Batch = 256;

    private readonly CellLaw law = new(form);
    private readonly int nodes = element.NodeCount;
    private ExactField? exact;
    private Point[] samples = new Point[Batch];

    /// <summary>The integrals of each cell in turn; null if there are no data.</summary>
    public static double[]? Of(Form form, LagrangeSpace space, double tolerance, CancellationToken cancellationToken) =>
        InWaves(form, space, int.MaxValue, tolerance, cancellationToken).SingleOrDefault().Loads;

    /// <summary>The same for some cells at a time, in one reused array.</summary>
    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="wave">The most cells at a time; all, for a manufactured problem.</param>
    /// <param name="tolerance">The solver's, which the integrals of a manufactured problem keep up with.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IEnumerable<(int Count, int First, double[] Loads)> InWaves(
        Form form, LagrangeSpace space, int wave, double tolerance, CancellationToken cancellationToken)
    {
        Queue<(int Link, SideCondition Condition)> loaded = form.Facets.Any(condition => IsLoaded(form, condition))
            ? new(form.Facets.All.Where(facet => IsLoaded(form, facet.Condition)).OrderBy(facet => facet.Link))
            : [];
        if (form.Exact is null && !form.HasSource && loaded.Count == 0)
        {
            yield break;
        }

        (int cells, int perCell) = (space.Mesh.CellCount, form.Components * space.Element.NodeCount);
        wave = form.Exact is null ? Math.Min(wave, cells) : cells;
        double[] loads = form.Exact is null
            ? LargeArray.Uninitialized<double>(wave * perCell)
            : ManufacturedLoads.Of(form, space, 1000 * tolerance, cancellationToken);
        var sides = new DataLoads(form, space.Element);
        for (int first = 0, end = wave; first < cells; (first, end) = (end, Math.Min(cells, end + wave)))
        {
            loads.AsSpan(0, form.Exact is null ? loads.Length : 0).Clear();
            CellChunks.For(
                first, form.HasSource ? end : first, () => new DataLoads(form, space.Element),
                (worker, chunk) => worker.AddSources(chunk, From(chunk.Start), cancellationToken), cancellationToken);
            for (; loaded.TryPeek(out var facet) && Link.Cell(facet.Link) < end; loaded.Dequeue())
            {
                cancellationToken.ThrowIfCancellationRequested();
                sides.AddSide(facet.Link, facet.Condition, From(Link.Cell(facet.Link)));
            }

            yield return (end - first, first, loads);

            Span<double> From(int cell) => loads.AsSpan((cell - first) * perCell);
        }
    }

    /// <summary>A manufactured load already holds the flux of u, so only H u is left.</summary>
    private static bool IsLoaded(Form form, SideCondition condition) =>
        form.Exact is null ? condition.Load is not null : condition.Transfer is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSources(CellChunk chunk, Span<double> loads, CancellationToken cancellationToken)
    {
        CellValues geometry = law.Geometry;
        Span<double> volumes = stackalloc double[Batch];
        for (int cell = chunk.Start, count, perCell = form.Components * nodes; cell < chunk.End; cell += count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            geometry.MoveTo(cell);
            Sample(law.SourceRule(element));
            int each = geometry.Table.Count, most = Math.Clamp(Batch / each, 1, chunk.End - cell);
            ReadOnlySpan<Point> positions = geometry.PositionsOnward(volumes[..most]);
            form.Sources(cell, each, positions, samples);
            count = positions.Length / each;
            AddSamples(volumes[..count], loads[((cell - chunk.Start) * perCell)..]);
        }
    }

    private void AddSide(int link, SideCondition condition, Span<double> loads)
    {
        CellValues geometry = law.Geometry;
        geometry.MoveTo(Link.Cell(link));
        Sample(law.Rule(element, Link.Side(link)));
        exact ??= form.Exact is null ? null : new ExactField(law);
        exact?.Evaluate(geometry.Root);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            Point position = geometry.Position(point);
            samples[point] = exact is null
                ? condition.LoadAt(position, geometry.Normal(point))
                : condition.TransferAt(position) * exact.Value(point);
        }

        AddSamples([geometry.Measure(1)], loads);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sample(BasisTable table)
    {
        law.Geometry.Sample(table);
        samples = samples.Length < table.Count ? new Point[table.Count] : samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSamples(ReadOnlySpan<double> measures, Span<double> loads)
    {
        ReadOnlySpan<double> weights = law.Geometry.Weights();
        (double[] basis, int size, int components) = (law.Geometry.Table.ValuesInFours, nodes, form.Components);
        Debug.Assert(samples.Length >= measures.Length * weights.Length, "Each cell has its samples.");
        for (int cell = 0, at = 0; cell < measures.Length; cell++)
        {
            for (int a = 0; a < components; a++, at += size)
            {
                ref double four = ref MemoryMarshal.GetArrayDataReference(basis);
                for (int node = 0; node < size; node += 4)
                {
                    ref double sample = ref Unsafe.Add(ref Unsafe.As<Point, double>(ref samples[cell * weights.Length]), a);
                    Vector256<double> sum = default;
                    foreach (double weight in weights)
                    {
                        sum += weight * sample * Vector256.LoadUnsafe(ref four);
                        sample = ref Unsafe.Add(ref sample, 3);
                        four = ref Unsafe.Add(ref four, 4);
                    }

                    Add(measures[cell] * sum, loads.Slice(at + node, Math.Min(4, size - node)));
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(Vector256<double> four, Span<double> to)
        {
            if (to.Length == 4)
            {
                (Vector256.LoadUnsafe(ref to[0]) + four).StoreUnsafe(ref to[0]);
                return;
            }

            // The lanes beyond the last node are 0.
            to[0] += four[0];
            to[Math.Min(1, to.Length - 1)] += four[1];
            to[^1] += four[2];
        }
    }
}
