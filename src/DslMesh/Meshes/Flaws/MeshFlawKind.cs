namespace DslMesh;

/// <summary>The ways in which a valid mesh is probably not what its author meant.</summary>
public enum MeshFlawKind
{
    /// <summary>Cells cover the same place, so that it counts twice.</summary>
    Overlap,

    /// <summary>Separate parts touch, yet nothing passes between them.</summary>
    Unjoined,

    /// <summary>Cells are joined only along an edge, which conducts on a mesh but not in the limit.</summary>
    EdgeContact,

    /// <summary>Cells are joined only in a vertex, which conducts on a mesh but not in the limit.</summary>
    PointContact,
}
