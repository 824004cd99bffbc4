namespace DslMesh;

/// <summary>A 2×2 matrix by rows. A gradient or a flux has one row for each component of its field.</summary>
internal readonly record struct Matrix2(double XX, double XY, double YX, double YY)
{
    public static Matrix2 Identity => new(1, 0, 0, 1);

    public double Determinant => XX * YY - XY * YX;

    public Matrix2 Transposed => new(XX, YX, XY, YY);

    public Matrix2 Inverse => 1 / Determinant * new Matrix2(YY, -XY, -YX, XX);

    public static Matrix2 OfColumns(Point first, Point second) => new(first.X, second.X, first.Y, second.Y);

    public static Matrix2 OfRows(Point first, Point second) => new(first.X, first.Y, second.X, second.Y);

    /// <summary>The sum of the products of like entries.</summary>
    public static double Dot(in Matrix2 a, in Matrix2 b) => a.XX * b.XX + a.XY * b.XY + a.YX * b.YX + a.YY * b.YY;

    public static Matrix2 operator +(in Matrix2 a, in Matrix2 b) => new(a.XX + b.XX, a.XY + b.XY, a.YX + b.YX, a.YY + b.YY);

    public static Matrix2 operator -(in Matrix2 a, in Matrix2 b) => new(a.XX - b.XX, a.XY - b.XY, a.YX - b.YX, a.YY - b.YY);

    public static Matrix2 operator *(double s, in Matrix2 a) => new(s * a.XX, s * a.XY, s * a.YX, s * a.YY);

    public static Point operator *(in Matrix2 a, Point p) => new(a.XX * p.X + a.XY * p.Y, a.YX * p.X + a.YY * p.Y);

    public static Matrix2 operator *(in Matrix2 a, in Matrix2 b) =>
        new(a.XX * b.XX + a.XY * b.YX, a.XX * b.XY + a.XY * b.YY, a.YX * b.XX + a.YY * b.YX, a.YX * b.XY + a.YY * b.YY);
}
