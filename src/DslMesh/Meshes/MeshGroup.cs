namespace DslMesh;

/// <summary>A numbered set of cells or of facets, such as a material or a part of the boundary. Refinement keeps it.</summary>
public sealed class MeshGroup
{
    internal MeshGroup(int dimension, int number, string? name, int[] members) =>
        (Dimension, Number, Name, Members) = (dimension, number, name, members);

    /// <summary>The dimension of the members: the mesh's for cells, one less for facets.</summary>
    public int Dimension { get; }

    /// <summary>The number, which is Gmsh's physical tag.</summary>
    public int Number { get; }

    /// <summary>The name, if the group has one.</summary>
    public string? Name { get; }

    /// <summary>Coarse cells, or coarse facets as a <see cref="Link"/> to one of their sides; each once.</summary>
    internal int[] Members { get; }

    /// <summary>The number, and the name if there is one.</summary>
    public override string ToString() => Name is null ? Invariant($"{Number}") : Invariant($"{Number} \"{Name}\"");
}
