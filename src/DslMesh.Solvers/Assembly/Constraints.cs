using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The unknowns that conditions fix, and the value of each. The unknowns of a node follow each other.</summary>
internal sealed class Constraints
{
    private readonly Form form;
    private readonly List<int> unknowns = [];
    private readonly List<double> values = [];
    private readonly Dictionary<IDecomposition, BoundaryFormula> formulas = new(ReferenceEqualityComparer.Instance);
    private readonly BoundaryFormula[]? exact;
    private readonly BasisTable[] sides;
    private readonly CancellationToken cancellationToken;
    private readonly double mean;

    public Constraints(Form form, LagrangeSpace space, CancellationToken cancellationToken)
    {
        (this.form, IsFixed) = (form, LargeArray.Zeroed<bool>(form.Components * space.NodeCount));
        this.cancellationToken = cancellationToken;
        exact = form.Exact?.Select(component => new BoundaryFormula(component)).ToArray();
        sides = [.. Enumerable.Range(0, form.Mesh.Dimension + 1).Select(side => BasisTable.AtNodes(space.Element, side))];
        FixAll(space);

        // Only where the equation cannot tell u from u plus a constant.
        if (values.Count > 0 && form.Components == 1)
        {
            (double least, double most, mean) = Summary(values);
            Offset = form.HasReaction || form.Facets.HasTransfer ? 0 : Math.Clamp(0, least, most);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Most, double Mean) Summary(List<double> values)
    {
        (double least, double most, double mean) = (values[0], values[0], 0);
        foreach (double value in values)
        {
            (least, most, mean) = (Math.Min(least, value), Math.Max(most, value), mean + value / values.Count);
        }

        return (least, most, Math.Clamp(mean, least, most));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FixAll(LagrangeSpace space)
    {
        (var geometry, double[] nodal) = (new CellValues(form.Mesh), new double[space.Element.NodeCount]);
        foreach ((int link, SideCondition condition) in form.Facets.All)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<int> nodes = space.CellNodes(Link.Cell(link));
            for (int a = 0; a < form.Components; a++)
            {
                bool isSampled = false;
                foreach (int local in condition.Values[a] is null ? [] : sides[Link.Side(link)].Nodes)
                {
                    if (form.Components * nodes[local] + a is var unknown && !IsFixed[unknown])
                    {
                        if (!isSampled)
                        {
                            Sample(geometry, space, link, condition, a, nodal);
                        }

                        values.Add(nodal[local]);
                        unknowns.Add(unknown);
                        IsFixed[unknown] = isSampled = true;
                    }
                }
            }
        }
    }

    /// <summary>Finds the values of a facet's nodes that are not yet fixed.</summary>
    private void Sample(
        CellValues geometry, LagrangeSpace space, int link, SideCondition condition, int component, double[] nodal)
    {
        (var given, int side) = (condition.Values[component]!, Link.Side(link));
        BoundaryFormula? formula = exact?[component] ?? (given.Formula is { } u ? Bound(u) : null);
        bool isFitted = form.FitsBoundaryData && space is { Degree: > 2, Mesh.Dimension: 2 }
            && !(formula is null && given.IsConstant);
        geometry.MoveTo(Link.Cell(link));
        geometry.Sample(sides[side]);
        ReadOnlySpan<int> nodes = space.CellNodes(geometry.Cell), locals = geometry.Table.Nodes;
        for (int point = 0; point < locals.Length; point++)
        {
            bool isNeeded = isFitted || !IsFixed[form.Components * nodes[locals[point]] + component];
            nodal[locals[point]] = isNeeded ? Data(point, locals[point] <= form.Mesh.Dimension ? nodes[locals[point]] : -1) : 0;
        }

        if (isFitted)
        {
            Fit(geometry, space.Element, side, Data, nodal);
        }

        double Data(int point, int vertex)
        {
            Point position = vertex < 0 ? geometry.Position(point) : form.Mesh.Vertex(vertex);
            double value = formula?.Value(geometry, point, vertex) ?? given.At(position);
            return double.IsFinite(value) ? value : throw condition.NotFinite(value, position);
        }
    }

    private static void Fit(
        CellValues geometry, LagrangeElement element, int side, Func<int, int, double> data, Span<double> nodal)
    {
        geometry.Sample(BasisTable.OnSide(element, 2 * element.Degree + 2, side));
        (BasisTable table, double[] shares, double[] interpolant) = (geometry.Table, EdgeFit.Shares(geometry.Table), [.. nodal]);
        for (int point = 0, inner = table.Nodes.Length - 2; point < table.Count; point++)
        {
            double misfit = data(point, -1) - Spans.Dot(interpolant, table.Values.AsSpan(point * nodal.Length));
            for (int i = 0; i < inner; i++)
            {
                nodal[table.Nodes[2 + i]] += shares[point * inner + i] * misfit;
            }
        }
    }

    private BoundaryFormula Bound(IDecomposition u) => formulas.TryGetValue(u, out BoundaryFormula? known)
        ? known
        : formulas[u] = new BoundaryFormula(form.Mesh, u, cancellationToken);
}
