using System.Runtime.CompilerServices;

namespace DslMesh.CompilerServices;

public abstract partial class Formula
{
    private const FormulaTraits InFrame = FormulaTraits.Theta | FormulaTraits.Phi | FormulaTraits.LocalDirection;

    private readonly Point meridian, across, axis;

    /// <summary>The most buffers that <see cref="Add"/> takes from a block.</summary>
    internal int Buffers { get; private set; }

    /// <summary>The same for the Hessian, which a formula may prepare only on its first use.</summary>
    internal virtual int HessianBuffers => Buffers;

    /// <summary>Adds the values to <see cref="Site{T}.Value"/>.</summary>
    public abstract void Value<T>(Block<T> block, in Site<T> p)
        where T : unmanaged, ILanes<T>;

    /// <summary>Adds the values and the gradients to the sums of the site.</summary>
    public abstract void Gradient<T>(Block<T> block, in Site<T> p)
        where T : unmanaged, ILanes<T>;

    /// <summary>Adds the Laplacians to <see cref="Site{T}.Value"/>.</summary>
    public abstract void Laplacian<T>(Block<T> block, in Site<T> p)
        where T : unmanaged, ILanes<T>;

    /// <summary>
    /// Adds the second derivatives to the parts of <see cref="Site{T}.Value"/>: xx, yy, xy, or xx, yy, zz, xy, xz, yz.
    /// </summary>
    public virtual void Hessian<T>(Block<T> block, in Site<T> p)
        where T : unmanaged, ILanes<T> =>
        throw new NotSupportedException($"{Name} was compiled with DslMesh 0.1.0, which made no Hessian. Build it again.");

    /// <summary>An offset from the singular point, along the axes of the frame.</summary>
    internal Point ToLocal(Point offset) => new(Point.Dot(offset, meridian), Point.Dot(offset, across), Point.Dot(offset, axis));

    /// <summary>Fills in the coordinates of a site that holds the sums, and runs a kernel on it.</summary>
    [MethodImpl(Lanes.Compiled)]
    internal void Add<T>(Quantity quantity, Block<T> block, ref Site<T> site, scoped in Batch points, Branch branch)
        where T : unmanaged, ILanes<T>
    {
        bool areUsual = false;
        if (IsSingular)
        {
            Point shift = branch.Center - points.Origin;
            Span<T> dx = site.Dx = block.Take(), dy = site.Dy = block.Take();
            Span<T> dz = site.Dz = Dimension == 2 ? default : block.Take();
            ReadOnlySpan<T> x = block.Read(points.X, dx), y = block.Read(points.Y, dy);
            ReadOnlySpan<T> z = Dimension == 2 ? default : block.Read(points.Z, dz);
            if (IsLine)
            {
                DropLengthwise(x, y, z, shift, site);
                x = dx;
                y = dy;
                z = dz;
                shift = default;
            }

            site.R = block.Radius(
                x, y, z, shift, dx, dy, dz, out T leastSquares, withLength: (Traits & FormulaTraits.NoLength) == 0,
                withLogarithm: (Traits & FormulaTraits.NoLogarithm) == 0);
            areUsual = T.Any(leastSquares > 0);
            if (!areUsual)
            {
                Orient(site);
            }
            else if (T.All(leastSquares >= Reach * Reach))
            {
                return;
            }
        }

        if ((Traits & InFrame) != 0)
        {
            site.LocalXs = Frame.IsTurned ? Project(ref block, site, meridian) : site.Dx;
            site.LocalYs = Frame.IsTurned ? Project(ref block, site, across) : site.Dy;
            site.LocalZs = Frame.IsTurned && Dimension == 3 ? Project(ref block, site, axis) : site.Dz;
            site.Theta = (Traits & FormulaTraits.Theta) == 0
                ? default
                : block.AngleNear(site.LocalYs, site.LocalXs, branch.Theta, areUsual && Dimension == 2);
            site.Phi = (Traits & FormulaTraits.Phi) == 0 ? default : Inclination(ref block, site);
        }

        if ((Traits & FormulaTraits.Position) != 0)
        {
            site.X = block.Offsets(points.X, -points.Origin.X);
            site.Y = block.Offsets(points.Y, -points.Origin.Y);
            site.Z = Dimension == 2 ? default : block.Offsets(points.Z, -points.Origin.Z);
        }

        site.Biases = branch.Biases;
        if (quantity == Quantity.Gradient)
        {
            Gradient(block, site);
        }
        else if (quantity == Quantity.Value)
        {
            Value(block, site);
        }
        else if (quantity == Quantity.Laplacian)
        {
            Laplacian(block, site);
        }
        else
        {
            Hessian(block, site);
        }
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<T> Project<T>(scoped ref Block<T> block, scoped in Site<T> site, Point onto)
        where T : unmanaged, ILanes<T>
    {
        Span<T> result = block.Take(), x = site.Dx, y = site.Dy, z = site.Dz;
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = (x[i] * onto.X) + (y[i] * onto.Y) + (z.IsEmpty ? 0 : z[i] * onto.Z);
        }

        return result;
    }

    [MethodImpl(Lanes.Compiled)]
    private static Span<T> Inclination<T>(scoped ref Block<T> block, scoped in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        Span<T> fromAxis = block.Take();
        for (int i = 0; i < fromAxis.Length; i++)
        {
            fromAxis[i] = Lanes.Hypot(site.LocalXs[i], site.LocalYs[i]);
        }

        return block.Atan2(fromAxis, site.LocalZs);
    }

    private int BuffersForSite(FormulaTraits traits) =>
        (IsSingular ? Dimension + 4 : 0) + (Frame.IsTurned && (traits & InFrame) != 0 ? Dimension : 0)
        + (traits.HasFlag(FormulaTraits.Theta) ? 1 : 0) + (traits.HasFlag(FormulaTraits.Phi) ? 2 : 0)
        + (traits.HasFlag(FormulaTraits.Position) ? Dimension : 0);

    /// <summary>Gives points at the singular point a direction.</summary>
    [MethodImpl(Lanes.Compiled)]
    private void Orient<T>(in Site<T> site)
        where T : unmanaged, ILanes<T>
    {
        for (int d = 0; d < Dimension; d++)
        {
            Span<T> offsets = d == 0 ? site.Dx : d == 1 ? site.Dy : site.Dz;
            for (int i = 0; i < offsets.Length; i++)
            {
                offsets[i] = T.Select(site.R[i].IsZero, meridian[d], offsets[i]);
            }
        }
    }
}
