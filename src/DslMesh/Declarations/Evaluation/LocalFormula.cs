using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>u on one coarse cell: the branch of theta and every piece is fixed by the cell, never by the point.</summary>
/// <remarks>
/// The points are origin + (x, y, z). A singular method sees (origin − centre) + (x, y, z), so that offsets keep their relative
/// accuracy when the origin is the centre. In 2D, z and dz are empty. The calls are thread-safe and allocate nothing.
/// </remarks>
internal sealed class LocalFormula(Branch[] branches)
{
    private const int Sums = 4;

    private readonly int buffers = Sums + MostBuffers(branches);

    /// <summary>
    /// Whether pieces meet inside the cell. They do so with two continuous derivatives, or the cell would have been refused; but
    /// a bound that needs more does not hold.
    /// </summary>
    public bool HasInnerBreak { get; init; }

    public void Values(
        Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> value) =>
        Evaluate(Quantity.Value, new Batch(origin, x, y, z), new Results(value));

    public void Gradients(
        Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz) =>
        Evaluate(Quantity.Gradient, new Batch(origin, x, y, z), new Results(value, dx, dy, dz));

    public void Laplacians(
        Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> laplacian) =>
        Evaluate(Quantity.Laplacian, new Batch(origin, x, y, z), new Results(laplacian));

    /// <summary>The value or the Laplacian at origin + offset. It has the bits that the point has in a batch.</summary>
    public double At(Quantity quantity, Point origin, Point offset, out Point gradient)
    {
        Span<double> sums = [0, 0, 0, 0];
        ReadOnlySpan<double> offsets = [offset.X, offset.Y, offset.Z];
        int slopes = quantity == Quantity.Gradient ? 1 : 0;
        var kernel = new Kernel(
            branches,
            quantity,
            new Batch(origin, offsets[..1], offsets[1..2], offsets[2..]),
            new Results(sums[..1], sums.Slice(1, slopes), sums.Slice(2, slopes), sums.Slice(3, slopes)));
        Block<Lanes64>.Run(ref kernel, 1, buffers);
        gradient = new Point(sums[1], sums[2], sums[3]);
        return sums[0];
    }

    private static int MostBuffers(Branch[] branches)
    {
        int most = 0;
        foreach (Branch branch in branches)
        {
            most = Math.Max(most, branch.Formula.Buffers);
        }

        return most;
    }

    private void Evaluate(Quantity quantity, Batch points, Results results)
    {
        var kernel = new Kernel(branches, quantity, points, results);
        Lanes.Run(ref kernel, points.X.Length, buffers);
    }

    private readonly ref struct Kernel(Branch[] branches, Quantity quantity, Batch points, Results results) : IBlockKernel
    {
        private readonly Batch points = points;
        private readonly Results results = results;

        [MethodImpl(Lanes.Compiled)]
        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T> => Run(block, points, results);

        [MethodImpl(Lanes.Inline)]
        private void Run<T>(Block<T> block, in Batch batch, in Results sums)
            where T : unmanaged, ILanes<T>
        {
            var site = new Site<T>
            {
                Value = block.Zeros(),
                Gx = sums.Dx.IsEmpty ? default : block.Zeros(),
                Gy = sums.Dy.IsEmpty ? default : block.Zeros(),
                Gz = sums.Dz.IsEmpty ? default : block.Zeros(),
            };
            foreach (Branch branch in branches)
            {
                branch.Formula.Add(quantity, block, ref site, batch, branch);
            }

            block.Store(site.Value, sums.Value);
            if (!sums.Dx.IsEmpty)
            {
                block.Store(site.Gx, sums.Dx);
                block.Store(site.Gy, sums.Dy);
            }

            if (!sums.Dz.IsEmpty)
            {
                block.Store(site.Gz, sums.Dz);
            }
        }
    }
}
