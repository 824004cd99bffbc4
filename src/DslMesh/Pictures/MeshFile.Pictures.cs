namespace DslMesh;

public static partial class MeshFile
{
    private static partial void Draw(
        string path, Mesh mesh, LagrangeFunction? field, IProgress<double>? progress, CancellationToken cancellationToken) =>
        MeshPicture.Overview(mesh, field, cancellationToken).Save(path, progress, cancellationToken);
}
