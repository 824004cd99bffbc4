using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A point of a ring.</summary>
/// <param name="Offset">Its true place, from the corner.</param>
/// <param name="Jacobian">The derivative of that by the straight coordinates.</param>
/// <param name="Model">Its place in the model.</param>
internal readonly record struct RingPoint(Point Offset, Matrix2 Jacobian, Point Model);

/// <summary>
/// A cell as seen from a corner. The model's coordinates are the true ones; but where sides are curved, they are those of the
/// straight cell that touches the coarse one at the corner, so that the sides lie on the model's rays. Barycentric coordinates
/// travel in a <see cref="Point"/>.
/// </summary>
internal sealed class RingCell
{
    private readonly CellMap? map;
    private readonly Point origin, shift, trueShift;
    private readonly Simplex corners, models;

    /// <param name="mesh">The mesh.</param>
    /// <param name="cell">The cell.</param>
    /// <param name="vertex">The corner.</param>
    /// <param name="isBent">Whether sides are curved at the corner.</param>
    /// <param name="junction">The model.</param>
    /// <param name="nearAngle">An angle within π of the cell's.</param>
    public RingCell(Mesh mesh, int cell, int vertex, bool isBent, Junction junction, double nearAngle)
    {
        (Cell, Root, origin, shift) =
            (cell, mesh.CoarseCell(cell), mesh.Coarse.Points[mesh.Anchors[vertex]], mesh.Offset(vertex));
        (map, corners, trueShift) = (CellMap.Of(mesh.Coarse, Root), mesh.CornersFrom(cell, origin), mesh.TrueOffset(vertex));
        Tangent = isBent && map is not null ? Flat(map.Jacobian(origin, shift)) : null;
        Normals = corners.BarycentricGradients(2);
        Area = Math.Abs(corners.SignedVolume(2));
        for (int corner = 0; corner < 3; corner++)
        {
            models[corner] = mesh.Cell(cell)[corner] == vertex ? default : At(Axes.Unit(corner)).Model;
        }

        Radii = new Point(models[0].Length, models[1].Length, models[2].Length);
        (Wedge, Angle) = junction.Find(Polar.Of(At(Centre).Model, nearAngle).Angle);
    }

    public static Point Centre => new(1.0 / 3, 1.0 / 3, 1.0 / 3);

    public int Cell { get; }

    public int Root { get; }

    public int Wedge { get; }

    /// <summary>That of the centre, as the wedge counts it.</summary>
    public double Angle { get; }

    /// <summary>The map from straight coordinates to the model's, where those are not the true ones.</summary>
    public Matrix2? Tangent { get; }

    public bool IsCurved => map is not null;

    /// <summary>The straight gradients of the barycentric coordinates.</summary>
    public Simplex Normals { get; }

    /// <summary>That of the straight cell.</summary>
    public double Area { get; }

    /// <summary>The distance of each vertex in the model.</summary>
    public Point Radii { get; }

    public double Nearest => Math.Min(Radii.X, Math.Min(Radii.Y, Radii.Z));

    public double Furthest => Radii.MaxNorm;

    public double NearestOn(int side) => Math.Min(Radii[(side + 1) % 3], Radii[(side + 2) % 3]);

    /// <summary>The place in the model, as if the cell were straight there.</summary>
    public Point Roughly(Point barycentric) => barycentric.X * models[0] + barycentric.Y * models[1] + barycentric.Z * models[2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RingPoint At(Point barycentric)
    {
        Point straight = barycentric.X * corners[0] + barycentric.Y * corners[1] + barycentric.Z * corners[2];
        if (map is null)
        {
            return new RingPoint(straight - shift, Matrix2.Identity, straight - shift);
        }

        Point offset = map.Position(origin, straight, out Matrix3 jacobian) - trueShift;
        return new RingPoint(offset, Flat(jacobian), Tangent is { } tangent ? tangent * (straight - shift) : offset);
    }

    /// <summary>Where to ask a user's function about a point: far enough out that rounding keeps its direction.</summary>
    public static Point Inside(Point corner, Point offset) =>
        corner + Math.Max(1, 1e-11 * corner.MaxNorm / offset.MaxNorm) * offset;

    /// <summary>The angles of a few points on a side, other than the corner.</summary>
    public IEnumerable<double> AnglesOn(int side)
    {
        (int a, int b) = ((side + 1) % 3, (side + 2) % 3);
        Point[] points = IsCurved
            ? [models[a], models[b], At(0.4 * Axes.Unit(a) + 0.6 * Axes.Unit(b)).Model]
            : [models[a], models[b]];
        return points.Where(point => point != default).Select(point => Polar.Of(point, Angle).Angle);
    }

    /// <summary>
    /// The distance of the nearest point on a side whose ends both lie at a radius or beyond; that radius if there is none.
    /// </summary>
    public double DistanceOfRim(double radius)
    {
        double distance = radius;
        for (int i = 0; i < 27; i++)
        {
            (int side, double part) = (i / 9, (i % 9 + 1) / 10.0);
            Point at = part * Axes.Unit((side + 1) % 3) + (1 - part) * Axes.Unit((side + 2) % 3);
            distance = NearestOn(side) >= radius ? Math.Min(distance, 0.9 * At(at).Model.Length) : distance;
        }

        return distance;
    }

    private static Matrix2 Flat(in Matrix3 matrix) => Matrix2.OfRows(matrix.X, matrix.Y);
}
