namespace DslMesh;

/// <summary>Turns functions that span a space into the basis in which each function is 1 at one node and 0 at the rest.</summary>
internal sealed class NodalBasis
{
    // For each given function, its share in each function of the nodal basis.
    private readonly double[][] inverse;

    /// <param name="atNodes">For each node, the values of the given functions. They are overwritten.</param>
    public NodalBasis(double[][] atNodes)
    {
        int count = atNodes.Length;
        inverse = new double[count][];
        for (int row = 0; row < count; row++)
        {
            (inverse[row] = new double[count])[row] = 1;
        }

        // Gauss and Jordan. The usual matrix is a permutation, which costs nothing here and stays exact.
        for (int column = 0; column < count; column++)
        {
            int pivot = Enumerable.Range(column, count - column).MaxBy(row => Math.Abs(atNodes[row][column]));
            (atNodes[column], atNodes[pivot]) = (atNodes[pivot], atNodes[column]);
            (inverse[column], inverse[pivot]) = (inverse[pivot], inverse[column]);
            for (int row = 0; row < count; row++)
            {
                double factor = row == column ? 0 : -atNodes[row][column] / atNodes[column][column];
                AddMultiple(atNodes[row], factor, atNodes[column]);
                AddMultiple(inverse[row], factor, inverse[column]);
            }
        }

        for (int row = 0; row < count; row++)
        {
            inverse[row] = Array.ConvertAll(inverse[row], entry => entry / atNodes[row][row]);
        }
    }

    /// <summary>The nodal basis at a point, from the given functions there.</summary>
    public double[] From(double[] given)
    {
        double[] values = new double[given.Length];
        for (int i = 0; i < given.Length; i++)
        {
            AddMultiple(values, given[i], inverse[i]);
        }

        return values;
    }

    private static void AddMultiple(double[] sum, double factor, double[] row)
    {
        for (int i = 0; factor != 0 && i < sum.Length; i++)
        {
            sum[i] += factor * row[i];
        }
    }
}
