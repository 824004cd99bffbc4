namespace DslMesh;

/// <summary>A form whose singular terms can be found from the geometry.</summary>
internal abstract class SingularForm(
    Mesh mesh, int components, IReadOnlyList<IDecomposition>? exact, CancellationToken cancellationToken)
    : Form(mesh, components, exact, cancellationToken)
{
    private IReadOnlyList<Corner>? corners;

    public abstract CornerRules NewRules();

    public override IReadOnlyList<Corner> FindCorners(CancellationToken cancellationToken) =>
        corners ??= CornerFinder.Find(NewRules(), cancellationToken);

    /// <summary>In 3D, the edges along which u may be singular, the strongest first.</summary>
    public IReadOnlyList<SingularEdge> FindEdges(CancellationToken cancellationToken) =>
        Mesh.Dimension == 2 ? [] : EdgeFinder.Find(NewRules(), cancellationToken);
}
