using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The integrals of the source and of the loads on the sides against the nodal basis functions of a cell, one component after
/// another: a reused buffer, for one thread.
/// </summary>
internal sealed class DataLoads(Form form, LagrangeElement element)
{
    private readonly CellLaw law = new(form);
    private readonly int nodes = element.NodeCount;
    private ExactField? exact;
    private double[] samples = [];

    /// <summary>The integrals of each cell in turn; null if there are no data.</summary>
    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="tolerance">The solver's, which the integrals of a manufactured problem keep up with.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static double[]? Of(Form form, LagrangeSpace space, double tolerance, CancellationToken cancellationToken)
    {
        var loaded = form.Facets.All.Where(facet => IsLoaded(form, facet.Condition)).ToList();
        if (form.Exact is null && !form.HasSource && loaded.Count == 0)
        {
            return null;
        }

        int perCell = form.Components * space.Element.NodeCount;
        double[] loads = form.Exact is null
            ? LargeArray.Zeroed<double>(space.Mesh.CellCount * perCell)
            : ManufacturedLoads.Of(form, space, 1000 * tolerance, cancellationToken);
        if (form.HasSource)
        {
            CellChunks.For(space.Mesh, () => new DataLoads(form, space.Element), Fill, cancellationToken);
        }

        var sides = new DataLoads(form, space.Element);
        loaded.ForEach(facet => sides.AddSide(facet.Link, facet.Condition, loads.AsSpan(Link.Cell(facet.Link) * perCell)));
        return loads;

        void Fill(DataLoads worker, CellChunk chunk)
        {
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                worker.AddSource(cell, loads.AsSpan(cell * perCell));
            }
        }
    }

    /// <summary>A manufactured load already holds the flux of u, so only H u is left.</summary>
    private static bool IsLoaded(Form form, SideCondition condition) =>
        form.Exact is null ? condition.Load is not null : condition.Transfer is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSource(int cell, Span<double> loads)
    {
        CellValues geometry = law.Geometry;
        geometry.MoveTo(cell);
        Sample(BasisTable.InCell(element, 2 * element.Degree + geometry.ExtraDegree));
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            Put(point, geometry.Measure(0) * geometry.Weight(point) * form.Source(cell, geometry.Position(point)));
        }

        AddSamples(loads);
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
            Point load = exact is null
                ? condition.LoadAt(position, geometry.Normal(point))
                : condition.TransferAt(position) * exact.Value(point);
            Put(point, geometry.Measure(1) * geometry.Weight(point) * load);
        }

        AddSamples(loads);
    }

    private void Sample(BasisTable table)
    {
        law.Geometry.Sample(table);
        samples = samples.Length < 3 * table.Count ? new double[3 * table.Count] : samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int point, Point value)
    {
        int count = law.Geometry.Table.Count;
        (samples[point], samples[count + point], samples[2 * count + point]) = value;
    }

    private void AddSamples(Span<double> loads)
    {
        BasisTable table = law.Geometry.Table;
        for (int a = 0; a < form.Components; a++)
        {
            Spans.AddCombination(loads.Slice(a * nodes, nodes), samples.AsSpan(a * table.Count, table.Count), table.Values);
        }
    }
}
