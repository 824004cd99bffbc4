namespace DslMesh;

public static partial class MeshFile
{
    private static partial void Draw(
        string path, Mesh mesh, LagrangeFunction? field, IProgress<double>? progress, CancellationToken cancellationToken) =>
        MeshPicture.Overview(mesh, field).Save(path, progress, cancellationToken);
}
