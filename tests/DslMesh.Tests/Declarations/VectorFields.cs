using static System.Math;

namespace DslMesh.Tests.Declarations;

/// <summary>Vector fields, each with a method that computes it by the book.</summary>
internal static partial class VectorFields
{
    [Decomposition]
    public sealed partial record Interface(double Epsilon)
    {
        public Point Own(Point p)
        {
            var (tip, smooth) = (Tip(p.Length, Atan2(-p.Y, -p.X) + PI), Smooth(p.X, p.Y));
            return new Point(tip.X + smooth.X, tip.Y + smooth.Y);
        }

        [Regular]
        private static (double X, double Y) Smooth(double x, double y) => (x * y, 0);

        [Singular]
        private (double X, double Y) Tip(double r, double theta)
        {
            (double sin, double cos) = SinCos((Epsilon * Log(r)) + (theta / 2));
            return (Sqrt(r) * cos, (Sqrt(r) * sin) + (Pow(r, 1.5) * (theta < PI ? Sin(theta) : 0)));
        }
    }

    [Decomposition]
    public sealed partial class Spiral(double epsilon)
    {
        [Singular]
        private (double X, double Y) Tip(double r, double theta) =>
            (Sqrt(r) * Cos((epsilon * Log(r)) + (theta / 2)), Sqrt(r) * Sin((epsilon * Log(r)) + (theta / 2)));
    }

    [Decomposition(Dimension = 3)]
    public readonly partial struct Vertex(double gamma)
    {
        public Point Own(Point p)
        {
            var ((x, y, z), level) = (Tip(p.Length, p.X / p.Length, p.Z / p.Length), Level(p.X));
            return new Point(x + level.X, y + level.Y, z + level.Z);
        }

        [Regular]
        private static (double X, double Y, double Z) Level(double x) => (1, Log(Cosh(700 * x * x)) / 700, x);

        [Singular]
        private (double, double, double) Tip(double r, double nx, double nz) =>
            (Pow(r, gamma) * nx, 0, Pow(r, gamma) * nx * nz * Cutoff.Smooth(r, 0.2, 0.9));
    }
}
