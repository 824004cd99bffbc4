namespace DslMesh;

/// <summary>Binds decompositions to meshes.</summary>
public static class DecompositionExtensions
{
    /// <summary>u with the branch and the pieces of each coarse cell: what another solver needs for its data.</summary>
    /// <param name="u">The function.</param>
    /// <param name="mesh">The mesh, or any mesh with the same coarse cells.</param>
    /// <exception cref="ArgumentException">
    /// u has another dimension, a singular point that is no coarse vertex, or a jump or a kink inside a coarse cell.
    /// </exception>
    public static DecompositionOnMesh On(this IDecomposition u, Mesh mesh) => new(MeshFormulas.Bind(mesh, u));

    /// <summary>A vector field with the branch and the pieces of each coarse cell.</summary>
    /// <param name="u">The field.</param>
    /// <param name="mesh">The mesh, or any mesh with the same coarse cells.</param>
    /// <exception cref="ArgumentException">A component does not suit the mesh.</exception>
    public static VectorDecompositionOnMesh On(this IVectorDecomposition u, Mesh mesh) =>
        new(MeshFormulas.Bind(mesh, VectorFormulas.Components(mesh, u)));
}
