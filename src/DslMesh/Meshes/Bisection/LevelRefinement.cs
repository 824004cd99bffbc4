using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Refinement by a number of bisections. Each cell's label is the level that it must reach.</summary>
internal readonly struct LevelRefinement<TDim> : IRefinementRule<TDim>
    where TDim : struct, IDimension
{
    private const string Advice = "Ask for fewer bisections.";

    public static bool IsInherited => true;

    public static Mesh Once(Mesh mesh, ReadOnlySpan<int> marked, CancellationToken cancellationToken)
    {
        using var bisector =
            new Bisector<TDim>(mesh, "Mark fewer or larger cells.", mesh.CellCount + 2L * marked.Length, cancellationToken);
        foreach (int cell in marked)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (bisector.Level(cell) == mesh.Levels[cell])
            {
                bisector.Bisect(cell);
            }
        }

        return bisector.ToMesh(cancellationToken);
    }

    public static Mesh Uniformly(Mesh mesh, int bisections, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double cells = Math.ScaleB(mesh.CellCount, Math.Min(bisections, 900));
        if (cells > MeshLimits.MaxCells)
        {
            throw MeshLimits.TooManyCells(cells, Advice);
        }

        // Odd bisections are cheapest while the mesh is small, but can come first only if they need no closure.
        int odd = bisections % TDim.Value;
        if (odd > 0 && odd < bisections && ByBisector(mesh, odd, null, cancellationToken) is var first
            && first.CellCount == mesh.CellCount << odd && EdgeHalving<TDim>.TryRefine(first, cancellationToken) is { } halved)
        {
            (mesh, bisections) = (halved, bisections - odd - TDim.Value);
        }

        while (bisections >= TDim.Value && EdgeHalving<TDim>.TryRefine(mesh, cancellationToken) is { } finer)
        {
            (mesh, bisections) = (finer, bisections - TDim.Value);
            progress?.Report(mesh.CellCount / cells);
        }

        if (bisections == 0)
        {
            progress?.Report(1);
            return mesh;
        }

        return ByBisector(mesh, bisections, ProgressPart.Of(progress, mesh.CellCount / cells, 1), cancellationToken);
    }

    public static Mesh ByBisector(Mesh mesh, int bisections, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        double cells = Math.ScaleB(mesh.CellCount, bisections);
        using var bisector = new Bisector<TDim>(mesh, Advice, (long)(1.1 * cells), cancellationToken);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            bisector.Label(cell) = mesh.Levels[cell] + bisections;
        }

        return new RefinementWalk<TDim, LevelRefinement<TDim>>(bisector, default).Finish(cells, progress, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBrokenBy(Bisector<TDim> mesh, int cell) => mesh.Level(cell) < mesh.Label(cell);
}
