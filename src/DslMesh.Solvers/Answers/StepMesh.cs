namespace DslMesh;

/// <summary>The mesh to solve on, and the one to refine for the next step.</summary>
/// <param name="Mesh">The first.</param>
/// <param name="Blocks">The second; the same, without layers.</param>
/// <param name="FirstCells">As <see cref="LayeredMesh.FirstCells"/>; null without layers.</param>
internal sealed record StepMesh(Mesh Mesh, Mesh Blocks, int[]? FirstCells = null)
{
    /// <summary>An estimate block by block. One with many cells counts for less, since it costs more to bisect.</summary>
    public ErrorEstimate OnBlocks(ErrorEstimate estimate) => FirstCells is null ? estimate : new ErrorEstimate(
        [.. FirstCells.Zip(FirstCells.Skip(1), (first, end) => Math.Sqrt(
            Spans.Dot(estimate.Indicators[first..end], estimate.Indicators[first..end]) / Math.Sqrt(end - first)))]);
}
