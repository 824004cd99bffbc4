using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The interpolation error of u on each cell, to a few per cent, and summed over its components.</summary>
internal sealed class TrueErrors<TDim> : ICellErrors<TDim>
    where TDim : struct, IDimension
{
    private const int ChunkSize = 256;

    private readonly MeshFormulas formulas;
    private readonly FunctionScales scales;
    private readonly LagrangeElement element;
    private readonly bool withValues;
    private readonly CancellationToken cancellationToken;

    // There are thousands of small rounds, so workers keep their buffers.
    private readonly Stack<InterpolationErrors<TDim>[]> idle = [];

    /// <param name="formulas">u.</param>
    /// <param name="settings">The degree, and the token.</param>
    /// <param name="withValues">Whether ∫ e² is added to ∫ |∇e|². The sum depends on the unit of length.</param>
    public TrueErrors(MeshFormulas formulas, GreedySettings settings, bool withValues)
    {
        (this.formulas, this.withValues, cancellationToken) = (formulas, withValues, settings.CancellationToken);
        (scales, element) = (FunctionScales.Of(formulas), LagrangeElement.Of(TDim.Value, settings.Degree));
        Gain = scales.Gain(0);
    }

    /// <summary>The errors count times this, which keeps their squares in range.</summary>
    public double Gain { get; }

    public void Compute(Bisector<TDim> mesh, List<int> cells, CellError[] errors) => Parallelism.For(
        Parallelism.ChunkCount(cells.Count, ChunkSize),
        chunk =>
        {
            InterpolationErrors<TDim>[]? workers;
            lock (idle)
            {
                idle.TryPop(out workers);
            }

            workers ??= Array.ConvertAll(
                formulas.Components,
                component => new InterpolationErrors<TDim>(element, component, scales, withValues, ChunkSize, cancellationToken));
            int start = chunk * ChunkSize;
            Span<CellError> own = errors.AsSpan(start, Math.Min(ChunkSize, cells.Count - start));
            own.Clear();
            foreach (InterpolationErrors<TDim> worker in workers)
            {
                worker.Add(mesh, CollectionsMarshal.AsSpan(cells).Slice(start, own.Length), own);
            }

            lock (idle)
            {
                idle.Push(workers);
            }
        },
        cancellationToken);
}
