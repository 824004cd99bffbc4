using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>
/// A basis in which Gauss–Seidel smooths at any degree, after Sherwin and Casarin. The functions of a vertex, edge or face
/// go on into the larger parts with the least energy on a regular simplex, and those of one part are orthonormal there.
/// </summary>
internal static class LowEnergyBasis
{
    /// <summary>Row by row, the matrix that takes coefficients to nodal values, and its inverse.</summary>
    /// <param name="element">The element.</param>
    /// <param name="products">The <see cref="SolverBasis.SlopeProducts"/> of the nodal basis.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static (double[] ToNodal, double[] FromNodal) Matrices(
        LagrangeElement element, double[] products, CancellationToken cancellationToken)
    {
        (int size, int dimension) = (element.NodeCount, element.Dimension);
        Matrix<double> Energy(int[] rows, int[] columns) =>
            Matrix<double>.Build.Dense(rows.Length, columns.Length, (i, j) => OnRegularSimplex(rows[i] * size + columns[j]));

        double OnRegularSimplex(int pair)
        {
            double sum = 0;
            for (int edges = 0; edges < dimension * dimension; edges++)
            {
                sum += (edges % (dimension + 1) == 0 ? dimension : -1) * products[edges * size * size + pair];
            }

            return sum;
        }

        // Filing the values by symmetry class makes neighbouring cells agree exactly on what they share.
        Dictionary<long, double> values = [];
        foreach (LagrangeElement.Part part in element.Parts.DistinctBy(part => part.CornerCount))
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] own = [.. Enumerable.Range(part.FirstNode, part.NodeCount)];
            int[] beyond =
                [.. Enumerable.Range(0, size).Except(own)
                    .Where(node => (element.Parts[element.PartOf(node)].Mask & part.Mask) == part.Mask)];
            Matrix<double> functions = Matrix<double>.Build.DenseIdentity(own.Length), energy = Energy(own, own);
            if (beyond.Length > 0)
            {
                Matrix<double> extension = Energy(beyond, beyond).LU().Solve(-Energy(beyond, own));
                (functions, energy) = (functions.Stack(extension), energy + Energy(own, beyond) * extension);
            }

            int[] nodes = [.. own, .. beyond];
            functions = part.CornerCount == 1 ? functions : functions * InverseRoot(energy);
            foreach ((int row, int column, double value) in functions.EnumerateIndexed())
            {
                values.TryAdd(SymmetryClass(element, nodes[row], own[column]), value);
            }
        }

        var toNodal = Matrix<double>.Build.Dense(size, size, (node, function) =>
            values.GetValueOrDefault(SymmetryClass(element, node, function)));
        cancellationToken.ThrowIfCancellationRequested();
        return (toNodal.ToRowMajorArray(), toNodal.Inverse().ToRowMajorArray());
    }

    private static Matrix<double> InverseRoot(Matrix<double> matrix)
    {
        var eigen = (0.5 * (matrix + matrix.Transpose())).Evd(Symmetricity.Symmetric);
        Matrix<double> roots = eigen.D.Map(value => value == 0 ? 0 : 1 / Math.Sqrt(Math.Abs(value)));
        return eigen.EigenVectors * roots * eigen.EigenVectors.Transpose();
    }

    /// <summary>A key that two pairs of nodes share if a permutation of the corners takes one to the other.</summary>
    private static long SymmetryClass(LagrangeElement element, int first, int second)
    {
        Span<long> pairs = stackalloc long[4];
        pairs.Clear();
        for (int corner = 0; corner <= element.Dimension; corner++)
        {
            pairs[corner] = element.Index(first)[corner] * 32 + element.Index(second)[corner];
        }

        pairs.Sort();
        return (pairs[0] << 30) | (pairs[1] << 20) | (pairs[2] << 10) | pairs[3];
    }
}
