namespace DslMesh;

/// <summary>
/// What a mesh asks of the shape that curves it. Its arrays always describe straight cells; the shape moves their points, and
/// leaves the coarse vertices where they are.
/// </summary>
internal interface IMeshShape
{
    /// <summary>For each vertex, the step from its straight place to its true one.</summary>
    Point[] VertexSteps(Mesh mesh);

    /// <summary>The true volume of a cell over its straight one.</summary>
    double VolumeRatio(Mesh mesh, int cell);

    /// <summary>The true measure of a cell's side over its straight one.</summary>
    double SideRatio(Mesh mesh, int cell, int side);

    /// <summary>The straight cell that touches a cell at one of its corners; null if the cell is straight.</summary>
    Simplex? TangentCell(Mesh mesh, int cell, int corner);

    /// <summary>The same shape for <paramref name="leaves"/>, whose cells and vertices are the true ones of the mesh.</summary>
    IMeshShape? Rebased(Mesh mesh, CoarseMesh leaves);
}
