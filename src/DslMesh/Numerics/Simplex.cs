using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The corners of a triangle (the first three) or a tetrahedron.</summary>
[InlineArray(4)]
internal struct Simplex
{
    private Point corner;

    public readonly Point Barycentre(int dimension) =>
        dimension == 2 ? (1.0 / 3) * (this[0] + this[1] + this[2]) : 0.25 * (this[0] + this[1] + this[2] + this[3]);

    /// <summary>The point with the given barycentric coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Point At(ReadOnlySpan<double> barycentric)
    {
        Point point = barycentric[0] * this[0] + barycentric[1] * this[1] + barycentric[2] * this[2];
        return barycentric.Length == 3 ? point : point + barycentric[3] * this[3];
    }

    /// <summary>The largest coordinate difference from the first corner: a length to scale by, which cannot underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Extent(int dimension)
    {
        double extent = double.MaxNative((this[1] - this[0]).MaxNorm, (this[2] - this[0]).MaxNorm);
        return dimension == 2 ? extent : double.MaxNative(extent, (this[3] - this[0]).MaxNorm);
    }

    /// <summary>The largest distance from a point to a corner.</summary>
    public readonly double RadiusAround(Point centre, int dimension)
    {
        double radius = 0;
        for (int i = 0; i <= dimension; i++)
        {
            radius = double.MaxNative(radius, (this[i] - centre).Length);
        }

        return radius;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double SignedVolume(int dimension)
    {
        Point normal = Point.Cross(this[1] - this[0], this[2] - this[0]);
        return dimension == 2 ? normal.Z / 2 : Point.Dot(normal, this[3] - this[0]) / 6;
    }

    /// <summary>The same shape with its first corner at the origin and an extent of 1.</summary>
    public readonly Simplex Normalised(int dimension)
    {
        double scale = 1 / Extent(dimension);
        Simplex shape = default;
        for (int i = 1; i <= dimension; i++)
        {
            shape[i] = scale * (this[i] - this[0]);
        }

        return shape;
    }

    /// <summary>The gradients of the barycentric coordinates, right for a cell of any size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Simplex BarycentricGradients(int dimension)
    {
        double scale = 1 / Extent(dimension);
        Point a = scale * (this[1] - this[0]), b = scale * (this[2] - this[0]);
        Point c = dimension == 2 ? new Point(0, 0, 1) : scale * (this[3] - this[0]);
        Point bc = Point.Cross(b, c);
        double factor = scale / Point.Dot(a, bc);
        Simplex gradients = default;
        gradients[1] = factor * bc;
        gradients[2] = factor * Point.Cross(c, a);
        gradients[3] = dimension == 2 ? default : factor * Point.Cross(a, b);
        gradients[0] = -1 * (gradients[1] + gradients[2] + gradients[3]);
        return gradients;
    }

    /// <summary>Whether the closed cell comes within a distance of the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly bool IsWithin<TDim>(double distance)
        where TDim : struct, IDimension
    {
        // The nearest corner bounds the distance from above, and the extent along the barycentre's direction from below.
        Point sum = TDim.Value == 2 ? this[0] + this[1] + this[2] : this[0] + this[1] + this[2] + this[3];
        double scale = 1 / distance, x = scale * sum.X, y = scale * sum.Y, z = scale * sum.Z;
        double nearest = double.PositiveInfinity, along = double.PositiveInfinity;
        for (int i = 0; i <= TDim.Value; i++)
        {
            ref readonly Point at = ref this[i];
            double a = scale * at.X, b = scale * at.Y, c = scale * at.Z;
            nearest = double.MinNative(nearest, TDim.Value == 2 ? a * a + b * b : a * a + b * b + c * c);
            along = double.MinNative(along, TDim.Value == 2 ? a * x + b * y : a * x + b * y + c * z);
        }

        return nearest <= 1 || (!(along * Math.Abs(along) > x * x + y * y + z * z) && DistanceToOrigin(TDim.Value) <= distance);
    }

    /// <summary>The exact distance from the closed cell to the origin, for a cell of any size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double DistanceToOrigin(int dimension)
    {
        double unit = double.MaxNative(Extent(dimension), this[0].MaxNorm), scale = 1 / unit;
        Point a = scale * this[0], b = scale * this[1], c = scale * this[2], d = scale * this[3];
        if (dimension == 2)
        {
            return unit * Math.Sqrt(SquareToTriangle(a, b, c));
        }

        double square = Math.Min(
            Math.Min(SquareIfBeyond(a, b, c, d), SquareIfBeyond(b, c, d, a)),
            Math.Min(SquareIfBeyond(c, d, a, b), SquareIfBeyond(d, a, b, c)));
        return double.IsInfinity(square) ? 0 : unit * Math.Sqrt(square);
    }

    /// <summary>The squared distance to a face if it has the origin on its outer side, else +∞.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquareIfBeyond(Point a, Point b, Point c, Point opposite)
    {
        Point normal = Point.Cross(b - a, c - a);
        return Point.Dot(normal, a) * Point.Dot(normal, opposite - a) > 0 ? SquareToTriangle(a, b, c) : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquareToTriangle(Point a, Point b, Point c)
    {
        Point normal = Point.Cross(b - a, c - a);
        if (Point.Dot(Point.Cross(a, b), normal) > 0 && Point.Dot(Point.Cross(b, c), normal) > 0
            && Point.Dot(Point.Cross(c, a), normal) > 0)
        {
            double height = Point.Dot(a, normal);
            return height * height / Point.Dot(normal, normal);
        }

        return double.MinNative(SquareToSegment(a, b), double.MinNative(SquareToSegment(b, c), SquareToSegment(c, a)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SquareToSegment(Point a, Point b)
    {
        Point edge = b - a;
        double along = -Point.Dot(a, edge), square = Point.Dot(edge, edge);
        Point nearest = along <= 0 ? a : along >= square ? b : a + (along / square) * edge;
        return Point.Dot(nearest, nearest);
    }
}
