using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The interpolation error of u on each cell, to a few per cent.</summary>
/// <param name="formulas">u.</param>
/// <param name="settings">The degree, and the token.</param>
/// <param name="withValues">Whether ∫ e² is added to ∫ |∇e|². The sum depends on the unit of length.</param>
internal sealed class TrueErrors<TDim>(MeshFormulas formulas, GreedySettings settings, bool withValues) : ICellErrors<TDim>
    where TDim : struct, IDimension
{
    private const int ChunkSize = 256;

    /// <summary>An error below that of nodal values which are off by this part is taken for rounding.</summary>
    private const double Rounding = 4e-16;

    private readonly LagrangeElement element = LagrangeElement.Of(TDim.Value, settings.Degree);

    // There are thousands of small rounds, so workers keep their buffers.
    private readonly Stack<Worker[]> idle = [];

    public void Compute(Bisector<TDim> mesh, List<int> cells, CellError[] errors) => Parallelism.For(
        Parallelism.ChunkCount(cells.Count, ChunkSize),
        chunk =>
        {
            Worker[]? workers;
            lock (idle)
            {
                idle.TryPop(out workers);
            }

            workers ??= Array.ConvertAll(
                formulas.Components, component => new Worker(component, element, withValues, settings.CancellationToken));
            int start = chunk * ChunkSize;
            Span<CellError> own = errors.AsSpan(start, Math.Min(ChunkSize, cells.Count - start));
            own.Clear();
            foreach (Worker worker in workers)
            {
                worker.Compute(mesh, cells, start, own);
            }

            lock (idle)
            {
                idle.Push(workers);
            }
        },
        settings.CancellationToken);

    private sealed class Worker(
        MeshFormulas formulas, LagrangeElement element, bool withValues, CancellationToken cancellationToken)
    {
        private readonly NodeSampler sampler = new(formulas) { Target = new double[ChunkSize * element.NodeCount] };
        private readonly CellIntegrator<TDim> integrator = new(element, formulas, cancellationToken);
        private readonly Squares[] sums = new Squares[ChunkSize];
        private readonly Point[] anchors = formulas.Mesh.Coarse.Points;
        private readonly double stiffness = ErrorRule.Of(element, 0).Stiffness;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Compute(Bisector<TDim> mesh, List<int> cells, int start, Span<CellError> errors)
        {
            int nodes = element.NodeCount;
            for (int i = 0; i < errors.Length; i++)
            {
                Sample(mesh, cells[start + i], i * nodes);
            }

            sampler.Flush();
            Array.Clear(sums, 0, errors.Length);
            for (int i = 0; i < errors.Length; i++)
            {
                ReadOnlySpan<int> vertices = mesh.Cell(cells[start + i]);
                ReadOnlySpan<double> values = sampler.Target.AsSpan(i * nodes, nodes);
                int anchor = mesh.AnchorOf(vertices[0]);
                mesh.CornersFrom(cells[start + i], anchors[anchor], out Simplex corners);
                integrator.Add(mesh.Label(cells[start + i]), vertices, anchor, corners, values, i, sums);
                errors[i] = errors[i] with { Noise = errors[i].Noise + Noise(values, anchor, corners) };
            }

            integrator.Run(sums);
            for (int i = 0; i < errors.Length; i++)
            {
                errors[i] = errors[i] with { Error = errors[i].Error + sums[i].Gradient + (withValues ? sums[i].Value : 0) };
            }
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Sample(Bisector<TDim> mesh, int cell, int first)
        {
            sampler.MoveTo(formulas[mesh.Label(cell)], mesh.AnchorOf(mesh.Cell(cell)[0]));
            mesh.CornersFrom(cell, sampler.Home, out Simplex corners);
            for (int node = 0; node < element.NodeCount; node++)
            {
                sampler.Add(node <= TDim.Value ? corners[node] : corners.At(element.Position(node)), first + node);
            }
        }

        /// <summary>The squared error that the rounding of the nodal values, and of the nodes' places, can cause.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Noise(ReadOnlySpan<double> values, int anchor, in Simplex cell)
        {
            (double low, double high) = (values[0], values[0]);
            foreach (double value in values)
            {
                (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
            }

            double extent = cell.Extent(TDim.Value),
                reach = (anchors[anchor] - formulas.Singular.Home(anchor) + cell[0]).MaxNorm / extent;
            double noise = Rounding * (double.MaxNative(high, -low) + (high - low) * reach);
            return noise * noise * stiffness * (TDim.Value == 2 ? 1 : extent) * (withValues ? 1 + extent * extent : 1);
        }
    }
}
