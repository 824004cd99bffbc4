using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The matrix of any form on any cell, in the <see cref="SolverBasis"/>: a reused buffer, for one thread.</summary>
internal sealed class CellIntegrals(Form form, LagrangeElement element, CancellationToken cancellationToken)
{
    private readonly CellLaw law = new(form);
    private readonly SolverBasis basis = SolverBasis.Of(element);
    private readonly int nodes = element.NodeCount, dimension = element.Dimension, pairs = form.Components * form.Components;
    private readonly double[] block = new double[element.NodeCount * element.NodeCount];
    private double[] factors = [], weighted = [];

    /// <summary>For a straight cell with a constant C: what multiplies the <see cref="SlopeTable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factors(int cell, Span<double> result)
    {
        law.Geometry.MoveTo(cell);
        law.Sample(law.Rule(element));
        law.AlongEdges(0, law.Geometry.Measure(2), result);
    }

    /// <summary>Fills the three parts of <see cref="CellMatrices"/>; <paramref name="linear"/> may be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Integrate(int cell, Span<double> matrix, Span<double> linear, Span<double> absorption)
    {
        CellValues geometry = law.Geometry;
        geometry.MoveTo(cell);
        Sample(law.Rule(element));
        if (law.IsUniform && geometry.IsAffine)
        {
            SetFromMeans(matrix);
        }
        else
        {
            SetFromPoints(matrix);
        }

        absorption.Clear();
        if (form.HasReaction)
        {
            for (int point = 0; point < geometry.Table.Count; point++)
            {
                factors[point] = geometry.Measure(0) * geometry.Weight(point) * law.Reaction(point);
            }

            AddMass(matrix, absorption);
        }

        for (int side = 0; side <= dimension && form.Facets.HasTransfer; side++)
        {
            if (form.Facets.At(Link.To(cell, side)) is { Transfer: not null } condition)
            {
                Sample(law.Rule(element, side));
                for (int point = 0; point < geometry.Table.Count; point++)
                {
                    factors[point] =
                        geometry.Measure(1) * geometry.Weight(point) * condition.TransferAt(geometry.Position(point));
                }

                AddMass(matrix, absorption);
            }
        }

        Restrict(matrix, linear);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(BasisTable table)
    {
        law.Sample(table);
        if (weighted.Length < table.Count * dimension * nodes)
        {
            (factors, weighted) = (new double[table.Count * pairs * dimension * dimension], new double[table.Slopes.Length]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetFromMeans(Span<double> matrix)
    {
        law.AlongEdges(0, law.Geometry.Measure(2), factors);
        matrix.Clear();
        for (int pair = 0, square = dimension * dimension; pair < pairs; pair++)
        {
            Spans.AddCombination(
                matrix.Slice(pair * block.Length, block.Length), factors.AsSpan(pair * square, square), basis.SlopeProducts);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetFromPoints(Span<double> matrix)
    {
        (CellValues geometry, int square) = (law.Geometry, dimension * dimension);
        double[] slopes = basis.At(geometry.Table, cancellationToken).Slopes;
        for (int point = 0; point < geometry.Table.Count; point++)
        {
            law.AlongEdges(point, geometry.Measure(2) * geometry.Weight(point), factors.AsSpan(point * pairs * square));
        }

        for (int pair = 0; pair < pairs; pair++)
        {
            weighted.AsSpan(0, slopes.Length).Clear();
            for (int point = 0, row = 0; point < geometry.Table.Count; point++)
            {
                for (int k = 0; k < dimension; k++, row++)
                {
                    Spans.AddCombination(
                        weighted.AsSpan(row * nodes, nodes),
                        factors.AsSpan((point * pairs + pair) * square + k * dimension, dimension),
                        slopes.AsSpan(point * dimension * nodes));
                }
            }

            Spans.SetProduct(matrix[(pair * block.Length)..], slopes, weighted, nodes, cancellationToken);
        }
    }

    /// <summary>Adds the products of the basis functions, with one of the factors as the weight of each point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMass(Span<double> matrix, Span<double> absorption)
    {
        (double[] values, int count) = (basis.At(law.Geometry.Table, cancellationToken).Values, law.Geometry.Table.Count);
        for (int point = 0, at = 0; point < count; point++)
        {
            for (int node = 0; node < nodes; node++, at++)
            {
                weighted[at] = factors[point] * values[at];
            }
        }

        Spans.AddCombination(absorption, factors.AsSpan(0, count), values);
        Spans.SetProduct(block, values, weighted, nodes, cancellationToken);
        for (int pair = 0; pair < pairs; pair += form.Components + 1)
        {
            Spans.AddCombination(matrix.Slice(pair * block.Length, block.Length), [1], block);
        }
    }

    /// <summary>The matrix of the linear functions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restrict(ReadOnlySpan<double> matrix, Span<double> linear)
    {
        int corners = dimension + 1;
        Span<double> half = block.AsSpan(0, linear.IsEmpty ? 0 : nodes * corners);
        for (int pair = 0; pair < pairs && !linear.IsEmpty; pair++)
        {
            half.Clear();
            for (int node = 0; node < nodes; node++)
            {
                Spans.AddCombination(
                    half.Slice(node * corners, corners), matrix.Slice((pair * nodes + node) * nodes, nodes), basis.Hats);
            }

            Spans.SetProduct(linear[(pair * corners * corners)..], basis.Hats, half, corners);
        }
    }
}
