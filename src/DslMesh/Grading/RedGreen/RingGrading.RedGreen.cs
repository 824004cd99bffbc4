namespace DslMesh;

internal sealed partial class RingGrading
{
    /// <summary>The smallest red-green refinement in which no red cell breaks the rule.</summary>
    public Mesh RefineRedGreen(IProgress<double>? progress, CancellationToken cancellationToken)
    {
        const int CellsBetweenReports = 1 << 14;
        double expected = 4 * FewestCells();
        using var tree = new RedTree(mesh, Advice);
        var rule = new Rule<Dim2>(this);

        // New cells join the end of the list.
        for (int cell = 0; cell < tree.Cells.Count; cell++)
        {
            if (cell % CellsBetweenReports == 0)
            {
                cancellationToken.ThrowIfCancellationRequested();
                progress?.Report(Math.Min(tree.CellCount / expected, 0.99));
            }

            if (tree.IsLeaf(cell) && rule.IsBrokenBy(tree.Cells, cell))
            {
                tree.Refine(cell);
            }
        }

        Mesh result = tree.ToMesh(tree.Now);
        progress?.Report(1);
        return result;
    }
}
