using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The unknowns that conditions fix, and the value of each. The unknowns of a node follow each other.</summary>
internal sealed class Constraints
{
    private readonly Form form;
    private readonly List<int> unknowns = [];
    private readonly List<double> values = [];
    private readonly Dictionary<IDecomposition, BoundaryFormula> formulas = new(ReferenceEqualityComparer.Instance);
    private readonly double mean;

    public Constraints(Form form, LagrangeSpace space)
    {
        (this.form, IsFixed) = (form, LargeArray.Zeroed<bool>(form.Components * space.NodeCount));
        BoundaryFormula[]? exact = form.Exact?.Select(component => new BoundaryFormula(component)).ToArray();
        var geometry = new CellValues(form.Mesh);
        foreach ((int link, SideCondition condition) in form.Facets.All)
        {
            if (condition.FixesAny)
            {
                geometry.MoveTo(Link.Cell(link));
                geometry.Sample(BasisTable.AtNodes(space.Element, Link.Side(link)));
                Fix(geometry, space.CellNodes(geometry.Cell), condition, exact);
            }
        }

        // Only where the equation cannot tell u from u plus a constant.
        if (values.Count > 0 && form.Components == 1)
        {
            (double least, double most) = (values.Min(), values.Max());
            Offset = form.HasReaction || form.Facets.HasTransfer ? 0 : Math.Clamp(0, least, most);
            mean = Math.Clamp(values.Sum(value => value / values.Count), least, most);
        }
    }

    public bool[] IsFixed { get; }

    /// <summary>
    /// The number nearest to 0 in the range of the values, or 0. The solver works on u less this, which keeps its digits.
    /// </summary>
    public double Offset { get; }

    /// <summary>Writes one component's values, less a constant, into a vector of its nodal values.</summary>
    public void Impose(int component, double[] nodal, double less)
    {
        for (int i = 0; i < unknowns.Count; i++)
        {
            (int node, int own) = Math.DivRem(unknowns[i], form.Components);
            nodal[node] = own == component ? values[i] - less : nodal[node];
        }
    }

    /// <summary>
    /// Continues the values at the fixed vertices to the others: each is the mean of the two that it lies between.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Continue(Mesh mesh, int component, double[] nodal)
    {
        (int coarseCount, int[] parents, int components) = (mesh.Coarse.Points.Length, mesh.Parents, form.Components);
        for (int vertex = 0; vertex < mesh.VertexCount; vertex++)
        {
            int at = 2 * (vertex - coarseCount);
            if (!IsFixed[components * vertex + component])
            {
                nodal[vertex] = at < 0 ? mean - Offset : 0.5 * (nodal[parents[at]] + nodal[parents[at + 1]]);
            }
        }
    }

    private void Fix(CellValues geometry, ReadOnlySpan<int> nodes, SideCondition condition, BoundaryFormula[]? exact)
    {
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            int local = geometry.Table.Nodes[point], vertex = local <= form.Mesh.Dimension ? nodes[local] : -1;
            for (int a = 0, unknown = form.Components * nodes[local]; a < form.Components; a++, unknown++)
            {
                if (IsFixed[unknown] || condition.Values[a] is not { } given)
                {
                    continue;
                }

                Point position = vertex < 0 ? geometry.Position(point) : form.Mesh.Vertex(vertex);
                BoundaryFormula? formula = exact?[a] ?? (given.Formula is { } u ? Bound(u) : null);
                double value = formula?.Value(geometry, point, vertex) ?? given.At(position);
                values.Add(double.IsFinite(value) ? value : throw condition.NotFinite(value, position));
                unknowns.Add(unknown);
                IsFixed[unknown] = true;
            }
        }
    }

    private BoundaryFormula Bound(IDecomposition u) =>
        formulas.TryGetValue(u, out BoundaryFormula? known) ? known : formulas[u] = new BoundaryFormula(form.Mesh, u);
}
