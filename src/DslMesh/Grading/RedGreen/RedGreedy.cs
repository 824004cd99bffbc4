namespace DslMesh;

/// <summary>Splits the red cells with the largest errors, round by round, for as long as the closed mesh fits.</summary>
internal static class RedGreedy
{
    private const int RoundSize = 4096;

    public static Mesh ToCellCount(Mesh mesh, ICellErrors<Dim2> source, int cells, GreedySettings settings)
    {
        using var tree = new RedTree(mesh, "Ask for less.");
        (Bisector<Dim2> all, RedTree.Stage fitting, int measured) = (tree.Cells, tree.Now, 0);

        // Least first: minus the error. Cells whose error is rounding come last, the largest first.
        PriorityQueue<int, (double Key, int Cell)> queue = new();
        for (Measure(); tree.CellCount < cells && queue.TryPeek(out _, out var top); Measure())
        {
            settings.CancellationToken.ThrowIfCancellationRequested();
            settings.Progress?.Report(0.99 * tree.CellCount / cells);
            double last = top.Key < 0 ? top.Key / 2 : 1.5 * top.Key;
            while (tree.CellCount < cells && all.Count < measured + RoundSize && queue.TryPeek(out int cell, out var next)
                && next.Key <= last)
            {
                if (tree.IsLeaf(queue.Dequeue()) && MaySplit(cell))
                {
                    tree.Refine(cell);
                    fitting = tree.CellCount <= cells ? tree.Now : fitting;
                }
            }
        }

        Mesh result = tree.ToMesh(fitting);
        settings.Progress?.Report(1);
        return result;

        double SizeOf(int cell) => mesh.Coarse.Sizes[all.Label(cell)] * MeshLimits.SizeFactors(2)[all.Level(cell)];

        // A red split takes two steps at once, so it stops a step earlier than bisection.
        bool MaySplit(int cell) => !all.IsNearDepthLimit(cell) && (settings.SmallestCell is null
            || (TrueShape.Of(mesh.Coarse, all, cell, SizeOf(cell)) is var (centre, size)
                && size > Math.Sqrt(2) * GreedySettings.SmallestAt(settings.SmallestCell, centre)));

        void Measure()
        {
            List<int> fresh = [.. Enumerable.Range(measured, all.Count - measured).Where(tree.IsLeaf)];
            var errors = new CellError[fresh.Count];
            source.Compute(all, fresh, errors);
            foreach ((int cell, CellError error) in fresh.Zip(errors))
            {
                queue.Enqueue(cell, (error.IsRounding ? 1 / SizeOf(cell) : -error.Error, cell));
            }

            measured = all.Count;
        }
    }
}
