using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Takes the simplices of a function that is not on a <see cref="Mesh"/>.</summary>
internal interface IPieceSink
{
    /// <param name="element">The element of the function, and of the map.</param>
    /// <param name="ruleDegree">The degree that the function behaves like, up to that of the element. It picks the rules.</param>
    /// <param name="formula">u on the simplex.</param>
    /// <param name="home">The origin of the nodes; best the nearest singular point.</param>
    /// <param name="nodes">The d + 1 corners, or for a polynomial map the place of each node of the element.</param>
    /// <param name="values">The function at each node of the element.</param>
    /// <param name="singularCorners">The mask of the corners that are singular points.</param>
    void Add(
        LagrangeElement element, int ruleDegree, LocalFormula formula, Point home, ReadOnlySpan<Point> nodes,
        ReadOnlySpan<double> values, int singularCorners);
}

/// <summary>A function that is a polynomial on each of many simplices, which need not form a <see cref="Mesh"/>.</summary>
internal abstract class LoosePieces
{
    /// <summary>A chunk is best a few hundred simplices.</summary>
    public abstract int ChunkCount { get; }

    /// <summary>About the volume of the domain.</summary>
    public abstract double Volume { get; }

    public abstract (Point Low, Point High) Bounds { get; }

    /// <summary>It is called from several threads, and more than once for a chunk.</summary>
    public abstract void Emit(int chunk, IPieceSink sink);

    /// <summary>The norms of u minus this function, as <see cref="LagrangeFunction.ErrorTo"/> gives them.</summary>
    /// <param name="u">The function to compare with.</param>
    /// <param name="snap">Maps a term's centre to the point that it stands for.</param>
    /// <param name="largestValue">The largest magnitude of a nodal value.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ErrorNorms ErrorTo(
        IDecomposition u, Func<Point, Point> snap, double largestValue, IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        var scales = new FunctionScales([u], Bounds, snap, cancellationToken);
        double gain = scales.Gain(largestValue);
        Point[] singular = [.. u.Terms.AtPoints().Select(term => snap(term.Center)).Distinct()];
        IErrorWorker NewWorker() => u.Dimension == 2
            ? new Worker<Dim2>(this, scales, singular, gain, cancellationToken)
            : new Worker<Dim3>(this, scales, singular, gain, cancellationToken);
        return ErrorIntegration.Norms(ChunkCount, NewWorker, gain, progress, cancellationToken);
    }

    private sealed class Worker<TDim>(
        LoosePieces pieces, FunctionScales scales, Point[] singular, double gain, CancellationToken cancellationToken)
        : IErrorWorker, IPieceSink
        where TDim : struct, IDimension
    {
        private readonly List<Kind> known = [], used = [];
        private Accuracy wanted;
        private Squares doubt;
        private Kind? last;
        private Piece piece;
        private int count;

        // In a survey, pieces that need no cut go past the integrator, unless a feature of u turns out to forbid that.
        private bool takesWhole;

        public (Squares Sum, Squares Doubt, int Cells) Survey(int chunk)
        {
            takesWhole = true;
            Squares sum = Refine(chunk, Accuracy.Rough);
            bool isDone = takesWhole;
            takesWhole = false;
            return (isDone ? sum : Refine(chunk, Accuracy.Rough), doubt, count);
        }

        public Squares Refine(int chunk, Accuracy accuracy)
        {
            (wanted, doubt, count, Squares sum) = (accuracy, default, 0, default);
            used.Clear();
            last = null;
            pieces.Emit(chunk, this);
            foreach (Kind kind in used)
            {
                RunWhole(kind);
                kind.Integrator.Run();
                (sum, doubt) = (sum + kind.Integrand.Sums[0], doubt + kind.Integrand.Doubt);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(
            LagrangeElement element, int ruleDegree, LocalFormula formula, Point home, ReadOnlySpan<Point> nodes,
            ReadOnlySpan<double> values, int singularCorners)
        {
            Debug.Assert(values.Length == element.NodeCount && (nodes.Length == TDim.Value + 1 || nodes.Length == values.Length));
            PieceShape shape = nodes.Length > TDim.Value + 1 ? PieceShape.Bulged : PieceShape.Straight;
            Kind kind = last = last?.Is(element, ruleDegree, shape) == true ? last : KindOf(element, ruleDegree, shape);
            (piece.Formula, piece.Home) = (formula, home);
            for (int corner = 0; corner <= TDim.Value; corner++)
            {
                piece.Corners[corner] = nodes[corner];
            }

            values.CopyTo(kind.Fields);
            for (int node = TDim.Value + 1; node < nodes.Length; node++)
            {
                Point bulge = nodes[node] - nodes[0];
                for (int corner = 1; corner <= TDim.Value; corner++)
                {
                    bulge -= element.Position(node)[corner] * (nodes[corner] - nodes[0]);
                }

                for (int axis = 0; axis < TDim.Value; axis++)
                {
                    kind.Fields[((1 + axis) * (nodes.Length + 1)) + node] = bulge[axis];
                }
            }

            count++;
            if (!takesWhole || singularCorners != 0 || (shape == PieceShape.Bulged && !kind.Integrator.Features.IsEmpty)
                || kind.Integrator.MayBeClipped(formula)
                || Math.Abs(piece.Corners.SignedVolume(TDim.Value)) > kind.Integrand.LargestVolume)
            {
                AddToIntegrator(kind, singularCorners);
                return;
            }

            if (!kind.Whole.Takes(piece))
            {
                RunWhole(kind);
            }

            kind.Whole.Add(piece, kind.Fields);
        }

        private void AddToIntegrator(Kind kind, int singularCorners)
        {
            Simplex places = default;
            for (int corner = 0; singularCorners >> corner > 0; corner++)
            {
                places[corner] = ((singularCorners >> corner) & 1) == 0 ? default : Nearest(piece.Home + piece.Corners[corner]);
            }

            kind.Integrator.Add(piece, kind.Fields, singularCorners, places);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunWhole(Kind kind)
        {
            (ErrorBatch<TDim> batch, NearFeatures features, Squares sum, Squares off) =
                (kind.Whole, kind.Integrator.Features, default, default);
            takesWhole = takesWhole && (batch.Count == 0 || features.IsEmpty || batch.IsAllowedBy(features));
            if (!takesWhole)
            {
                batch.Clear();
                return;
            }

            for (int i = 0, results = batch.Integrate(); i < results; i++)
            {
                (sum, off) = (sum + batch[i], off + ErrorIntegrand<TDim>.DoubtOf(batch[i], batch.Roughness(i)));
            }

            kind.Integrand.Sums[0] += sum;
            kind.Integrand.Doubt += off;
        }

        private Point Nearest(Point place) => singular.MinBy(point => (point - place).MaxNorm);

        private Kind KindOf(LagrangeElement element, int degree, PieceShape shape)
        {
            Kind? kind = used.Find(other => other.Is(element, degree, shape));
            if (kind is null)
            {
                if ((kind = known.Find(other => other.Is(element, degree, shape))) is null)
                {
                    // The integrator keeps the batches of its own integrand busy.
                    (ErrorIntegrand<TDim> integrand, var whole) = (NewIntegrand(), (ErrorBatch<TDim>)NewIntegrand().Batch(0));
                    known.Add(kind = new(element, degree, shape, integrand, new(integrand, scales, cancellationToken), whole));
                }

                (kind.Integrand.Accuracy, kind.Integrand.Sums[0], kind.Integrand.Doubt) = (wanted, default, default);
                used.Add(kind);
            }

            return kind;

            ErrorIntegrand<TDim> NewIntegrand()
            {
                var integrand = new ErrorIntegrand<TDim>(element, degree, shape, scales, gain, slots: 1)
                {
                    LargestVolume = Accuracy.LargestVolume(pieces.Volume),
                };
                integrand.PrepareSurvey(cancellationToken);
                return integrand;
            }
        }

        private sealed record Kind(
            LagrangeElement Element, int Degree, PieceShape Shape, ErrorIntegrand<TDim> Integrand, Integrator<TDim> Integrator,
            ErrorBatch<TDim> Whole)
        {
            public double[] Fields { get; } = new double[Integrand.Fields.Length];

            public bool Is(LagrangeElement element, int degree, PieceShape shape) =>
                Element == element && Degree == degree && Shape == shape;
        }
    }
}
