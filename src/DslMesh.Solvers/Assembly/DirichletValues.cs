using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The nodes on Dirichlet facets, and the value of u at each.</summary>
internal sealed class DirichletValues
{
    private readonly List<int> nodes = [];
    private readonly double[] values;

    public DirichletValues(MeshProblem problem, LagrangeSpace space)
    {
        IsFixed = LargeArray.Zeroed<bool>(space.NodeCount);
        BasisTable[] sides = BasisTable.OnSides(space.Element);
        values = new double[Math.Min(space.NodeCount, (long)problem.Facets.All.Count * sides[0].Nodes.Length)];
        NodeSampler? sampler = problem.Formulas is null ? null : new NodeSampler(problem.Formulas) { Target = values };
        Mesh mesh = problem.Formulas?.Mesh ?? problem.Mesh;
        foreach ((int link, BoundaryCondition condition) in problem.Facets.All)
        {
            int cell = Link.Cell(link);
            foreach (int local in condition.IsDirichlet ? sides[Link.Side(link)].Nodes : [])
            {
                int node = space.CellNodes(cell)[local];
                if (IsFixed[node])
                {
                    continue;
                }

                if (sampler is not null || condition.Function is not null)
                {
                    // A vertex goes by its own anchor: at a singular point, r must be exactly 0.
                    int anchor = mesh.Anchors[mesh.Cell(cell)[FirstCorner(space, local)]];
                    Point origin = mesh.Coarse.Points[anchor];
                    Point offset = local <= mesh.Dimension
                        ? mesh.Offset(node)
                        : OnFacet(mesh.CornersFrom(cell, origin), space, local);
                    sampler?.Add(sampler.MoveTo(problem.Formulas![mesh.CoarseCell(cell)], anchor) + offset, nodes.Count);
                    values[nodes.Count] = sampler is null ? condition.At(origin + offset) : values[nodes.Count];
                }
                else
                {
                    values[nodes.Count] = condition.Constant ?? 0;
                }

                IsFixed[node] = true;
                nodes.Add(node);
            }
        }

        sampler?.Flush();
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values.AsSpan(0, nodes.Count))
        {
            (least, most, Mean) = (Math.Min(least, value), Math.Max(most, value), Mean + value / nodes.Count);
        }

        (Offset, Mean) = (Math.Clamp(0, least, most), Math.Clamp(Mean, least, most));
    }

    public bool[] IsFixed { get; }

    /// <summary>
    /// The number nearest to 0 in the range of the values. The solver works on u less this, which keeps its digits.
    /// </summary>
    public double Offset { get; }

    public double Mean { get; }

    /// <summary>Writes the values, less a constant, into a vector of nodal values.</summary>
    public void Impose(double[] nodal, double less)
    {
        for (int i = 0; i < nodes.Count; i++)
        {
            nodal[nodes[i]] = values[i] - less;
        }
    }

    /// <summary>
    /// Continues the values at the fixed vertices to the others: each is the mean of the two that it lies between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Continue(Mesh mesh, double[] nodal)
    {
        (int coarseCount, int[] parents) = (mesh.Coarse.Points.Length, mesh.Parents);
        for (int vertex = 0; vertex < mesh.VertexCount; vertex++)
        {
            int at = 2 * (vertex - coarseCount);
            if (!IsFixed[vertex])
            {
                nodal[vertex] = at < 0 ? Mean - Offset : 0.5 * (nodal[parents[at]] + nodal[parents[at + 1]]);
            }
        }
    }

    private static int FirstCorner(LagrangeSpace space, int local) => space.Element.Index(local).IndexOfAnyExcept(0);

    /// <summary>
    /// A coordinate that the facet's corners share stays exact, so that the user's function sees a point on the boundary.
    /// </summary>
    private static Point OnFacet(Simplex corners, LagrangeSpace space, int local)
    {
        Point first = corners[FirstCorner(space, local)];
        for (int corner = 0; corner <= space.Mesh.Dimension; corner++)
        {
            corners[corner] -= first;
        }

        return first + corners.At(space.Element.Position(local));
    }
}
