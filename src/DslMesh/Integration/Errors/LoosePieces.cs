using System.Diagnostics;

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
        var scales = new FunctionScales([u], Bounds, snap);
        double gain = scales.Gain(largestValue);
        Point[] singular = [.. u.Terms.Select(term => snap(term.Center)).Distinct()];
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
        private int count;

        public (Squares Sum, Squares Doubt, int Cells) Survey(int chunk) => (Refine(chunk, Accuracy.Rough), doubt, count);

        public Squares Refine(int chunk, Accuracy accuracy)
        {
            (wanted, doubt, count, Squares sum) = (accuracy, default, 0, default);
            used.Clear();
            pieces.Emit(chunk, this);
            foreach (Kind kind in used)
            {
                kind.Integrator.Run();
                (sum, doubt) = (sum + kind.Integrand.Sums[0], doubt + kind.Integrand.Doubt);
            }

            return sum;
        }

        public void Add(
            LagrangeElement element, int ruleDegree, LocalFormula formula, Point home, ReadOnlySpan<Point> nodes,
            ReadOnlySpan<double> values, int singularCorners)
        {
            Debug.Assert(values.Length == element.NodeCount && (nodes.Length == TDim.Value + 1 || nodes.Length == values.Length));
            Kind kind = KindOf(element, ruleDegree, nodes.Length > TDim.Value + 1 ? PieceShape.Bulged : PieceShape.Straight);
            var piece = new Piece { Formula = formula, Home = home };
            Simplex places = default;
            for (int corner = 0; corner <= TDim.Value; corner++)
            {
                piece.Corners[corner] = nodes[corner];
                places[corner] = ((singularCorners >> corner) & 1) == 0 ? default : Nearest(home + nodes[corner]);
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

            kind.Integrator.Add(piece, kind.Fields, singularCorners, places);
            count++;
        }

        private Point Nearest(Point place) => singular.MinBy(point => (point - place).MaxNorm);

        private Kind KindOf(LagrangeElement element, int degree, PieceShape shape)
        {
            Kind? kind = Find(used);
            if (kind is null)
            {
                if ((kind = Find(known)) is null)
                {
                    var integrand = new ErrorIntegrand<TDim>(element, degree, shape, scales, gain, slots: 1)
                    {
                        LargestVolume = Accuracy.LargestVolume(pieces.Volume),
                        IsSurvey = true,
                    };
                    known.Add(kind = new Kind(element, degree, shape, integrand, new(integrand, scales, cancellationToken)));
                }

                (kind.Integrand.Accuracy, kind.Integrand.Sums[0], kind.Integrand.Doubt) = (wanted, default, default);
                used.Add(kind);
            }

            return kind;

            Kind? Find(List<Kind> kinds)
            {
                foreach (Kind other in kinds)
                {
                    if (other.Element == element && other.Degree == degree && other.Shape == shape)
                    {
                        return other;
                    }
                }

                return null;
            }
        }

        private sealed record Kind(
            LagrangeElement Element, int Degree, PieceShape Shape, ErrorIntegrand<TDim> Integrand, Integrator<TDim> Integrator)
        {
            public double[] Fields { get; } = new double[Integrand.Fields.Length];
        }
    }
}
