using static DslMesh.EdgeTerms;

namespace DslMesh;

/// <summary>The errors of blocks for a known u, from those of its interpolant on them.</summary>
internal sealed class LineErrors(MeshFormulas formulas, SingularEdge[] lines, Corner[] corners, GreedySettings settings)
    : BlockErrors(settings.Degree)
{
    /// <summary>Each degree lessens the squared error of a block with layers by this, and that of an uncut one hardly.</summary>
    private const double GainOfLayers = 0.35;

    private readonly CoarseMesh coarse = formulas.Mesh.Coarse;
    private readonly TrueErrors<Dim3> uncut = new(formulas, settings, withValues: false);
    private readonly EdgeTerms layered = new(
        formulas.Mesh.Coarse,
        lines.SelectMany(line => Segment.Of(line, 1))
            .Concat(corners.Where(SingularSet.IsStrong).Select(apex => new Segment(apex.Position, apex.Position, apex.Gamma, 0))),
        settings.Degree, DomainUnit.Of(formulas.Mesh.Coarse));

    public override void Compute(Bisector<Dim3> mesh, List<int> cells, CellError[] errors)
    {
        uncut.Compute(mesh, cells, errors);
        double[] factors = MeshLimits.SizeFactors(3);
        for (int i = 0; i < cells.Count; i++)
        {
            int root = mesh.Label(cells[i]);
            double size = coarse.Sizes[root] * factors[mesh.Level(cells[i])];
            mesh.CornersFrom(cells[i], default, out Simplex block);
            bool hasLayers = layered.Strongest(root, block, size, 1) is { Contacts: > 0 };
            double factor = ShapeFactor(block, size, Divisions) / ShapeFactor(block, size, 1)
                * (hasLayers ? Math.Pow(GainOfLayers, Degree) / CostOfLayers : 1);
            errors[i] = new CellError(factor * errors[i].Error, factor * errors[i].Noise);
        }
    }
}
