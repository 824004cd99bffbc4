using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The interpolation error of u on each cell, to a few per cent, and summed over its components.</summary>
internal sealed class TrueErrors<TDim> : ICellErrors<TDim>
    where TDim : struct, IDimension
{
    private const int ChunkSize = 256;

    /// <summary>An error below that of nodal values which are off by this part is taken for rounding.</summary>
    private const double Rounding = 4e-16;

    /// <summary>The leading term is all of the error in a cell that is so many times smaller than the scales of u.</summary>
    private const double Remoteness = 6;

    private readonly MeshFormulas formulas;
    private readonly FunctionScales scales;
    private readonly LagrangeElement element;
    private readonly bool withValues;
    private readonly CancellationToken cancellationToken;

    // There are thousands of small rounds, so workers keep their buffers.
    private readonly Stack<Worker[]> idle = [];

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
            Worker[]? workers;
            lock (idle)
            {
                idle.TryPop(out workers);
            }

            workers ??= Array.ConvertAll(formulas.Components, component => new Worker(this, component));
            int start = chunk * ChunkSize;
            Span<CellError> own = errors.AsSpan(start, Math.Min(ChunkSize, cells.Count - start));
            own.Clear();
            foreach (Worker worker in workers)
            {
                worker.Add(mesh, cells, start, own);
            }

            lock (idle)
            {
                idle.Push(workers);
            }
        },
        cancellationToken);

    private sealed class Worker
    {
        private readonly MeshFormulas formulas;
        private readonly LagrangeElement element;
        private readonly NodeSampler sampler;
        private readonly ErrorIntegrand<TDim> integrand;
        private readonly Integrator<TDim> integrator;
        private readonly List<(Piece Piece, bool IsSingular)> hard = [];
        private readonly double gain;
        private readonly bool withValues;

        public Worker(TrueErrors<TDim> owner, MeshFormulas formulas)
        {
            (this.formulas, element, gain, withValues) = (formulas, owner.element, owner.Gain, owner.withValues);
            integrand = new(element, element.Degree, Piece.ShapeOn(formulas.Mesh), owner.scales, gain, ChunkSize)
            {
                LargestVolume = Accuracy.LargestVolume(formulas.Mesh.Coarse.Volume),
            };
            integrator = new(integrand, owner.scales, owner.cancellationToken);
            sampler = new(formulas) { Target = new double[ChunkSize * integrand.Fields.Length] };
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Bisector<TDim> mesh, List<int> cells, int start, Span<CellError> errors)
        {
            Array.Clear(integrand.Sums, 0, errors.Length);
            for (int i = 0; i < errors.Length; i++)
            {
                int cell = cells[start + i], anchor = mesh.AnchorOf(mesh.Cell(cell)[0]);
                mesh.CornersFrom(cell, formulas.Mesh.Coarse.Points[anchor], out Simplex corners);
                Piece piece = Piece.Of(formulas, mesh.Label(cell), anchor, corners, i);
                Sample(mesh, cell, piece, anchor);
                hard.Add((piece, false));
            }

            sampler.Flush();
            foreach ((Piece piece, _) in hard)
            {
                ReadOnlySpan<double> fields = sampler.Target.AsSpan(piece.Slot * integrand.Fields.Length, integrand.Fields.Length);
                integrator.Add(piece, fields, formulas, mesh.Cell(cells[start + piece.Slot]));
                errors[piece.Slot] += new CellError(0, Noise(fields[..^1], piece));
            }

            hard.Clear();
            integrator.Run();
            for (int i = 0; i < errors.Length; i++)
            {
                errors[i] += new CellError(integrand.Sums[i].Gradient + (withValues ? integrand.Sums[i].Value : 0), 0);
            }
        }

        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Sample(Bisector<TDim> mesh, int cell, in Piece piece, int anchor)
        {
            sampler.MoveTo(piece.Formula, anchor);
            mesh.CornersFrom(cell, piece.Home, out Simplex corners);
            for (int node = 0, first = piece.Slot * integrand.Fields.Length; node < element.NodeCount; node++)
            {
                Point straight = node <= TDim.Value ? corners[node] : corners.At(element.Position(node));
                sampler.Add(piece.Map?.Position(piece.Home, straight) ?? straight, first + node);
            }
        }

        /// <summary>The squared error that the rounding of the nodal values, and of the nodes' places, can cause.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Noise(ReadOnlySpan<double> values, in Piece cell)
        {
            (double low, double high) = (values[0], values[0]);
            foreach (double value in values)
            {
                (low, high) = (double.MinNative(low, value), double.MaxNative(high, value));
            }

            double extent = cell.Corners.Extent(TDim.Value), reach = (cell.Shift + cell.Corners[0]).MaxNorm / extent;
            double noise = gain * Rounding * (double.MaxNative(high, -low) + (high - low) * reach);
            return noise * noise * integrand.Stiffness * (TDim.Value == 2 ? 1 : extent) * (withValues ? 1 + extent * extent : 1);
        }
    }
}
