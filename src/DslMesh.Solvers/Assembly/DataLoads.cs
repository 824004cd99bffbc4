using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The integrals of a given source and of given fluxes against the nodal basis functions of each cell.</summary>
internal static class DataLoads
{
    /// <summary>For each cell in turn, one integral for each node; null if there are no data.</summary>
    public static double[]? Of<TDim>(MeshProblem problem, LagrangeSpace space, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        var fluxes = problem.Facets.All.Where(facet => facet.Condition is { IsDirichlet: false, HasData: true }).ToList();
        if (!problem.Problem.HasSource && fluxes.Count == 0)
        {
            return null;
        }

        double[] loads = LargeArray.Uninitialized<double>(space.Numbering.CellNodes.Length);
        BasisTable table = BasisTable.InCell(space.Element, 2 * space.Degree + 1);
        CellChunks.For(space.Mesh, chunk => SetSource<TDim>(problem, table, chunk, loads), cancellationToken);
        BasisTable[] sides = BasisTable.OnSides(space.Element);
        foreach ((int link, BoundaryCondition condition) in fluxes)
        {
            AddFlux(problem.Mesh, link, condition, sides[Link.Side(link)],
                loads.AsSpan(Link.Cell(link) * table.Nodes.Length, table.Nodes.Length));
        }

        return loads;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SetSource<TDim>(MeshProblem problem, BasisTable table, CellChunk chunk, double[] loads)
        where TDim : struct, IDimension
    {
        (Mesh mesh, int perCell) = (problem.Mesh, table.Nodes.Length);
        Span<double> samples = stackalloc double[table.Count];
        loads.AsSpan((chunk.Start * perCell)..(chunk.End * perCell)).Clear();
        for (int cell = chunk.Start; cell < chunk.End && problem.Problem.HasSource; cell++)
        {
            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            int anchor = mesh.Anchors[vertices[0]];
            mesh.CornersFrom<TDim>(vertices, anchor, out Simplex corners);
            double volume = Math.Abs(corners.SignedVolume(TDim.Value));
            for (int point = 0; point < samples.Length; point++)
            {
                samples[point] = volume * table.Weights[point] * problem.Problem.SourceAt(
                    mesh.Coarse.Points[anchor] + corners.At(table.Point(point)));
            }

            Spans.AddCombination(loads.AsSpan(cell * perCell, perCell), samples, table.Values);
        }
    }

    private static void AddFlux(Mesh mesh, int link, BoundaryCondition condition, BasisTable table, Span<double> loads)
    {
        (int cell, int dimension) = (Link.Cell(link), mesh.Dimension);
        Point origin = mesh.OriginOf(cell);
        Simplex corners = mesh.CornersFrom(cell, origin);
        double size = mesh.CellSize(cell);
        double area =
            dimension * size * corners.BarycentricGradients(dimension)[Link.Side(link)].Length * Math.Pow(size, dimension - 1);
        Span<double> samples = stackalloc double[table.Count];
        for (int point = 0; point < samples.Length; point++)
        {
            samples[point] = area * table.Weights[point] * condition.At(origin + table.Place(corners, point));
        }

        Spans.AddCombination(loads, samples, table.Values);
    }
}
