namespace DslMesh;

/// <summary>Takes the components of a vector field to a mesh.</summary>
internal static class VectorFormulas
{
    /// <exception cref="ArgumentException">u has another dimension than the mesh.</exception>
    public static IReadOnlyList<IDecomposition> Components(Mesh mesh, IVectorDecomposition u)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentNullException.ThrowIfNull(u);
        return u.Dimension == mesh.Dimension ? u.Components : throw new ArgumentException(
            Invariant($"{u.GetType().Name} has the dimension {u.Dimension}, but the mesh has {mesh.Dimension}. ")
            + Invariant($"Use a {u.Dimension}D mesh, or a field with {mesh.Dimension} components."),
            nameof(u));
    }

    /// <summary>Does some work on each component, which is given with its axis and its share of the progress.</summary>
    /// <exception cref="ArgumentException">u has another dimension than the mesh.</exception>
    public static T[] ForEach<T>(
        Mesh mesh, IVectorDecomposition u, IProgress<double>? progress, Func<IDecomposition, int, IProgress<double>?, T> work) =>
    [
        .. Components(mesh, u).Select((component, axis) =>
            work(component, axis, ProgressPart.Of(progress, (double)axis / u.Dimension, (axis + 1.0) / u.Dimension))),
    ];
}
