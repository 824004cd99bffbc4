using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The residual estimator. With ℓ = h/p and a the size of C, a cell's squared indicator is ‖f − c uₕ + ∇·(C∇uₕ)‖²/(a/ℓ² + c),
/// plus for each side ℓ/(2·max a)·‖jump of the flux‖², or ‖load − H uₕ − flux‖²/(a/ℓ + H), or a/ℓ·‖value − uₕ‖². Each term is
/// scaled by powers of h before it is squared.
/// </summary>
internal sealed class ResidualEstimator
{
    private readonly Form form;
    private readonly LagrangeSpace space;
    private readonly ReferenceFluxes fluxes;
    private readonly CellField field;
    private readonly CellValues geometry;
    private readonly ExactField? exact;
    private readonly BasisTable inside;
    private readonly BasisTable[] sides;
    private readonly Point[] residuals, nodal;
    private readonly Dictionary<FixedValue, BoundaryFormula> formulas = [];

    private ResidualEstimator(Form form, IReadOnlyList<LagrangeFunction> solution, ReferenceFluxes fluxes)
    {
        (this.form, space, this.fluxes, field) = (form, solution[0].Space, fluxes, new CellField(form, solution));
        (geometry, exact) = (field.Geometry, form.Exact is null ? null : new ExactField(field.Law));
        (inside, sides) = (BasisTable.InCell(space.Element, 2 * space.Degree), BasisTable.OnSides(space.Element));
        (residuals, nodal) = (new Point[Math.Max(inside.Count, sides[0].Count)], new Point[space.Element.NodeCount]);
    }

    public static ErrorEstimate Estimate(Form form, IReadOnlyList<LagrangeFunction> solution, CancellationToken cancellationToken)
    {
        var fluxes = new ReferenceFluxes(form, solution, cancellationToken);
        double[] indicators = LargeArray.Uninitialized<double>(form.Mesh.CellCount);
        CellChunks.For(form.Mesh, () => new ResidualEstimator(form, solution, fluxes), Fill, cancellationToken);
        (string[] notes, double share) = UnresolvedTips.AddTo(indicators, form, solution, cancellationToken);
        return new ErrorEstimate(indicators) { Notes = notes, UnresolvedShare = share };

        void Fill(ResidualEstimator worker, CellChunk chunk)
        {
            for (int cell = chunk.Start; cell < chunk.End; cell++)
            {
                indicators[cell] = worker.Indicator(cell) * LongCells.Factor(form.Mesh, cell);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Indicator(int cell)
    {
        field.MoveTo(cell);
        double a = form.Stiffness(cell), square = InCell(cell, a);
        for (int side = 0; side < sides.Length; side++)
        {
            square += form.Facets.At(Link.To(cell, side)) is { } condition
                ? OnBoundary(cell, side, condition, a)
                : Across(cell, side, a);
        }

        return Math.Sqrt(square) * Math.Sqrt(geometry.Measure(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double InCell(int cell, double a)
    {
        field.Law.Sample(inside);
        exact?.Sources(residuals);
        (double area, double sum) = (geometry.Size * geometry.Size, 0);
        for (int point = 0; point < inside.Count; point++)
        {
            double reaction = area * field.Law.Reaction(point);
            Point residual = exact is not null ? residuals[point]
                : form.HasSource ? area * form.Source(cell, geometry.Position(point))
                : default;
            residual -= reaction == 0 ? default : reaction * field.Value(point);
            for (int component = 0; component < form.Components; component++)
            {
                Span<double> own = fluxes.Of(cell, component);
                residual += Axes.Along(
                    component, Spans.Dot(own, inside.Slopes.AsSpan(point * own.Length)) / geometry.Stretch(point));
            }

            sum += geometry.Weight(point) * Square(residual, a * space.Degree * space.Degree + reaction);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Across(int cell, int side, double a)
    {
        (BasisTable table, Mesh mesh) = (sides[side], form.Mesh);
        int facing = mesh.Neighbours[cell * sides.Length + side], other = Link.Cell(facing);
        ReadOnlySpan<int> nodes = space.CellNodes(cell), otherNodes = space.CellNodes(other);
        double ratio = mesh.Dimension == 2 ? 1 : geometry.SizeOf(other) / geometry.Size;
        foreach (int node in table.Nodes)
        {
            nodal[node] = Inward(cell, side, node) + ratio * Inward(other, Link.Side(facing), otherNodes.IndexOf(nodes[node]));
        }

        geometry.Sample(table);
        SetFluxes();
        if (exact is not null)
        {
            AddSourceOnFacet(exact, cell, other);
        }

        double sum = 0, weight = 2 * Math.Max(a, form.Stiffness(other)) * space.Degree;
        for (int point = 0; point < table.Count; point++)
        {
            sum += geometry.Weight(point) * Square(residuals[point], weight);
        }

        return sum;
    }

    /// <summary>Where the flux of a manufactured u jumps, the problem has a source on the facet.</summary>
    private void AddSourceOnFacet(ExactField u, int cell, int other)
    {
        int beyond = geometry.RootOf(other);
        if (form.IsScalar(cell) && form.IsScalar(other) && form.Stiffness(cell) == form.Stiffness(other)
            && form.Exact![0][beyond] == form.Exact[0][geometry.Root])
        {
            return;
        }

        AddExactFlux(u);
        u.Evaluate(beyond);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            Point position = form.Inside(beyond, other, 2 * geometry.Position(point) - field.Law.Inside(point));
            residuals[point] -= u.Flux(point, other, position, geometry.Normal(point));
        }
    }

    private double OnBoundary(int cell, int side, SideCondition condition, double a)
    {
        foreach (int node in sides[side].Nodes)
        {
            nodal[node] = Inward(cell, side, node);
        }

        geometry.Sample(sides[side]);
        SetFluxes();
        if (exact is not null)
        {
            AddExactFlux(exact);
        }

        double sum = 0;
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            Point position = geometry.Position(point), value = field.Value(point) - (exact?.Value(point) ?? default);
            double transfer = geometry.Size * condition.TransferAt(position);
            Point flux = residuals[point] + geometry.Size * condition.LoadAt(position, geometry.Normal(point)) - transfer * value;
            for (int component = 0; component < form.Components; component++)
            {
                sum += geometry.Weight(point) * (condition.Values[component] is { } given
                    ? a * space.Degree * Math.Pow(value[component] - Given(condition, given, point), 2)
                    : Square(new Point(flux[component], 0), a * space.Degree + transfer));
            }
        }

        return sum;
    }

    private double Given(SideCondition condition, FixedValue given, int point)
    {
        if (given.Formula is not null && !formulas.ContainsKey(given))
        {
            formulas[given] = new BoundaryFormula(form.Mesh, given.Formula);
        }

        double value = given.Formula is null ? given.At(geometry.Position(point)) : formulas[given].Value(geometry, point);
        return double.IsFinite(value) ? value : throw condition.NotFinite(value, geometry.Position(point));
    }

    private void AddExactFlux(ExactField u)
    {
        u.Evaluate(geometry.Root);
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            residuals[point] += u.Flux(point, geometry.Cell, field.Law.Inside(point), geometry.Normal(point));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point Inward(int cell, int side, int node) => new(
        fluxes.Inward(cell, 0, side, node),
        form.Components > 1 ? fluxes.Inward(cell, 1, side, node) : 0,
        form.Components > 2 ? fluxes.Inward(cell, 2, side, node) : 0);

    /// <summary>From the reference flux at the nodes of a side, the flux through a unit of area at its points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetFluxes()
    {
        BasisTable table = geometry.Table;
        for (int point = 0; point < table.Count; point++)
        {
            ReadOnlySpan<double> basis = table.Values.AsSpan(point * nodal.Length, nodal.Length);
            Point sum = default;
            foreach (int node in table.Nodes)
            {
                sum += basis[node] * nodal[node];
            }

            residuals[point] = 1 / (geometry.Stretch(point) * geometry.Normals(point)[table.Side].Length) * sum;
        }
    }

    /// <summary>|residual|²/weight, in an order that keeps both in range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Square(Point residual, double weight) => Point.Dot(1 / weight * residual, residual);
}
