namespace DslMesh;

/// <summary>A function in a <see cref="LagrangeSpace"/>. It is immutable.</summary>
public sealed partial class LagrangeFunction
{
    internal LagrangeFunction(LagrangeSpace space, double[] values) => (Space, NodalValues) = (space, values);

    /// <summary>The space.</summary>
    public LagrangeSpace Space { get; }

    /// <summary>The mesh.</summary>
    public Mesh Mesh => Space.Mesh;

    /// <summary>The value at each node. The first <see cref="Mesh.VertexCount"/> are those at the vertices.</summary>
    public ReadOnlySpan<double> Values => NodalValues;

    internal double[] NodalValues { get; }
}
