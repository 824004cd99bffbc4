namespace DslMesh;

/// <summary>Takes the components of a vector field to a mesh.</summary>
internal static class VectorFormulas
{
    /// <summary>The components, all on the same coarse cells.</summary>
    /// <exception cref="ArgumentException">u does not suit the mesh.</exception>
    public static MeshFormulas[] Bind(Mesh mesh, IVectorDecomposition u)
    {
        MeshFormulas[] bound = ForEach(mesh, u, null, (component, _, _) => MeshFormulas.Bind(mesh, component));

        // One component may need the present cells as its coarse ones, and then all do.
        return Array.Find(bound, formulas => formulas.Mesh != mesh) is { } rebased ? Bind(rebased.Mesh, u) : bound;
    }

    /// <summary>Does some work on each component, which is given with its axis and its share of the progress.</summary>
    /// <exception cref="ArgumentException">u has another dimension than the mesh.</exception>
    public static T[] ForEach<T>(
        Mesh mesh, IVectorDecomposition u, IProgress<double>? progress, Func<IDecomposition, int, IProgress<double>?, T> work)
    {
        RequireDimension(mesh, u);
        double count = u.Dimension;
        return
        [
            .. u.Components.Select(
                (component, axis) => work(component, axis, ProgressPart.Of(progress, axis / count, (axis + 1) / count))),
        ];
    }

    public static void RequireDimension(Mesh mesh, IVectorDecomposition u)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        ArgumentNullException.ThrowIfNull(u);
        if (u.Dimension != mesh.Dimension)
        {
            throw new ArgumentException(
                Invariant($"{u.GetType().Name} has the dimension {u.Dimension}, but the mesh has {mesh.Dimension}. ")
                + Invariant($"Use a {u.Dimension}D mesh, or a field with {mesh.Dimension} components."),
                nameof(u));
        }
    }
}
