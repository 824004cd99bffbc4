using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The basis in which the equations are set up: the nodal one up to degree 2, then the <see cref="LowEnergyBasis"/>.
/// </summary>
internal sealed class SolverBasis
{
    private static readonly ConcurrentDictionary<LagrangeElement, SolverBasis> Known = [];

    // Null for the nodal basis. Row by row, the matrices that take coefficients to nodal values, and back.
    private readonly double[]? toNodal, fromNodal;
    private readonly LagrangeElement element;
    private readonly ConcurrentDictionary<BasisTable, (double[], double[])> tables = [];

    private SolverBasis(LagrangeElement element, CancellationToken cancellationToken)
    {
        this.element = element;
        SlopeProducts = MeanSlopeProducts(cancellationToken);
        if (element.Degree > 2)
        {
            (toNodal, fromNodal) = LowEnergyBasis.Matrices(element, SlopeProducts, cancellationToken);
            SlopeProducts = MeanSlopeProducts(cancellationToken);
        }

        int corners = element.Dimension + 1;
        (Hats, One) = (new double[element.NodeCount * corners], new double[element.NodeCount]);
        for (int corner = 0; corner < corners; corner++)
        {
            double[] hat = [.. Enumerable.Range(0, element.NodeCount).Select(node => element.Position(node)[corner])];
            for (int node = 0; node < hat.Length; node++)
            {
                One[node] += Hats[node * corners + corner] = hat[node] == 0 || fromNodal is null
                    ? hat[node]
                    : Spans.Dot(hat, fromNodal.AsSpan(node * hat.Length));
            }
        }
    }

    /// <summary>
    /// For each pair of edges from corner 0, and each pair of basis functions, the mean of the product of their derivatives along
    /// those edges.
    /// </summary>
    public double[] SlopeProducts { get; }

    /// <summary>The coefficients of the constant 1.</summary>
    public double[] One { get; }

    /// <summary>For each basis function and each corner, its coefficient in that corner's linear function.</summary>
    public double[] Hats { get; }

    public SlopeTable SlopeRows => field ??= new SlopeTable(element.Dimension, element.NodeCount, SlopeProducts);

    public bool IsNodal => toNodal is null;

    public static SolverBasis Of(LagrangeElement element) => Prepare(element, CancellationToken.None);

    /// <summary>The same for the first use in a solve, which takes seconds at a high degree in 3D.</summary>
    public static SolverBasis Prepare(LagrangeElement element, CancellationToken cancellationToken) =>
        Known.GetOrAdd(element, static (key, token) => new SolverBasis(key, token), cancellationToken);

    /// <summary>The nodal values of a function with these coefficients; the same array if the basis is the nodal one.</summary>
    public double[] ToNodal(LagrangeSpace space, double[] coefficients, CancellationToken cancellationToken) =>
        Convert(space, toNodal, coefficients, cancellationToken);

    /// <summary>The inverse of <see cref="ToNodal"/>.</summary>
    public double[] FromNodal(LagrangeSpace space, double[] values, CancellationToken cancellationToken) =>
        Convert(space, fromNodal, values, cancellationToken);

    /// <summary>Turns a linear functional's values at the nodal basis functions of some cells into those at these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pull(Span<double> functionals)
    {
        Span<double> nodal = stackalloc double[element.NodeCount];
        for (; toNodal is not null && !functionals.IsEmpty; functionals = functionals[nodal.Length..])
        {
            Span<double> own = functionals[..nodal.Length];
            own.CopyTo(nodal);
            own.Clear();
            Spans.AddCombination(own, nodal, toNodal);
        }
    }

    private static double[] Convert(LagrangeSpace space, double[]? matrix, double[] from, CancellationToken cancellationToken)
    {
        if (matrix is null)
        {
            return from;
        }

        // Both bases agree at the vertices.
        double[] to = LargeArray.CopyOf<double>(from);
        CellChunks.For(space.Mesh, Fill, cancellationToken);
        return to;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(CellChunk chunk)
        {
            Span<double> local = stackalloc double[space.Element.NodeCount];
            for (int cell = chunk.Start, corners = space.Mesh.Dimension + 1; cell < chunk.End; cell++)
            {
                ReadOnlySpan<int> nodes = space.CellNodes(cell);
                Spans.Gather(from, nodes, local);
                for (int owned = space.Numbering.OwnedParts[cell] >> corners; owned != 0; owned &= owned - 1)
                {
                    (_, int first, int count) = space.Element.Parts[corners + int.TrailingZeroCount(owned)];
                    for (int node = first; node < first + count; node++)
                    {
                        to[nodes[node]] = Spans.Dot(local, matrix.AsSpan(node * local.Length));
                    }
                }
            }
        }
    }

    /// <summary>A nodal table's values and slopes, for these functions.</summary>
    public (double[] Values, double[] Slopes) At(BasisTable table, CancellationToken cancellationToken) => toNodal is null
        ? (table.Values, table.Slopes)
        : tables.GetOrAdd(
            table,
            static (nodal, own) => (own.Basis.Pulled(nodal.Values, own.Token), own.Basis.Pulled(nodal.Slopes, own.Token)),
            (Basis: this, Token: cancellationToken));

    private double[] Pulled(double[] nodal, CancellationToken cancellationToken)
    {
        double[] copy = [.. nodal];
        for (int at = 0; at < copy.Length; at += element.NodeCount)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Pull(copy.AsSpan(at, element.NodeCount));
        }

        return copy;
    }

    private double[] MeanSlopeProducts(CancellationToken cancellationToken)
    {
        (int dimension, int nodes) = (element.Dimension, element.NodeCount);
        BasisTable table = BasisTable.InCell(element, 2 * element.Degree - 2);
        double[] slopes = Pulled(table.Slopes, cancellationToken);
        double[] products = new double[dimension * dimension * nodes * nodes];
        double[][] along = new double[dimension][];
        for (int edge = 0; edge < dimension; edge++)
        {
            along[edge] = new double[table.Count * nodes];
            for (int i = 0; i < along[edge].Length; i++)
            {
                (int point, int node) = Math.DivRem(i, nodes);
                along[edge][i] = Math.Sqrt(table.Weights[point]) * slopes[(point * dimension + edge) * nodes + node];
            }
        }

        for (int pair = 0; pair < dimension * dimension; pair++)
        {
            Spans.SetProduct(
                products.AsSpan(pair * nodes * nodes), along[pair / dimension], along[pair % dimension], nodes,
                cancellationToken);
        }

        // Up to degree 2 the means are multiples of 1/60; exact ones keep the zeros of the matrix.
        foreach (ref double mean in element.Degree <= 2 ? products.AsSpan() : [])
        {
            mean = Math.Round(60 * mean) / 60;
        }

        return products;
    }
}
