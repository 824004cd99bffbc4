using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>
/// The flux C∇uₕ in each cell as a polynomial of the space's degree, by its parts across the sides opposite corners 1 to d. In
/// this form (Piola's) a curved cell has the divergence and the normal flux of a straight one.
/// </summary>
internal sealed class ReferenceFluxes
{
    private static readonly ConcurrentDictionary<BasisTable, double[]> Projections = [];

    private readonly int components, nodes, dimension;
    private readonly double[] parts;

    public ReferenceFluxes(Form form, IReadOnlyList<LagrangeFunction> solution, CancellationToken cancellationToken)
    {
        (components, nodes, dimension) = (form.Components, solution[0].Space.Element.NodeCount, form.Mesh.Dimension);
        parts = LargeArray.Zeroed<double>(checked(form.Mesh.CellCount * components * dimension * nodes));
        CellChunks.For(form.Mesh, () => new CellField(form, solution), Fill, cancellationToken);
    }

    /// <summary>For each edge from corner 0, the nodal values of one component's part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Of(int cell, int component) =>
        parts.AsSpan((cell * components + component) * dimension * nodes, dimension * nodes);

    /// <summary>A component's flux into a cell through a side, at a node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Inward(int cell, int component, int side, int node)
    {
        Span<double> own = Of(cell, component);
        return side > 0
            ? own[(side - 1) * nodes + node]
            : -(own[node] + own[nodes + node] + (dimension == 2 ? 0 : own[2 * nodes + node]));
    }

    /// <summary>For each point, its share in each nodal value of the nearest polynomial.</summary>
    private static double[] Projection(BasisTable table)
    {
        var values = Matrix<double>.Build.DenseOfRowMajor(table.Count, table.Nodes.Length, table.Values);
        var roots = Matrix<double>.Build.DenseOfDiagonalArray([.. table.Weights.Select(Math.Sqrt)]);
        var factors = (roots * values).QR();
        return (factors.R.Inverse() * factors.Q.TransposeThisAndMultiply(roots)).ToColumnMajorArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(CellField field, CellChunk chunk)
    {
        (Simplex gradients, Simplex fluxes, CellValues geometry) = (default, default, field.Geometry);
        BasisTable atNodes = BasisTable.AtNodes(field.Element),
            inside = BasisTable.InCell(field.Element, 2 * field.Element.Degree);
        for (int cell = chunk.Start; cell < chunk.End; cell++)
        {
            // A C that varies may jump at the sides, and a map may have no inverse at a vertex.
            field.MoveTo(cell);
            double[]? shares = field.Law.IsPolynomial ? null : Projections.GetOrAdd(inside, Projection);
            field.Law.Sample(shares is null ? atNodes : inside);
            for (int point = 0; point < geometry.Table.Count; point++)
            {
                field.Derivatives(point, ref gradients, ref fluxes);
                for (int a = 0; a < components; a++)
                {
                    Span<double> own = Of(cell, a);
                    for (int k = 0; k < dimension; k++)
                    {
                        double part = geometry.Stretch(point) * Point.Dot(fluxes[a], geometry.Normals(point)[k + 1]);
                        if (shares is null)
                        {
                            own[k * nodes + point] = part;
                        }
                        else
                        {
                            Spans.AddCombination(own.Slice(k * nodes, nodes), [part], shares.AsSpan(point * nodes));
                        }
                    }
                }
            }
        }
    }
}
