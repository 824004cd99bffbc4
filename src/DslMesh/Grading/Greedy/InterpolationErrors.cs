using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Finds the rough interpolation errors of one component on cells in refinement. One serves one thread.</summary>
internal sealed class InterpolationErrors<TDim>
    where TDim : struct, IDimension
{
    /// <summary>An error below that of nodal values which are off by this part is taken for rounding.</summary>
    private const double Rounding = 4e-16;

    /// <summary>
    /// In a cell that is so many times smaller than the scales of u, the error is nearly its leading term, for which a leaner
    /// rule is exact. The odd number keeps ties away.
    /// </summary>
    private const double Remoteness = 5.3;

    /// <summary>
    /// The lean rule is off by less than this multiple of the roughness that it sees: measured, with a wide margin.
    /// </summary>
    private const double DoubtPerRoughness = 40;

    /// <summary>
    /// Noise N moves a squared error E by 2√(E·N) + N at most, which is below this share of E, plus N over it, plus N.
    /// </summary>
    private const double NoiseShare = 0.001;

    private readonly LagrangeElement element;
    private readonly MeshFormulas formulas;
    private readonly NodeSampler sampler;
    private readonly ErrorIntegrand<TDim> integrand;
    private readonly Integrator<TDim> integrator;
    private readonly Piece[] others;

    // The cells of a round come in no order, so a few formulas and homes each have a batch open.
    private readonly LeanBatch?[] leans = new LeanBatch?[4];
    private readonly double gain, largestLean;
    private readonly bool withValues;
    private readonly CancellationToken cancellationToken;
    private int otherCount, oldest;

    public InterpolationErrors(
        LagrangeElement element, MeshFormulas formulas, FunctionScales scales, bool withValues, int mostCells,
        CancellationToken cancellationToken)
    {
        (this.element, this.formulas, this.withValues, gain) = (element, formulas, withValues, scales.Gain(0));
        integrand = new(element, element.Degree, Piece.ShapeOn(formulas.Mesh), scales, gain, mostCells)
        {
            LargestVolume = Accuracy.LargestVolume(formulas.Mesh.Coarse.Volume),
        };
        this.cancellationToken = cancellationToken;
        integrator = new(integrand, scales, cancellationToken);
        sampler = new(formulas) { Target = new double[mostCells * integrand.Fields.Length] };
        others = new Piece[mostCells];

        // The lean rule is not exact for e², which counts little in a cell that is shorter than 1.
        largestLean = Math.Min(scales.Width / (4 * Remoteness), withValues ? 1 : double.PositiveInfinity);
    }

    /// <summary>Adds the squared errors of the cells from a first one on to the entries.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CellCopies<TDim> cells, int first, Span<CellError> errors)
    {
        (SingularVertices singular, CoarseMesh coarse, NearFeatures features) =
            (formulas.Singular, formulas.Mesh.Coarse, integrator.Features);
        LeanBatch? lean = null;
        for (int i = 0; i < errors.Length; i++)
        {
            int root = cells.Root(first + i), anchor = cells.Anchor(first + i);
            Point home = singular.Home(anchor);
            cells.CornersFrom(first + i, home, out Simplex corners);
            double extent = corners.Extent(TDim.Value), distance = corners[0].MaxNorm;
            if (extent < largestLean && (Remoteness * extent < distance || singular.Positions.Length == 0)
                && extent > 1e-9 * distance && CellMap.Of(coarse, root) is null
                && (features.IsEmpty || features.Allow(home, corners[0], 1.8 * extent, 1.8 * extent)))
            {
                LocalFormula formula = formulas[root];
                lean = lean is not null && lean.Batch.Takes(formula, home) ? lean : LeanFor(formula, home, errors);
                lean.Cells[lean.Batch.Count] = new LeanCell(i, formula.HasInnerBreak, extent, distance);
                lean.Batch.AddCell(formula, home, corners);
            }
            else
            {
                Sample(cells, first + i, i, corners);
            }
        }

        foreach (LeanBatch? open in leans)
        {
            Flush(open, errors);
        }

        IntegrateOthers(cells, first, errors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private LeanBatch LeanFor(LocalFormula formula, in Point home, Span<CellError> errors)
    {
        for (int i = 0; i < leans.Length; i++)
        {
            LeanBatch lean = leans[i] ??= new LeanBatch(element, gain, withValues, cancellationToken);
            if (lean.Batch.Count == lean.Cells.Length)
            {
                Flush(lean, errors);
            }

            if (lean.Batch.Takes(formula, home))
            {
                return lean;
            }
        }

        Flush(leans[oldest = (oldest + 1) % leans.Length], errors);
        return leans[oldest]!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Flush(LeanBatch? lean, Span<CellError> errors)
    {
        for (int count = lean?.Batch.Integrate() ?? 0, i = 0; i < count; i++)
        {
            LeanCell cell = lean!.Cells[i];
            (double low, double high) = lean.Batch.Range(i);
            Squares squares = lean.Batch[i];
            bool isSmooth = lean.SeesRoughness && !cell.HasInnerBreak;
            double doubt = isSmooth ? DoubtPerRoughness * lean.Batch.Roughness(i) : squares.Gradient;
            errors[cell.Slot] += Error(squares, doubt, low, high, cell.Extent, cell.Distance);
        }
    }

    /// <summary>Keeps a cell for the integrator, and has u evaluated at its nodes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Sample(CellCopies<TDim> cells, int cell, int slot, in Simplex fromHome)
    {
        int anchor = cells.Anchor(cell);
        cells.CornersFrom(cell, formulas.Mesh.Coarse.Points[anchor], out Simplex corners);
        Piece piece = Piece.Of(formulas, cells.Root(cell), anchor, corners, slot);
        others[otherCount++] = piece;
        sampler.MoveTo(piece.Formula, anchor);
        for (int node = 0; node < element.NodeCount; node++)
        {
            Point straight = node <= TDim.Value ? fromHome[node] : fromHome.At(element.Position(node));
            sampler.Add(piece.Map?.Position(piece.Home, straight) ?? straight, (slot * integrand.Fields.Length) + node);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void IntegrateOthers(CellCopies<TDim> cells, int first, Span<CellError> errors)
    {
        sampler.Flush();
        for (int i = 0; i < otherCount; i++)
        {
            ref Piece piece = ref others[i];
            integrand.Sums[piece.Slot] = default;
            integrator.Add(piece, FieldsOf(piece), formulas, cells.Vertices(first + piece.Slot));
        }

        integrator.Run();
        for (int i = 0; i < otherCount; i++)
        {
            ref Piece piece = ref others[i];
            (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
            foreach (double value in FieldsOf(piece)[..^1])
            {
                (low, high) = (Math.Min(low, gain * value), Math.Max(high, gain * value));
            }

            double distance = (piece.Shift + piece.Corners[0]).MaxNorm;
            Squares squares = integrand.Sums[piece.Slot];
            errors[piece.Slot] += Error(squares, squares.Gradient, low, high, piece.Corners.Extent(TDim.Value), distance);
        }

        otherCount = 0;
    }

    private ReadOnlySpan<double> FieldsOf(in Piece piece) =>
        sampler.Target.AsSpan(piece.Slot * integrand.Fields.Length, integrand.Fields.Length);

    /// <summary>With what the rounding of nodal values in a range, and of the nodes' places, can cause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CellError Error(Squares squares, double doubt, double low, double high, double extent, double distance)
    {
        double noise = Rounding * (double.MaxNative(high, -low) + ((high - low) * distance / extent));
        noise *= noise * integrand.Stiffness * (TDim.Value == 2 ? 1 : extent) * (withValues ? 1 + (extent * extent) : 1);
        return new CellError(squares.Gradient + (withValues ? squares.Value : 0), noise)
        {
            Doubt = doubt + (2 * squares.Value) + (NoiseShare * squares.Gradient) + ((1 + (1 / NoiseShare)) * noise),
        };
    }

    private readonly record struct LeanCell(int Slot, bool HasInnerBreak, double Extent, double Distance);

    private sealed class LeanBatch
    {
        public LeanBatch(LagrangeElement element, double gain, bool withDoubts, CancellationToken cancellationToken)
        {
            var rule = PieceRule.Of(element, (2 * element.Degree) + 1);
            SeesRoughness = withDoubts && rule.Points.Count > element.NodeCount;
            double[] projection = SeesRoughness ? rule.Projection(cancellationToken) : [];
            Batch = new(rule, PieceShape.Straight, gain, projection) { Interpolates = true };
            Cells = new LeanCell[Batch.Capacity];
        }

        public ErrorBatch<TDim> Batch { get; }

        public bool SeesRoughness { get; }

        public LeanCell[] Cells { get; }
    }
}
