using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Errors that come from copies of the cells, chunk by chunk, so that the bisections need not wait for them.</summary>
internal abstract class CopiedErrors<TDim>(CoarseMesh coarse, CancellationToken cancellationToken) : ICellErrors<TDim>
    where TDim : struct, IDimension
{
    public const int ChunkSize = 256;

    /// <summary>A long list is copied in parts of this size.</summary>
    private const int MostCopies = 64 * ChunkSize;

    private CellCopies<TDim> copies = new(coarse);

    public Crew Crew { get; } = new();

    public void Compute(Bisector<TDim> mesh, List<int> cells, CellError[] errors)
    {
        for (int start = 0; start < cells.Count; start += MostCopies)
        {
            int count = Math.Min(MostCopies, cells.Count - start);
            copies.Take(mesh, CollectionsMarshal.AsSpan(cells).Slice(start, count));
            Crew.Offer(Parallelism.ChunkCount(count, ChunkSize), chunk =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                int first = chunk * ChunkSize;
                Compute(copies, first, errors.AsSpan(start + first, Math.Min(ChunkSize, count - first)));
            }).Finish();
        }
    }

    /// <summary>Finds the errors of at most a chunk of cells, from a first one on. Several threads may call it at once.</summary>
    public abstract void Compute(CellCopies<TDim> cells, int first, Span<CellError> errors);
}
