using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>u on one coarse cell: the branch of theta and every piece is fixed by the cell, never by the point.</summary>
/// <remarks>
/// The points are origin + (x, y, z). A singular method sees (origin − centre) + (x, y, z), so that offsets keep their relative
/// accuracy when the origin is the centre. In 2D, z and dz are empty. The calls are thread-safe and, but for
/// points that overflow, allocate nothing.
/// </remarks>
internal sealed class LocalFormula(Branch[] branches)
{
    private const int Sums = 4;

    private readonly int buffers = MostBuffers(branches, forHessian: false);

    /// <summary>The formulas that reach the cell.</summary>
    public ReadOnlySpan<Branch> Branches => branches;

    /// <summary>
    /// Whether pieces meet inside the cell. They do so with two continuous derivatives, or the cell would have been refused; but
    /// a bound that needs more does not hold.
    /// </summary>
    public bool HasInnerBreak { get; init; }

    /// <summary>Whether points without a finite result are done again by <see cref="OverflowRepair"/>.</summary>
    public bool Repairs { get; init; } = true;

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

    /// <summary>Entry k of point i goes to k·n + i, in the order xx, yy, xy, or xx, yy, zz, xy, xz, yz.</summary>
    public void Hessians(
        Point origin, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, Span<double> entries) =>
        Evaluate(Quantity.Hessian, new Batch(origin, x, y, z), new Results(entries), parts: z.IsEmpty ? 3 : 6);

    /// <summary>The value or the Laplacian at origin + offset. It has the bits that the point has in a batch.</summary>
    public double At(Quantity quantity, Point origin, Point offset, out Point gradient)
    {
        Span<double> sums = [0, 0, 0, 0];
        int slopes = quantity == Quantity.Gradient ? 1 : 0;
        At(quantity, origin, offset, new Results(sums[..1], sums.Slice(1, slopes), sums.Slice(2, slopes), sums.Slice(3, slopes)));
        gradient = new Point(sums[1], sums[2], sums[3]);
        return sums[0];
    }

    public SymmetricTensor HessianAt(Point origin, Point offset, int dimension)
    {
        Span<double> h = stackalloc double[6];
        At(Quantity.Hessian, origin, offset, new Results(h[..(dimension == 2 ? 3 : 6)]));
        return dimension == 2 ? new(h[0], h[1], xy: h[2]) : new(h[0], h[1], h[2], h[3], h[4], h[5]);
    }

    /// <summary>The results at one point, with as many parts as their spans have elements.</summary>
    public void At(Quantity quantity, Point origin, Point offset, scoped Results results)
    {
        ReadOnlySpan<double> offsets = [offset.X, offset.Y, offset.Z];
        var batch = new Batch(origin, offsets[..1], offsets[1..2], offsets[2..]);
        var kernel = new Kernel(branches, quantity, batch, results, results.Value.Length);
        Block<Lanes64>.Run(ref kernel, 1, Buffers(quantity, results.Value.Length));
        if (kernel.HasOverflowed && Repairs)
        {
            OverflowRepair.Run(branches, quantity, batch, results, results.Value.Length);
        }
    }

    public void Evaluate(Quantity quantity, Batch points, Results results, int parts = 1)
    {
        var kernel = new Kernel(branches, quantity, points, results, parts);
        Lanes.Run(ref kernel, points.X.Length, Buffers(quantity, parts));
        if (kernel.HasOverflowed && Repairs)
        {
            OverflowRepair.Run(branches, quantity, points, results, parts);
        }
    }

    private static int MostBuffers(Branch[] branches, bool forHessian)
    {
        int most = 0;
        foreach (Branch branch in branches)
        {
            most = Math.Max(most, forHessian ? branch.Formula.HessianBuffers : branch.Formula.Buffers);
        }

        return most;
    }

    private int Buffers(Quantity quantity, int parts) =>
        quantity == Quantity.Hessian ? parts + MostBuffers(branches, forHessian: true) : (Sums * parts) + buffers;

    private ref struct Kernel(Branch[] branches, Quantity quantity, Batch points, Results results, int parts) : IBlockKernel
    {
        private readonly Batch points = points;
        private readonly Results results = results;

        /// <summary>Whether some result may be infinite or NaN.</summary>
        public bool HasOverflowed { get; private set; }

        [MethodImpl(Lanes.Compiled)]
        public void Run<T>(Block<T> block)
            where T : unmanaged, ILanes<T> => HasOverflowed |= !Run(ref block, points, results);

        [MethodImpl(Lanes.Inline)]
        private readonly bool Run<T>(scoped ref Block<T> block, in Batch batch, in Results sums)
            where T : unmanaged, ILanes<T>
        {
            // An initializer would fill a second site, and copy it.
            Site<T> site = default;
            site.Value = block.Sums(parts);
            site.Gx = sums.Dx.IsEmpty ? default : block.Sums(parts);
            site.Gy = sums.Dy.IsEmpty ? default : block.Sums(parts);
            site.Gz = sums.Dz.IsEmpty ? default : block.Sums(parts);
            foreach (Branch branch in branches)
            {
                branch.Formula.Add(quantity, block, ref site, batch, branch);
            }

            T total = 0;
            Store(block, site.Value, sums.Value, ref total);
            Store(block, site.Gx, sums.Dx, ref total);
            Store(block, site.Gy, sums.Dy, ref total);
            Store(block, site.Gz, sums.Dz, ref total);
            return T.All(T.Equal(total - total, 0));
        }

        [MethodImpl(Lanes.Inline)]
        private readonly void Store<T>(scoped in Block<T> block, Span<T> sums, Span<double> target, ref T total)
            where T : unmanaged, ILanes<T>
        {
            if (!sums.IsEmpty && parts == 1)
            {
                block.Store(sums, target, ref total);
            }
            else if (!sums.IsEmpty)
            {
                StoreParts(block, sums, target, ref total);
            }
        }

        [MethodImpl(Lanes.Compiled)]
        private readonly void StoreParts<T>(scoped in Block<T> block, Span<T> sums, Span<double> target, ref T total)
            where T : unmanaged, ILanes<T>
        {
            for (int part = 0, count = points.X.Length; part < parts; part++)
            {
                block.Store(block.Part(sums, part), target.Slice(part * count, count), ref total);
            }
        }
    }
}
