using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The loads of cells that are cut into pieces. A piece's fields are its cell's barycentric coordinates 1 to d, by which its
/// loads become those against the cell's basis.
/// </summary>
internal sealed class LoadIntegrand<TDim>(LagrangeElement element, MeshFormulas formulas, Flux flux, double[] loads)
    : Integrand<TDim>(new PieceFields(LagrangeElement.Of(TDim.Value, 1), TDim.Value), steps: 2, "The load cannot be integrated")
    where TDim : struct, IDimension
{
    private readonly double[] basis = new double[element.NodeCount];
    private readonly double[] added = new double[formulas.Components.Length * element.NodeCount];

    /// <summary>The fields of a whole cell.</summary>
    public static double[] WholeCell { get; } =
        TDim.Value == 2 ? [0, 1, 0, 0, 0, 0, 1, 0] : [0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];

    /// <summary>For each cell in work, how far one of its loads may be off.</summary>
    public Dictionary<int, double> Allowed { get; } = [];

    protected override LagrangeElement Element => element;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gap(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double gap = 0;
        for (int node = 0; node < first.Length; node++)
        {
            gap = double.MaxNative(gap, Math.Abs(first[node] - second[node]));
        }

        return gap;
    }

    public override bool Agrees(
        in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> lower, ReadOnlySpan<double> higher)
    {
        // Seen from a smaller piece, the cell's basis functions are flatter, and an error counts for less.
        return Gap(lower, higher) * Corners(fields).Extent(TDim.Value) <= Allowed[piece.Slot];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Squares Accept(in Piece piece, ReadOnlySpan<double> fields, ReadOnlySpan<double> result)
    {
        Simplex corners = Corners(fields);
        Array.Clear(added);
        for (int node = 0; node < basis.Length && piece.Cuts > 0; node++)
        {
            Point at = corners.At(element.Position(node));
            ReadOnlySpan<double> barycentric = [1 - at.X - at.Y - at.Z, at.X, at.Y, at.Z];
            element.Evaluate(barycentric[..(TDim.Value + 1)], basis);
            for (int first = 0; first < added.Length; first += basis.Length)
            {
                for (int i = 0; i < basis.Length; i++)
                {
                    added[first + i] += basis[i] * result[first + node];
                }
            }
        }

        ReadOnlySpan<double> own = piece.Cuts > 0 ? added : result;
        Span<double> load = loads.AsSpan(piece.Slot * own.Length, own.Length);
        double largest = 0;
        for (int i = 0; i < own.Length; i++)
        {
            (load[i], largest) = (load[i] + own[i], double.MaxNative(largest, Math.Abs(own[i])));
        }

        return new Squares(0, largest);
    }

    /// <summary>Each shell has at most half the load of the one before, so the core is soon of no account.</summary>
    public override bool TryFinish(in Piece core, ReadOnlySpan<Squares> shells, Squares total, bool isLast) =>
        isLast || shells[^1].Gradient + shells[^2].Gradient <= 0.01 * Allowed[core.Slot];

    protected override int DegreeOf(int step) => (2 * element.Degree) + 5 + (4 * step);

    protected override PieceBatch<TDim> NewBatch(PieceRule rule, bool isLowest) => new LoadBatch<TDim>(rule, formulas, flux);

    private static Simplex Corners(ReadOnlySpan<double> fields)
    {
        Simplex corners = default;
        for (int corner = 0, size = TDim.Value + 2; corner <= TDim.Value; corner++)
        {
            corners[corner] = new Point(
                fields[corner] + fields[size - 1], fields[size + corner] + fields[(2 * size) - 1],
                TDim.Value == 2 ? 0 : fields[(2 * size) + corner] + fields[(3 * size) - 1]);
        }

        return corners;
    }
}
