using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// ∫ (C∇u)·n over each facet that has a condition. Where u is fixed, it is the residual of the weak form at the facet's nodes,
/// which has twice the order of the gradient. Facets that share a node each take their own flux of uₕ, and split the rest by
/// their areas.
/// </summary>
internal sealed class FacetFluxes
{
    /// <summary>The linear solver leaves an imbalance below this part of the fluxes, unless the contrast is large.</summary>
    private const double SolverNoise = 1e-7;

    private readonly Form form;
    private readonly LagrangeSpace space;
    private readonly CellField field;
    private readonly CellValues geometry;
    private readonly ExactField? exact;
    private readonly Dictionary<int, Point> byLink = [];

    // For each unknown, the residual that no facet has taken yet, and the area of the facets that fix it.
    private readonly double[] residuals, areas;
    private readonly int nodes;

    public FacetFluxes(Form form, IReadOnlyList<LagrangeFunction> solution, CancellationToken cancellationToken)
    {
        (this.form, space, field) = (form, solution[0].Space, new CellField(form, solution));
        (geometry, exact, nodes) =
            (field.Geometry, form.Exact is null ? null : new ExactField(field.Law), space.Element.NodeCount);
        (residuals, areas) = (new double[form.Components * space.NodeCount], new double[form.Components * space.NodeCount]);
        double[]? loads = DataLoads.Of(form, space, 1e-13, cancellationToken);
        for (int cell = 0; cell < form.Mesh.CellCount; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            AddResidual(cell, loads);
        }

        double[] sizes = [.. form.Facets.All.Select(facet => TakeOwn(facet.Link, facet.Condition))];
        for (int i = 0; i < sizes.Length; i++)
        {
            TakeShare(form.Facets.All[i].Link, form.Facets.All[i].Condition, sizes[i]);
        }

        for (int component = 0; component < form.Components; component++)
        {
            Balance(component);
        }
    }

    /// <summary>The flux through some groups. An inner facet adds its two sides, which cancel unless u is fixed there.</summary>
    public Point Through(IEnumerable<MeshGroup> groups) => groups.SelectMany(form.Mesh.SidesIn)
        .SelectMany(link => new[] { link, form.Mesh.Neighbours[Link.Index(link, form.Mesh.Dimension)] })
        .Distinct()
        .Aggregate(default(Point), (sum, link) => sum + byLink.GetValueOrDefault(link));

    /// <summary>The flux through each facet group, by its name or else its number.</summary>
    public IEnumerable<(string Name, Point Flux, MeshGroup[] Groups)> ByGroup() => form.Mesh.FacetGroups
        .Select(group => string.IsNullOrEmpty(group.Name) ? Invariant($"{group.Number}") : group.Name).Distinct()
        .Select(name => (name, Groups: MeshGroups.Find(form.Mesh, name, ofCells: false)))
        .Select(named => (named.name, Through(named.Groups), named.Groups));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResidual(int cell, double[]? loads)
    {
        field.MoveTo(cell);
        field.Law.Sample(field.Law.Rule(space.Element));
        (Simplex gradients, Simplex fluxes, BasisTable table, int d) = (default, default, geometry.Table, form.Mesh.Dimension);
        Span<double> local = stackalloc double[form.Components * nodes];
        for (int point = 0; point < table.Count; point++)
        {
            field.Derivatives(point, ref gradients, ref fluxes);
            ref readonly Simplex normals = ref geometry.Normals(point);
            for (int a = 0; a < form.Components; a++)
            {
                Point flux = geometry.Measure(2) * geometry.Weight(point) * fluxes[a];
                ReadOnlySpan<double> parts =
                    [Point.Dot(flux, normals[1]), Point.Dot(flux, normals[2]), Point.Dot(flux, normals[3])];
                Spans.AddCombination(local.Slice(a * nodes, nodes), parts[..d], table.Slopes.AsSpan(point * d * nodes));
            }

            if (form.HasReaction)
            {
                Add(local, point, geometry.Measure(0) * geometry.Weight(point) * field.Law.Reaction(point) * field.Value(point));
            }
        }

        for (int i = 0; i < local.Length; i++)
        {
            residuals[form.Components * space.CellNodes(cell)[i % nodes] + i / nodes] +=
                local[i] - (loads?[cell * local.Length + i] ?? 0);
        }
    }

    /// <summary>Files what a facet can tell by itself, takes that out of the residuals, and returns the facet's area.</summary>
    private double TakeOwn(int link, SideCondition condition)
    {
        field.MoveTo(Link.Cell(link));
        field.Law.Sample(field.Law.Rule(space.Element, Link.Side(link)));
        exact?.Evaluate(geometry.Root);
        Span<double> local = stackalloc double[form.Components * nodes];
        (Point sum, double area) = (default, 0);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            (Point position, Point normal) = (geometry.Position(point), geometry.Normal(point));
            double weight = geometry.Measure(1) * geometry.Weight(point), transfer = condition.TransferAt(position);
            Point exchanged = weight * transfer * field.Value(point);
            Point given = weight * (condition.LoadAt(position, normal) + transfer * (exact?.Value(point) ?? default)) - exchanged;
            Point seen = !condition.FixesAny ? default : geometry.Measure(2) * geometry.Weight(point)
                * (field.NormalFlux(point) - (exact?.Flux(point, geometry.Cell, field.Law.Inside(point), normal) ?? default));
            seen = new Point(condition.Fixes(0) ? seen.X : 0, condition.Fixes(1) ? seen.Y : 0, condition.Fixes(2) ? seen.Z : 0);
            Add(local, point, exchanged - seen);
            (sum, area) = (sum + given + seen, area + geometry.Weight(point));
        }

        // As a length, which cannot underflow.
        area = geometry.Size * (form.Mesh.Dimension == 2 ? area : Math.Sqrt(area));
        foreach (int node in geometry.Table.Nodes)
        {
            for (int a = 0, unknown = form.Components * space.CellNodes(geometry.Cell)[node]; a < form.Components; a++, unknown++)
            {
                residuals[unknown] += local[a * nodes + node];
                areas[unknown] += condition.Fixes(a) ? area : 0;
            }
        }

        byLink[link] = sum + (exact is null ? default : ExactFlux(exact, Link.Side(link)));
        return area;
    }

    /// <summary>A manufactured load holds the flux of u, so the residual is only that of uₕ − u.</summary>
    private Point ExactFlux(ExactField u, int side)
    {
        geometry.Sample(
            form.Mesh.Dimension == 2 ? BasisTable.TowardEnds(space.Element, side) : BasisTable.OnSide(space.Element, 25, side));
        u.Evaluate(geometry.Root);
        Point sum = default;
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            Point flux = u.Flux(point, geometry.Cell, field.Law.Inside(point), geometry.Normal(point));
            Point part = geometry.Measure(2) * geometry.Weight(point) * flux;
            sum += part.IsFinite ? part : default;
        }

        return sum;
    }

    private void TakeShare(int link, SideCondition condition, double area)
    {
        foreach (int node in BasisTable.AtNodes(space.Element, Link.Side(link)).Nodes)
        {
            int unknown = form.Components * space.CellNodes(Link.Cell(link))[node];
            for (int a = 0; a < form.Components; a++, unknown++)
            {
                byLink[link] += condition.Fixes(a) ? Axes.Along(a, area / areas[unknown] * residuals[unknown]) : default;
            }
        }
    }

    /// <summary>
    /// Gives what the linear solver left at the free nodes to the facets whose flux is not prescribed, most to the stiffest,
    /// since rounding spoils theirs first.
    /// </summary>
    private void Balance(int component)
    {
        double left = 0;
        for (int unknown = component; unknown < residuals.Length; unknown += form.Components)
        {
            left += areas[unknown] == 0 ? residuals[unknown] : 0;
        }

        (int Link, double Weight)[] takers = [.. form.Facets.All
            .Where(facet => facet.Condition.Fixes(component) || facet.Condition.Transfer is not null)
            .Select(facet => (facet.Link, form.Stiffness(Link.Cell(facet.Link)) * Math.Abs(byLink[facet.Link][component])))];
        double total = takers.Sum(taker => taker.Weight), scale = byLink.Values.Sum(flux => flux.Length);
        bool isNoise = total > 0 && Math.Abs(left) <= (SolverNoise + 1e-13 * form.Contrast) * scale;
        foreach ((int link, double weight) in isNoise ? takers : [])
        {
            byLink[link] += Axes.Along(component, weight / total * left);
        }
    }

    private void Add(Span<double> local, int point, Point value)
    {
        for (int a = 0; a < form.Components; a++)
        {
            Spans.AddCombination(local.Slice(a * nodes, nodes), [value[a]], geometry.Table.Values.AsSpan(point * nodes));
        }
    }
}
