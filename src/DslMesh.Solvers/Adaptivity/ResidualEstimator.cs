using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The residual estimator. With ℓ = h/p, a cell's squared indicator is ℓ²/a·‖f + aΔuₕ‖², plus for each side ℓ/(2·max a)·‖jump of
/// a ∂uₕ/∂n‖², or ℓ/a·‖flux − a ∂uₕ/∂n‖², or a/ℓ·‖value − uₕ‖². Each term is scaled by powers of h before it is squared.
/// </summary>
internal sealed class ResidualEstimator<TDim>
    where TDim : struct, IDimension
{
    private readonly MeshProblem problem;
    private readonly LagrangeFunction function;
    private readonly Mesh mesh;
    private readonly NodalDerivatives derivatives;
    private readonly BasisTable inside;
    private readonly BasisTable[] sides;
    private readonly FormulaSamples<TDim> samples;
    private readonly double[] nodal, atPoints;
    private readonly Point[] fluxes;
    private readonly int perCell;

    // The cell at hand.
    private PlacedCell placed;
    private Simplex normals;
    private double size, coefficient;
    private int cell;

    private ResidualEstimator(MeshProblem problem, LagrangeFunction function, Point[] fluxes)
    {
        LagrangeElement element = function.Space.Element;
        (this.problem, this.function, this.fluxes, mesh) = (problem, function, fluxes, problem.Formulas?.Mesh ?? problem.Mesh);
        (derivatives, inside, sides) =
            (NodalDerivatives.Of(element), BasisTable.InCell(element, 2 * element.Degree), BasisTable.OnSides(element));
        int points = Math.Max(inside.Count, sides[0].Count);
        (perCell, nodal, atPoints, samples) = (element.NodeCount, new double[element.NodeCount], new double[points], new(points));
    }

    public static ErrorEstimate Estimate(MeshProblem problem, LagrangeFunction function, CancellationToken cancellationToken)
    {
        // a ∇uₕ at each node of each cell.
        Point[] fluxes = LargeArray.Uninitialized<Point>(function.Space.Numbering.CellNodes.Length);
        double[] indicators = LargeArray.Uninitialized<double>(problem.Mesh.CellCount);
        ResidualEstimator<TDim> NewWorker() => new(problem, function, fluxes);
        CellChunks.For(problem.Mesh, NewWorker, (worker, chunk) => worker.FindFluxes(chunk), cancellationToken);
        CellChunks.For(problem.Mesh, NewWorker, (worker, chunk) => worker.FindIndicators(chunk, indicators), cancellationToken);
        return new ErrorEstimate(indicators);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFluxes(CellChunk chunk)
    {
        for (cell = chunk.Start; cell < chunk.End; cell++)
        {
            ReadOnlySpan<int> nodes = function.Space.CellNodes(cell);
            mesh.CornersFrom<TDim>(nodes, mesh.Anchors[nodes[0]], out Simplex corners);
            Spans.Gather(function.NodalValues, nodes, nodal, less: function.NodalValues[nodes[0]]);
            Span<Point> own = fluxes.AsSpan(cell * perCell, perCell);
            derivatives.Gradients<TDim>(nodal, corners.BarycentricGradients(TDim.Value), own);
            foreach (ref Point flux in own)
            {
                flux = problem.Coefficients[cell] * flux;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindIndicators(CellChunk chunk, double[] indicators)
    {
        int root = mesh.CoarseCell(chunk.Start);
        double[] sizeFactors = MeshLimits.SizeFactors(TDim.Value);
        for (cell = chunk.Start; cell < chunk.End; cell++)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            placed.MoveTo<TDim>(mesh, problem.Formulas, root, cell);
            (size, coefficient) = (mesh.Coarse.Sizes[root] * sizeFactors[mesh.Levels[cell]], problem.Coefficients[cell]);
            normals = placed.Corners.BarycentricGradients(TDim.Value);
            double square = CellResidual();
            for (int side = 0; side <= TDim.Value; side++)
            {
                // |side| = d·|T|·|∇λ|.
                Point inward = size * normals[side];
                square += TDim.Value * inward.Length * SideResidual(root, side, -1 / inward.Length * inward);
            }

            indicators[cell] = Math.Sqrt(square) * (TDim.Value == 2 ? 1 : Math.Sqrt(size));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CellResidual()
    {
        if (problem.Formulas is not null)
        {
            samples.Add(placed, inside).FindLaplacians(placed.Formula, placed.Home);
        }

        for (int point = 0; point < inside.Count; point++)
        {
            // So near a singular point that Δu overflows, the jumps alone tell the error.
            bool isExact = problem.Formulas is not null && double.IsFinite(samples[point]);
            atPoints[point] = isExact ? -coefficient * (size * samples[point])
                : problem.Problem.HasSource ? size * problem.Problem.SourceAt(At(inside, point))
                : 0;
        }

        derivatives.Divergences<TDim>(fluxes.AsSpan(cell * perCell, perCell), normals, size, nodal);
        return MeanSquare(inside, size / function.Space.Degree) / coefficient;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SideResidual(int root, int side, Point normal)
    {
        (BasisTable table, int degree) = (sides[side], function.Space.Degree);
        BoundaryCondition? condition = problem.Facets.At(Link.To(cell, side));
        ReadOnlySpan<int> nodes = function.Space.CellNodes(cell);
        atPoints.AsSpan(0, table.Count).Clear();
        if (condition is { IsDirichlet: true })
        {
            Spans.Gather(function.NodalValues, nodes, nodal);
            SubtractData(condition, table, normal);
            return coefficient * degree * MeanSquare(table, 1);
        }

        foreach (int node in table.Nodes)
        {
            nodal[node] = Point.Dot(fluxes[cell * perCell + node], normal);
        }

        if (condition is not null)
        {
            SubtractData(condition, table, normal);
            return MeanSquare(table, size) / (coefficient * degree);
        }

        int other = Link.Cell(mesh.Neighbours[cell * (TDim.Value + 1) + side]);
        ReadOnlySpan<int> otherNodes = function.Space.CellNodes(other);
        foreach (int node in table.Nodes)
        {
            nodal[node] -= Point.Dot(fluxes[other * perCell + otherNodes.IndexOf(nodes[node])], normal);
        }

        if (problem.Formulas is { } formulas)
        {
            LocalFormula beyond = other >= mesh.FirstCells[root] && other < mesh.FirstCells[root + 1]
                ? placed.Formula
                : formulas[mesh.CoarseCell(other)];
            if (beyond != placed.Formula || problem.Coefficients[other] != coefficient)
            {
                AddExactFlux(placed.Formula, table, -coefficient * normal);
                AddExactFlux(beyond, table, problem.Coefficients[other] * normal);
            }
        }

        return MeanSquare(table, size) / (2 * Math.Max(coefficient, problem.Coefficients[other]) * degree);
    }

    private void SubtractData(BoundaryCondition condition, BasisTable table, Point normal)
    {
        if (problem.Formulas is not null)
        {
            AddExactFlux(placed.Formula, table, -coefficient * normal);
        }

        for (int point = 0; point < table.Count; point++)
        {
            atPoints[point] = problem.Formulas is null ? -condition.At(At(table, point))
                : condition.IsDirichlet ? -samples[point]
                : atPoints[point];
        }
    }

    private void AddExactFlux(LocalFormula formula, BasisTable table, Point direction)
    {
        samples.Add(placed, table).FindGradients(formula, placed.Home);
        for (int point = 0; point < table.Count; point++)
        {
            atPoints[point] += Point.Dot(samples.Gradient(point), direction);
        }
    }

    private Point At(BasisTable table, int point) => placed.Shift + table.Place(placed.Corners, point);

    /// <summary>
    /// The mean square of the polynomial in <see cref="nodal"/> plus the samples in <see cref="atPoints"/>, scaled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanSquare(BasisTable table, double scale)
    {
        double sum = 0;
        for (int point = 0; point < table.Count; point++)
        {
            ReadOnlySpan<double> basis = table.Values.AsSpan(point * perCell, perCell);
            double value = atPoints[point];
            foreach (int node in table.Nodes)
            {
                value += basis[node] * nodal[node];
            }

            sum += table.Weights[point] * (scale * value) * (scale * value);
        }

        return sum;
    }
}
