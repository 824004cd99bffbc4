using System.Diagnostics;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// The smooth map from a straight coarse cell onto the curved one. It serves every cell and piece inside, and any thread.
/// Points go in and come out as offsets from an origin, which may be anywhere; from a vertex of the coarse cell they keep all
/// their digits at any depth. Jacobians are by the straight coordinates, so they are near the identity at any depth.
/// </summary>
internal sealed partial class CellMap
{
    private readonly PlacedBulge[] bulges;
    private readonly Simplex corners, gradients;
    private readonly double rootExtent, rootBend;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellMap(int dimension, in Simplex corners, PlacedBulge[] bulges)
    {
        (Dimension, this.corners, this.bulges, rootExtent) = (dimension, corners, bulges, corners.Extent(dimension));
        foreach (PlacedBulge placed in bulges)
        {
            Degree = Math.Max(Degree, placed.Bulge.Degree);
        }

        // The first gradient from its own side too: on a side along an axis, its coordinate is then exactly 0.
        Simplex swapped = corners;
        (swapped[0], swapped[1]) = (corners[1], corners[0]);
        gradients = corners.BarycentricGradients(dimension);
        gradients[0] = swapped.BarycentricGradients(dimension)[1];
        (rootBend, Reach, Thinnest) = Survey();
    }

    public int Dimension { get; }

    /// <summary>The map is a polynomial of this degree.</summary>
    public int Degree { get; }

    /// <summary>No point moves further than this.</summary>
    public double Reach { get; }

    /// <summary>The least determinant of the Jacobian, and the true place where it is.</summary>
    public (double Determinant, Point Place) Thinnest { get; }

    /// <summary>The map of a coarse cell, or null if it is straight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CellMap? Of(CoarseMesh coarse, int root) => coarse.Shape is { } shape ? ((MeshShape)shape).Maps[root] : null;

    /// <summary>The map of a cell's coarse cell, or null. On a curved mesh this is a search.</summary>
    public static CellMap? OfCell(Mesh mesh, int cell) => mesh.IsCurved ? Of(mesh.Coarse, mesh.CoarseCell(cell)) : null;

    /// <summary>The true gradients of a cell's barycentric coordinates at a point of it, curved or not.</summary>
    public static Simplex BarycentricGradients(Mesh mesh, int cell, ReadOnlySpan<double> barycentric)
    {
        Point origin = mesh.OriginOf(cell);
        Simplex straight = mesh.CornersFrom(cell, origin), gradients = straight.BarycentricGradients(mesh.Dimension);
        if (OfCell(mesh, cell) is { } map)
        {
            // Where two sides meet at a straight angle the map has no inverse; a point just inside stands in.
            Point point = straight.At(barycentric);
            Matrix3 jacobian = map.Jacobian(origin, point);
            Matrix3 back = (jacobian.Determinant > 1e-6 ? jacobian
                : map.Jacobian(origin, point + 0.1 * (straight.Barycentre(mesh.Dimension) - point))).InverseTransposed;
            for (int corner = 0; corner <= mesh.Dimension; corner++)
            {
                gradients[corner] = back * gradients[corner];
            }
        }

        return gradients;
    }

    /// <summary>
    /// How far from affine the map is on a simplex with this <see cref="Simplex.Extent"/>: about the largest relative change
    /// of the Jacobian from its centre. Below 1e-16, one Jacobian serves the whole simplex.
    /// </summary>
    public double Bend(double extent) => rootBend * (extent / rootExtent);

    /// <summary>
    /// What a rule's degree must gain on such a simplex, for the map to cost an integral no more than a relative tolerance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ExtraDegree(double extent, double tolerance)
    {
        double bend = Bend(extent);

        // A gentle bulge of high degree has terms that fall off more slowly than its bend says.
        double slowest = Degree > 2 ? Math.Min(0.1 * extent / rootExtent, Math.Sqrt(bend)) : 0;
        double ratio = Math.Min(0.4, Math.Max(0.5 * bend, slowest));
        int extra = 0;
        for (; bend > tolerance && extra < 30; bend *= ratio)
        {
            extra++;
        }

        return extra;
    }

    /// <summary>The true place of the straight point origin + offset, as an offset from the origin.</summary>
    public Point Position(Point origin, Point offset) => offset + Step(origin, offset);

    /// <summary>The same, with the Jacobian there. It takes a straight direction to the true tangent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Position(Point origin, Point offset, out Matrix3 jacobian)
    {
        Span<double> at = [offset.X, offset.Y, offset.Z], j = stackalloc double[9];
        new Kernel(this, origin, at[..1], at[1..2], at[2..], j, []).Run<Lanes64>();
        jacobian = Dimension == 2
            ? new Matrix3(new Point(j[0], j[1]), new Point(j[2], j[3]), new Point(0, 0, 1))
            : new Matrix3(new Point(j[0], j[1], j[2]), new Point(j[3], j[4], j[5]), new Point(j[6], j[7], j[8]));
        return new Point(at[0], at[1], at[2]);
    }

    /// <summary>The vector from a straight point to its true place.</summary>
    public Point Step(Point origin, Point offset)
    {
        Span<double> at = stackalloc double[4];
        Barycentric(origin, offset, at);
        return PlacedBulge.Sum(bulges, at);
    }

    public Matrix3 Jacobian(Point origin, Point offset = default)
    {
        Position(origin, offset, out Matrix3 jacobian);
        return jacobian;
    }

    /// <summary>The derivative of the Jacobian along a straight unit vector, to about nine digits.</summary>
    public Matrix3 JacobianSlope(Point origin, Point offset, Point direction)
    {
        double step = 1e-5 * rootExtent;
        return 0.5 / step * (Jacobian(origin, offset + step * direction) - Jacobian(origin, offset - step * direction));
    }

    /// <summary>The true corners of a straight simplex.</summary>
    public Simplex Corners(Point origin, Simplex straight)
    {
        for (int corner = 0; corner <= Dimension; corner++)
        {
            straight[corner] = Position(origin, straight[corner]);
        }

        return straight;
    }

    /// <summary>Moves straight offsets to their true places. In 2D, z is not touched and may be empty.</summary>
    public void Move(Point origin, Span<double> x, Span<double> y, Span<double> z) => Move(origin, x, y, z, [], []);

    /// <summary>The same, with ∂(true i)/∂(straight k) of point q at (d·i + k)·x.Length + q.</summary>
    public void Move(Point origin, Span<double> x, Span<double> y, Span<double> z, Span<double> jacobians) =>
        Move(origin, x, y, z, jacobians, []);

    /// <summary>
    /// The same, with what an integral needs: the determinants, and J⁻ᵀ in the same layout. Component i of a true gradient is
    /// the sum over k of entry (i, k) times component k of the straight gradient.
    /// </summary>
    public void Move(
        Point origin, Span<double> x, Span<double> y, Span<double> z, Span<double> inverseTransposes, Span<double> determinants)
    {
        Debug.Assert(y.Length == x.Length && (Dimension == 2 || z.Length == x.Length));
        var kernel = new Kernel(this, origin, x, y, z, inverseTransposes, determinants);
        Lanes.Run(ref kernel);
    }

    /// <summary>The straight offset of a true one. It may fail for a point that is outside the cell.</summary>
    public bool TryInvert(Point origin, Point target, out Point offset)
    {
        Simplex centred = corners;
        for (int corner = 0; corner <= Dimension; corner++)
        {
            centred[corner] -= origin;
        }

        // The second start is for a strongly bent cell, whose polynomial may fold just outside it.
        return (TryInvertFrom(target, origin, target, out offset) && Margin(origin, offset) > -1e-6)
            || TryInvertFrom(centred.Barycentre(Dimension), origin, target, out offset);
    }

    private bool TryInvertFrom(Point start, Point origin, Point target, out Point offset)
    {
        offset = start;
        double size = Math.Max(target.MaxNorm, Shift(origin, out _).MaxNorm);
        for (int step = 0; step < 60 && Margin(origin, offset) > -1; step++)
        {
            Point miss = target - Position(origin, offset, out Matrix3 jacobian), change = jacobian.Inverse * miss;
            if (miss.MaxNorm <= 1e-14 * size)
            {
                offset += change.MaxNorm <= 1e-10 * size ? change : default;
                return true;
            }

            offset += Math.Min(1, 0.3 * rootExtent / change.MaxNorm) * change;
        }

        return false;
    }

    /// <summary>The least barycentric coordinate of a straight point.</summary>
    private double Margin(Point origin, Point offset)
    {
        Span<double> at = [1, 1, 1, 1];
        Barycentric(origin, offset, at);
        return Math.Min(Math.Min(at[0], at[1]), Math.Min(at[2], at[3]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Barycentric(Point origin, Point offset, Span<double> at)
    {
        Point from = Shift(origin, out int nearest) + offset;
        for (int corner = 0; corner <= Dimension; corner++)
        {
            at[corner] = Point.Dot(gradients[corner], from) + (corner == nearest ? 1 : 0);
        }
    }

    /// <summary>The origin as seen from the nearest corner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point Shift(Point origin, out int nearest)
    {
        nearest = 0;
        for (int corner = 1; corner <= Dimension; corner++)
        {
            nearest = (origin - corners[corner]).MaxNorm < (origin - corners[nearest]).MaxNorm ? corner : nearest;
        }

        return origin - corners[nearest];
    }
}
