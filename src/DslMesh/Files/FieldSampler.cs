namespace DslMesh;

/// <summary>Evaluates a function at points that are given by their cell and barycentric coordinates.</summary>
internal sealed class FieldSampler(LagrangeFunction function)
{
    private readonly double[] basis = new double[function.Space.Element.NodeCount];

    /// <summary>The value at the point of a cell where the basis functions have the given values.</summary>
    public static double Combine(LagrangeFunction function, int cell, ReadOnlySpan<double> basis)
    {
        ReadOnlySpan<int> nodes = function.Space.CellNodes(cell);
        double sum = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            sum += basis[i] * function.NodalValues[nodes[i]];
        }

        return sum;
    }

    public double At(int cell, ReadOnlySpan<double> barycentric)
    {
        function.Space.Element.Evaluate(barycentric, basis);
        return Combine(function, cell, basis);
    }
}
