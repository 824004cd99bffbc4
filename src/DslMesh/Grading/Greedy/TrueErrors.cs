using System.Collections.Concurrent;

namespace DslMesh;

/// <summary>The interpolation error of u on each cell, to a few per cent, and summed over its components.</summary>
internal sealed class TrueErrors<TDim> : CopiedErrors<TDim>
    where TDim : struct, IDimension
{
    private readonly MeshFormulas formulas;
    private readonly FunctionScales scales;
    private readonly LagrangeElement element;
    private readonly bool withValues;
    private readonly CancellationToken cancellationToken;

    // There are thousands of small rounds, so each thread keeps its buffers.
    private readonly ConcurrentDictionary<Thread, InterpolationErrors<TDim>[]> workers = [];

    /// <param name="formulas">u.</param>
    /// <param name="settings">The degree, and the token.</param>
    /// <param name="withValues">Whether ∫ e² is added to ∫ |∇e|², and doubts are found. The sum depends on the unit.</param>
    public TrueErrors(MeshFormulas formulas, GreedySettings settings, bool withValues)
        : base(formulas.Mesh.Coarse, settings.CancellationToken)
    {
        (this.formulas, this.withValues, cancellationToken) = (formulas, withValues, settings.CancellationToken);
        (scales, element) = (FunctionScales.Of(formulas, cancellationToken), LagrangeElement.Of(TDim.Value, settings.Degree));
        Gain = scales.Gain(0);
    }

    /// <summary>The errors count times this, which keeps their squares in range.</summary>
    public double Gain { get; }

    public override void Compute(CellCopies<TDim> cells, int first, Span<CellError> errors)
    {
        errors.Clear();
        foreach (InterpolationErrors<TDim> worker in workers.GetOrAdd(Thread.CurrentThread, NewWorkers))
        {
            worker.Add(cells, first, errors);
        }
    }

    private InterpolationErrors<TDim>[] NewWorkers(Thread thread) => Array.ConvertAll(
        formulas.Components,
        component => new InterpolationErrors<TDim>(element, component, scales, withValues, ChunkSize, cancellationToken));
}
