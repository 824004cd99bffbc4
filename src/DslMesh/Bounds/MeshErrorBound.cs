using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// Bounds |u − uh|₁ on a mesh. A survey takes each cell whole and gives an idea of the error; then the cells are split whose
/// remainders matter beside it. The idea steers only the work: the bound holds for any.
/// </summary>
internal sealed class MeshErrorBound(BoundedInterpolant problem, CancellationToken cancellationToken)
{
    /// <summary>Covers the rounding of quadrature rules, volumes and sums.</summary>
    private const double Margin = 1 + 1e-6;

    private const int SurveyChunk = 256, SplitChunk = 8;

    /// <summary>While little of the error is certain, the guess of it falls by a factor between these in a pass.</summary>
    private const double Fall = 16, LeastFall = 1.6;

    private const int MostPasses = 8;

    private readonly int cells = problem.Formulas.Mesh.CellCount;

    /// <summary>The multiple of the guess that counts. In 3D a split costs more, and overshoots more.</summary>
    private double Leniency => problem.Formulas.Mesh.Dimension == 2 ? 1 : 1.45;

    /// <summary>The passes end once the upper bound is within this multiple of the lower.</summary>
    private double GoodGap => problem.Formulas.Mesh.Dimension == 2 ? 1.1 : 1.2;

    public double Find(IProgress<double>? progress)
    {
        var chunks = new Chunk[Parallelism.ChunkCount(cells, SurveyChunk)];
        Parallelism.For(
            chunks.Length, NewWorker, (worker, chunk) => chunks[chunk] = Survey(worker, chunk * SurveyChunk),
            ProgressPart.Of(progress, 0, 0.5), cancellationToken);
        NormSum upper = default, lower = default, polynomials = default;
        List<OpenCell> open = [];
        foreach (Chunk chunk in chunks)
        {
            upper.Add(chunk.Upper);
            lower.Add(chunk.Lower);
            polynomials.Add(chunk.Polynomials);
            open.AddRange(chunk.Open);
        }

        // The polynomials overstate the error, so the first pass is too lenient at worst, and then costs little.
        double typical = Leniency * polynomials.Value / Math.Sqrt(cells);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            IProgress<double>? part = ProgressPart.Of(progress, 1 - Math.Pow(0.5, pass + 1), 1 - Math.Pow(0.5, pass + 2));
            bool isBounded = TryRefine(open, typical, part);
            double certain = Total(lower, open, cell => cell.Lower), average = certain / Math.Sqrt(cells);
            double bound = Total(upper, open, cell => cell.Upper);
            if (!isBounded || typical <= 0.7 * average || bound <= GoodGap * certain)
            {
                break;
            }

            double guess = Leniency * Math.Min(0.5 * (certain + bound), 3 * certain) / Math.Sqrt(cells);
            typical = pass == MostPasses - 2 ? average : Math.Min(typical / LeastFall, Math.Max(guess, typical / Fall));
        }

        progress?.Report(1);
        return Margin * Total(upper, open, cell => cell.Upper);
    }

    private static double Total(NormSum settled, List<OpenCell> open, Func<OpenCell, double> part)
    {
        foreach (OpenCell cell in open)
        {
            settled.Add(part(cell));
        }

        return settled.Value;
    }

    private ICellErrorBound NewWorker() => problem.NewWorker(cancellationToken);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Chunk Survey(ICellErrorBound worker, int first)
    {
        Span<int> numbers = stackalloc int[Math.Min(SurveyChunk, cells - first)];
        Span<PatchError> errors = stackalloc PatchError[numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = first + i;
        }

        worker.Survey(numbers, errors);
        NormSum upper = default, lower = default, polynomials = default;
        List<OpenCell> open = [];
        for (int i = 0; i < errors.Length; i++)
        {
            PatchError error = errors[i];
            polynomials.Add(error.Polynomial);
            if (error.Remainder <= error.Harmless)
            {
                upper.Add(error.Total);
                lower.Add(error.Certain);
            }
            else
            {
                open.Add(new(first + i, error.Total, error.Certain, error.Remainder));
            }
        }

        return new(upper.Value, lower.Value, polynomials.Value, open);
    }

    /// <returns>False if some cell has no finite bound, so that the others do not matter.</returns>
    private bool TryRefine(List<OpenCell> open, double typical, IProgress<double>? progress)
    {
        List<int> places = [];
        for (int i = 0; i < open.Count; i++)
        {
            if (!open[i].IsFinal && open[i].Remainder > PatchError.RemainderShare * typical)
            {
                places.Add(i);
            }
        }

        bool isUnbounded = false;
        Parallelism.For(
            Parallelism.ChunkCount(places.Count, SplitChunk),
            NewWorker,
            (worker, chunk) =>
            {
                int count = isUnbounded ? 0 : Math.Min(SplitChunk, places.Count - (chunk * SplitChunk));
                Span<OpenCell> some = stackalloc OpenCell[count];
                for (int i = 0; i < some.Length; i++)
                {
                    some[i] = open[places[(chunk * SplitChunk) + i]];
                }

                worker.Refine(some, typical);
                for (int i = 0; i < some.Length; i++)
                {
                    CollectionsMarshal.AsSpan(open)[places[(chunk * SplitChunk) + i]] = some[i];
                    if (double.IsInfinity(some[i].Upper))
                    {
                        isUnbounded = true;
                    }
                }
            },
            progress,
            cancellationToken);
        return !isUnbounded;
    }

    /// <summary>The bounds of the cells that are settled, the size of all polynomials, and the other cells.</summary>
    private readonly record struct Chunk(double Upper, double Lower, double Polynomials, List<OpenCell> Open);
}
