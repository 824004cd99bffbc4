namespace DslMesh;

/// <summary>
/// Cuts the mesh of each step into layers at the singular edges. Bisection goes on in the uncut mesh, whose cells are the blocks.
/// </summary>
internal sealed class EdgeLayers
{
    /// <summary>Each degree lessens the error in the innermost layer by this factor, a little more than in the others.</summary>
    private const double Gain = 0.42;

    /// <summary>The blocks that a step adds, for each unit of its degree.</summary>
    private const int MoreBlocks = 150;

    private readonly SingularSet set;
    private readonly SingularSites sites;

    private EdgeLayers(SingularSet set, SingularSites sites) => (this.set, this.sites) = (set, sites);

    /// <summary>The least refinement of the given mesh that can be cut.</summary>
    public Mesh Blocks => set.Mesh;

    /// <summary>About the share of the energy that the last mesh misses because its layers can be no thinner.</summary>
    public double UnresolvedShare { get; private set; }

    /// <summary>Null if no edge is worth layers.</summary>
    public static EdgeLayers? Of(Mesh mesh, SingularSites sites, CancellationToken cancellationToken) =>
        SingularSet.Layered(sites.Edges) is [_, ..] edges
            ? new EdgeLayers(SingularSet.Of(mesh, sites.Corners, edges).Separated(cancellationToken), sites)
            : null;

    /// <summary>A few hundred more blocks where the model expects errors cost less than the degree that they save.</summary>
    public Mesh Enriched(Mesh blocks, int degree, CancellationToken cancellationToken)
    {
        Corner[] apexes = [.. sites.Corners.Where(SingularSet.IsStrong)];
        SingularEdge[] layered = SingularSet.Layered(sites.Edges);
        return Greedy<Dim3>.ToCellCount(
            blocks, new EdgeErrors(blocks.Coarse, apexes, sites.Edges, layered, degree) { CostOfLayers = 2 * degree },
            blocks.CellCount + MoreBlocks * degree, new GreedySettings(degree, null, null, cancellationToken));
    }

    /// <summary>The layers for a degree in a refinement of <see cref="Blocks"/>, or null if its cells allow none.</summary>
    public StepMesh? Cut(Mesh blocks, int degree, CancellationToken cancellationToken)
    {
        var plan = new LayerPlan(set.On(blocks), degree, 1, Math.Pow(Gain, degree + 1), null);
        UnresolvedShare = plan.UnresolvedShare;
        return LayeredMesh.Of(plan, null, cancellationToken) is { } layered
            ? new StepMesh(layered.Mesh, blocks, layered.FirstCells)
            : null;
    }
}
