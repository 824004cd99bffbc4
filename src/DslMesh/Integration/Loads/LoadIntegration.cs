using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The loads of a known u in weak form, ∫ F·∇φ + s φ, which is far less singular than its strong form. One rule serves the cells
/// that are small, straight and far from the singular points. The others are checked by a second, and go to the
/// <see cref="Integrator{TDim}"/> if the two differ.
/// </summary>
internal static class LoadIntegration
{
    private const int ChunkSize = 1024;

    /// <summary>
    /// One rule serves a cell that is this many times smaller than its distance from a singular point and than u's features.
    /// </summary>
    private const double Remoteness = 24;

    /// <summary>Where the two lowest rules agree closely, the second is at least this much better still.</summary>
    private const double GainOfCheck = 30;

    private const double UsualTolerance = 1e-7;

    /// <summary>For each cell and each component in turn, one integral for each function of the nodal basis.</summary>
    /// <param name="element">The element.</param>
    /// <param name="formulas">u, with all its components.</param>
    /// <param name="flux">F and s.</param>
    /// <param name="tolerance">An error that is small enough in any cell, as a part of u in the energy norm.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static double[] Of(
        LagrangeElement element, MeshFormulas formulas, Flux flux, double tolerance, CancellationToken cancellationToken) =>
        element.Dimension == 2
            ? Of<Dim2>(element, formulas.Components[0], flux, tolerance, cancellationToken)
            : Of<Dim3>(element, formulas.Components[0], flux, tolerance, cancellationToken);

    private static double[] Of<TDim>(
        LagrangeElement element, MeshFormulas formulas, Flux flux, double tolerance, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        int cells = formulas.Mesh.CellCount, chunks = Parallelism.ChunkCount(cells, ChunkSize);
        double[] loads = LargeArray.Uninitialized<double>(checked(cells * formulas.Components.Length * element.NodeCount));
        (bool[] isHard, double[] energies) = (LargeArray.Uninitialized<bool>(cells), new double[chunks]);
        var scales = FunctionScales.Of(formulas, cancellationToken);
        Worker<TDim> NewWorker() => new(element, formulas, flux, scales, loads, isHard, cancellationToken);
        Parallelism.For(chunks, NewWorker, (worker, chunk) => energies[chunk] = worker.Survey(chunk), null, cancellationToken);

        // Two rules cannot agree beyond their rounding, which grows with the degree.
        double share = energies.Sum() / cells;
        double least = Math.Max(tolerance, 1e-15 * element.Degree * Math.Pow(1.7, element.Degree));
        Parallelism.For(chunks, NewWorker, (worker, chunk) => worker.Improve(chunk, least, share), null, cancellationToken);
        return loads;
    }

    private sealed class Worker<TDim>
        where TDim : struct, IDimension
    {
        private readonly MeshFormulas formulas;
        private readonly Mesh mesh;
        private readonly Flux flux;
        private readonly LoadBatch<TDim> quick, check;
        private readonly LoadIntegrand<TDim> integrand;
        private readonly Integrator<TDim> integrator;
        private readonly List<Piece> checking = [];
        private readonly double[] loads, checkLoad, extents;
        private readonly bool[] isHard;
        private readonly double gain, largest;
        private readonly CancellationToken cancellationToken;

        public Worker(
            LagrangeElement element, MeshFormulas formulas, Flux flux, FunctionScales scales, double[] loads, bool[] isHard,
            CancellationToken cancellationToken)
        {
            (this.formulas, mesh, this.flux, this.loads, this.isHard) = (formulas, formulas.Mesh, flux, loads, isHard);
            quick = new(PieceRule.Of(element, (2 * element.Degree) + 1), formulas, flux);
            check = new(PieceRule.Of(element, (2 * element.Degree) + 3), formulas, flux);
            integrand = new(element, formulas, flux, loads);
            integrator = new(integrand, scales, cancellationToken);
            (checkLoad, extents) = (new double[quick.ResultCount], new double[quick.Capacity]);
            (gain, largest, this.cancellationToken) = (scales.Gain(0), scales.Width / (4 * Remoteness), cancellationToken);
        }

        /// <summary>Applies the quick rule, marks the cells that need more, and returns about the energy of u.</summary>
        [SkipLocalsInit]
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Survey(int chunk)
        {
            (int start, int end, double energy) = (chunk * ChunkSize, Math.Min(mesh.CellCount, (chunk + 1) * ChunkSize), 0);
            double remoteness = formulas.Singular.Positions.Length > 0 ? Remoteness : 0;
            NearFeatures features = integrator.Features;
            features.Forget();
            for (int cell = start, root = mesh.CoarseCell(cell); cell < end; cell++)
            {
                root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
                Piece piece = PieceOf(cell, root);
                energy += quick.Takes(piece) ? 0 : Flush(cell);
                double extent = extents[quick.Count] = piece.Corners.Extent(TDim.Value);
                Point corner = piece.Shift + piece.Corners[0];
                isHard[cell] = extent > largest || corner.MaxNorm < remoteness * extent || piece.Map is not null
                    || flux.Varies(cell)
                    || !(features.IsEmpty || features.Allow(piece.Home, corner, 2 * extent, Remoteness * extent));
                quick.Add(piece, default);
            }

            return energy + Flush(end);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Improve(int chunk, double tolerance, double share)
        {
            int end = Math.Min(mesh.CellCount, (chunk + 1) * ChunkSize);
            for (int cell = chunk * ChunkSize; isHard.AsSpan(cell..end).IndexOf(true) is >= 0 and int skipped; cell++)
            {
                cell += skipped;
                Piece piece = PieceOf(cell, mesh.CoarseCell(cell));
                if (!check.Takes(piece))
                {
                    Check(tolerance, share);
                }

                check.Add(piece, default);
                checking.Add(piece);
            }

            Check(tolerance, share);
            integrator.Run();
            integrand.Allowed.Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Piece PieceOf(int cell, int root)
        {
            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            int anchor = mesh.Anchors[vertices[0]];
            mesh.CornersFrom<TDim>(vertices, anchor, out Simplex corners);
            return Piece.Of(formulas, root, anchor, corners, cell);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private double Flush(int end)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double energy = 0;
            for (int count = quick.Integrate(), i = 0, cell = end - count; i < count; i++, cell++)
            {
                quick.CopyResult(i, LoadOf(cell));
                energy += Square(LoadOf(cell)) / Stiffness(cell, extents[i]);
            }

            return energy;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void Check(double tolerance, double share)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int count = check.Integrate(), i = 0; i < count; i++)
            {
                Piece piece = checking[i];
                Span<double> load = LoadOf(piece.Slot);
                check.CopyResult(i, checkLoad);
                double square = Square(load), gap = LoadIntegrand<TDim>.Gap(load, checkLoad);
                double scale = Math.Sqrt(square + (share * Stiffness(piece.Slot, piece.Corners.Extent(TDim.Value)))) / gain;
                bool isSeen = integrator.IsResolved(piece, LoadIntegrand<TDim>.WholeCell);
                if (isSeen && gap <= GainOfCheck * Math.Max(UsualTolerance * Math.Sqrt(square) / gain, tolerance * scale))
                {
                    checkLoad.CopyTo(load);
                    continue;
                }

                // The gap is no larger than the cell's own error, and nothing is gained far below that. Rules that have seen
                // nothing of u tell no scale.
                double useful = isSeen ? Math.Min(UsualTolerance * scale, 1e-4 * gap) : UsualTolerance * scale;
                integrand.Allowed[piece.Slot] = Math.Max(tolerance * scale, useful);
                load.Clear();
                integrator.Add(piece, LoadIntegrand<TDim>.WholeCell, formulas, mesh.Cell(piece.Slot));
            }

            checking.Clear();
        }

        private Span<double> LoadOf(int cell) => loads.AsSpan(cell * checkLoad.Length, checkLoad.Length);

        /// <summary>About a·h^(d−2).</summary>
        private double Stiffness(int cell, double extent) => flux.Stiffness(cell) * (TDim.Value == 2 ? 1 : 0.5 * extent);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Square(ReadOnlySpan<double> load)
        {
            double sum = 0;
            foreach (double value in load)
            {
                sum += gain * value * (gain * value);
            }

            return sum;
        }
    }
}
