namespace DslMesh;

/// <summary>Values at the points or on the cells of a grid, with the components of each side by side.</summary>
internal sealed record VtuArray(string Name, int Components, double[] Values)
{
    /// <summary>A vector in the plane gets a third component of 0, without which VTK does not take it for one.</summary>
    public static VtuArray Of(string name, IReadOnlyList<double[]> components)
    {
        if (components is [var only])
        {
            return new VtuArray(name, 1, only);
        }

        int width = Math.Max(3, components.Count);
        double[] values = new double[checked(width * components[0].Length)];
        foreach ((int component, double[] own) in components.Index())
        {
            for (int i = 0; i < own.Length; i++)
            {
                values[i * width + component] = own[i];
            }
        }

        return new VtuArray(name, width, values);
    }
}
